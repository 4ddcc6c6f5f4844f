//! Ctrl-C, and requests to terminate.

use std::sync::{LazyLock, OnceLock};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{SigId, flag};

use crate::base::limits::Interrupt;

/// From the first call on, Ctrl-C raises this interrupt instead of ending the process.
pub fn ctrl_c() -> &'static Interrupt {
    static INTERRUPT: OnceLock<Interrupt> = OnceLock::new();
    INTERRUPT.get_or_init(|| {
        let interrupt = Interrupt::default();
        raise_on(SIGINT, &interrupt);
        interrupt
    })
}

/// Treats a request to terminate like Ctrl-C, so that child processes can be stopped first.
pub fn catch_termination() {
    raise_on(SIGTERM, ctrl_c());
    // Only on Linux can we tell whether `nohup` has asked for SIGHUP to be ignored.
    #[cfg(target_os = "linux")]
    raise_on(signal_hook::consts::SIGHUP, ctrl_c());
}

/// While this guard lives, Ctrl-C also raises the given interrupt, such as that of one test's run.
pub struct CtrlCGuard(Option<SigId>);

impl CtrlCGuard {
    pub fn to(interrupt: &Interrupt) -> Self {
        static IS_IGNORED: LazyLock<bool> = LazyLock::new(|| is_ignored(SIGINT));
        let register =
            || flag::register_usize(SIGINT, interrupt.0.clone(), Interrupt::BY_USER).ok();
        Self(if *IS_IGNORED { None } else { register() })
    }
}

impl Drop for CtrlCGuard {
    fn drop(&mut self) {
        self.0.map(signal_hook::low_level::unregister);
    }
}

fn raise_on(signal: i32, interrupt: &Interrupt) {
    if !(cfg!(target_os = "linux") && is_ignored(signal)) {
        // If this fails, the signal still ends the process, only with no message.
        let _ = flag::register_usize(signal, interrupt.0.clone(), Interrupt::BY_USER);
    }
}

/// `nohup`, and a shell that starts a job in the background, ask for a signal to be ignored.
fn is_ignored(signal: i32) -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:")).unwrap_or_default();
    u64::from_str_radix(mask.trim(), 16).is_ok_and(|mask| mask & (1 << (signal - 1)) != 0)
}
