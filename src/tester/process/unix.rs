//! Runs a child process on Unix under limits, and leaves nothing of it behind.
//!
//! Each child joins a new process group, led by a guard: a shell that waits for its input to close
//! and then kills the group. So the group ends even if `microc` itself is killed.

use std::io;
use std::os::fd::OwnedFd;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::process::{Pid, Signal, WaitOptions, kill_process_group, waitpgid};

use super::run::{Crash, Exit, Finished, Limit, RunLimits};
use crate::system::signals::ctrl_c;

const POLL_SLICE: Timespec = Timespec { tv_sec: 0, tv_nsec: 10_000_000 };
/// How long a command that has run out of time gets to tidy up.
const GRACE: Duration = Duration::from_secs(1);

pub fn supervise(mut command: Command, allowance: RunLimits) -> io::Result<Finished> {
    let mut guard = Command::new("sh");
    guard
        .args(["-c", "trap '' TERM; read line; kill -s KILL 0"])
        .stdin(Stdio::piped())
        .stdout(Stdio::null());
    let mut guard = guard.stderr(Stdio::null()).process_group(0).spawn()?;
    let group = Pid::from_child(&guard);
    let spawned = command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .process_group(guard.id() as i32)
        .spawn();
    let result = spawned.and_then(|mut child| {
        let result = watch(&mut child, group, allowance);
        if child.try_wait()?.is_none() {
            // Programs such as `timeout` leave for a group of their own.
            let _ = kill_process_group(Pid::from_child(&child), Signal::KILL);
            child.kill()?;
            child.wait()?;
        }
        result
    });
    let _ = kill_process_group(group, Signal::KILL);
    guard.wait()?;
    while let Ok(Some(_)) = waitpgid(group, WaitOptions::NOHANG) {}
    result
}

fn watch(child: &mut Child, group: Pid, allowance: RunLimits) -> io::Result<Finished> {
    let started = Instant::now();
    let mut pipes =
        [child.stdout.take().map(OwnedFd::from), child.stderr.take().map(OwnedFd::from)];
    let mut outputs = [Vec::new(), Vec::new()];
    let ending = loop {
        if ctrl_c().is_raised() {
            return Err(io::ErrorKind::Interrupted.into());
        }
        // A process left in the background may hold the pipes open, so an exit ends the run as
        // soon as they are drained.
        let exit = child.try_wait()?;
        let slice = if exit.is_some() { Timespec::default() } else { POLL_SLICE };
        let has_read = read_ready(&mut pipes, &mut outputs, slice)?;
        match exit {
            _ if outputs.iter().any(|output| output.len() > allowance.output_bytes) => {
                break Exit::Stopped(Limit::Output);
            }
            Some(status) if !has_read => break exit_of(status),
            _ if started.elapsed() > allowance.time => break Exit::Stopped(Limit::Time),
            None if pipes.iter().all(Option::is_none) => {
                std::thread::sleep(started.elapsed().min(Duration::from_millis(200)) / 20)
            }
            _ => {}
        }
    };
    if ending == Exit::Stopped(Limit::Time) {
        let _ = kill_process_group(group, Signal::TERM);
        let asked = Instant::now();
        // The pipes close when the command's last process ends. Output from here on is dropped.
        while pipes.iter().any(Option::is_some) && asked.elapsed() < GRACE {
            read_ready(&mut pipes, &mut Default::default(), POLL_SLICE)?;
        }
    }
    let [stdout, stderr] = outputs;
    Ok(Finished { exit: ending, stdout, stderr })
}

fn exit_of(status: ExitStatus) -> Exit {
    match status.signal() {
        Some(signal) => Exit::Crashed(Crash::Signal(signal)),
        None => Exit::Status(status.code().unwrap_or(1)),
    }
}

/// Waits up to `slice` for either pipe, reads what is there, and says whether a pipe was ready.
fn read_ready(
    pipes: &mut [Option<OwnedFd>; 2],
    outputs: &mut [Vec<u8>; 2],
    slice: Timespec,
) -> io::Result<bool> {
    let mut polled: Vec<_> =
        pipes.iter().flatten().map(|pipe| PollFd::new(pipe, PollFlags::IN)).collect();
    if polled.is_empty() {
        return Ok(false);
    }
    match poll(&mut polled, Some(&slice)) {
        Ok(_) => {}
        Err(rustix::io::Errno::INTR) => return Ok(true),
        Err(error) => return Err(error.into()),
    }
    let ready: Vec<_> = polled.iter().map(|pipe| !pipe.revents().is_empty()).collect();
    let open = pipes.iter_mut().zip(outputs).filter(|(pipe, _)| pipe.is_some());
    for ((pipe, output), _) in open.zip(&ready).filter(|&(_, &is_ready)| is_ready) {
        let mut chunk = [0; 64 << 10];
        match pipe.as_ref().map_or(Ok(0), |pipe| rustix::io::read(pipe, &mut chunk))? {
            0 => *pipe = None,
            length => output.extend_from_slice(&chunk[..length]),
        }
    }
    Ok(ready.contains(&true))
}
