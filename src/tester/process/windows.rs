//! Runs a child process on Windows under limits, and leaves nothing of it behind.
//!
//! Each child joins a job object, as do all its descendants. Windows ends them when the job's
//! handle is closed, which happens even if `microc` itself is killed.

use std::fs::File;
use std::io::{self, Read, Seek};

use std::os::windows::io::AsRawHandle;
use std::path::Path;
use std::process::{Child, Command};
use std::time::{Duration, Instant};

use win32job::{ExtendedLimitInfo, Job};

use super::run::{Exit, Finished, Limit, RunLimits};
use super::windows_status::{Process, exit_of};
use crate::system::signals::ctrl_c;

const POLL_SLICE: Duration = Duration::from_millis(2);

pub fn supervise(mut command: Command, allowance: RunLimits) -> io::Result<Finished> {
    // Output goes to files, since a file's size can be polled without blocking, unlike a pipe's.
    let outputs = [tempfile::tempfile()?, tempfile::tempfile()?];
    let job = Job::create_with_limit_info(ExtendedLimitInfo::new().limit_kill_on_job_close())?;
    let mut child =
        command.stdout(outputs[0].try_clone()?).stderr(outputs[1].try_clone()?).spawn()?;
    // A child that has ended already cannot join, and does not need to.
    let _ = job.assign_process(child.as_raw_handle() as isize);
    let is_bash = Path::new(command.get_program())
        .file_stem()
        .is_some_and(|it| it.eq_ignore_ascii_case("bash"));
    let exit = watch(
        &mut child,
        if is_bash { Process::GitBash } else { Process::Native },
        &outputs,
        allowance,
    );
    drop(job);
    let _ = child.kill();
    child.wait()?;
    let [stdout, stderr] = outputs.map(|file| contents(file, allowance.output_bytes));
    Ok(Finished { exit: exit?, stdout: stdout?, stderr: stderr? })
}

fn watch(
    child: &mut Child,
    process: Process,
    outputs: &[File; 2],
    allowance: RunLimits,
) -> io::Result<Exit> {
    let started = Instant::now();
    loop {
        let status = child.try_wait()?;
        if ctrl_c().is_raised() {
            return Err(io::ErrorKind::Interrupted.into());
        }
        for output in outputs {
            if output.metadata()?.len() > allowance.output_bytes as u64 {
                return Ok(Exit::Stopped(Limit::Output));
            }
        }
        match status {
            Some(status) => {
                return Ok(exit_of(status.code().unwrap_or(1).cast_unsigned(), process));
            }
            None if started.elapsed() > allowance.time => return Ok(Exit::Stopped(Limit::Time)),
            None => std::thread::sleep(POLL_SLICE),
        }
    }
}

fn contents(mut file: File, limit: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.take(limit as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
}
