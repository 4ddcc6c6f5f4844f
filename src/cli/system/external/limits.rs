//! What a child process may use, and what it gives back.

use std::time::Duration;

#[derive(Clone, Copy)]
pub struct Allowance {
    pub time: Duration,
    pub output_bytes: usize,
}

pub struct Finished {
    pub exit: Exit,
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
}

#[cfg_attr(not(unix), allow(dead_code, reason = "only Unix runs commands"))]
pub enum Exit {
    Status(i32),
    Signal(i32),
    TimedOut,
    Flooded,
}
