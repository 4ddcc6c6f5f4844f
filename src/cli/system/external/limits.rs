//! What a child process may use, and what it gives back.

use std::time::Duration;

use super::ending::Crash;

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

pub enum Exit {
    Status(i32),
    Crashed(Crash),
    TimedOut,
    Flooded,
}
