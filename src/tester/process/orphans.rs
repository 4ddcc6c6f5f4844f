//! Ends the processes that a command left behind outside its process group, and no others.

use std::fs;
use std::process::Command;

use rustix::process::{Pid, Signal, WaitOptions, kill_process, waitpid};

/// Marks a command's processes: they inherit this variable, set to `microc`'s process id.
const MARK_VARIABLE: &str = "MICROC_PARENT";
const MAX_GENERATIONS: usize = 100;

/// Dropping this ends the orphans.
pub struct Orphans {
    /// Whether `microc` began with children, as in `microc ... > >(sort)`. They must survive.
    has_inherited_children: bool,
}

impl Orphans {
    /// On Linux, makes this process the parent of any descendant whose own parent exits.
    pub fn adopt() -> Self {
        #[cfg(target_os = "linux")]
        let _ = rustix::process::set_child_subreaper(Some(rustix::process::getpid()));
        Self { has_inherited_children: !children().is_empty() }
    }

    pub fn mark(&self, command: &mut Command) {
        command.env(MARK_VARIABLE, std::process::id().to_string());
    }

    fn is_ours(&self, child: Pid) -> bool {
        if !self.has_inherited_children {
            return true;
        }
        let mark = format!("{MARK_VARIABLE}={}", std::process::id());
        let environment = fs::read(format!("/proc/{child}/environ")).unwrap_or_default();
        environment.split(|&byte| byte == 0).any(|variable| variable == mark.as_bytes())
    }
}

impl Drop for Orphans {
    fn drop(&mut self) {
        // Killing an orphan can orphan its own children, so repeat until none is left.
        for _ in 0..MAX_GENERATIONS {
            let orphans: Vec<_> = children().into_iter().filter(|&it| self.is_ours(it)).collect();
            if orphans.is_empty() {
                return;
            }
            for orphan in orphans {
                if kill_process(orphan, Signal::KILL).is_ok() {
                    let _ = waitpid(Some(orphan), WaitOptions::empty());
                }
            }
        }
    }
}

/// This process's children. Empty on a system without `/proc`.
fn children() -> Vec<Pid> {
    let own = std::process::id().to_string();
    let child = |entry: fs::DirEntry| {
        let pid = Pid::from_raw(entry.file_name().to_str()?.parse().ok()?)?;
        let stat = fs::read_to_string(entry.path().join("stat")).ok()?;
        // After the name in parentheses come the state and the parent.
        let parent = stat.rsplit_once(')')?.1.split_whitespace().nth(1)?;
        (parent == own).then_some(pid)
    };
    fs::read_dir("/proc").into_iter().flatten().flatten().filter_map(child).collect()
}
