//! Ctrl-C, and requests to terminate.

use std::sync::OnceLock;

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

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
    #[cfg(unix)]
    raise_on(signal_hook::consts::SIGHUP, ctrl_c());
}

fn raise_on(signal: i32, interrupt: &Interrupt) {
    // Without a handler the signal still ends the process, only with no message.
    let _ = flag::register_usize(signal, interrupt.0.clone(), Interrupt::BY_USER);
}
