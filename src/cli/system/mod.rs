//! Files, terminals, signals, threads and processes, for the commands to share.

pub mod address_space;
pub mod console;
pub mod external;
pub mod files;
pub mod parallel;
pub mod prompt;
pub mod signals;
mod stdin;
pub mod streams;
mod timed_reader;
pub mod turns;
mod typed_input;
pub mod writing;
