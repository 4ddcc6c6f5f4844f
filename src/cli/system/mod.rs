//! Files, terminals, signals, threads and processes, for the commands to share.

pub mod console;
pub mod external;
pub mod files;
pub mod parallel;
#[cfg(unix)]
mod process;
pub mod prompt;
mod shell;
pub mod signals;
mod stdin;
