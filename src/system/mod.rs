//! Options, files, terminals and signals, for the command line and the tester to share.

pub mod address_space;
pub mod args;
pub mod console;
pub mod failure;
pub mod files;
mod input_filter;
pub mod project;
pub mod prompt;
pub mod report;
pub mod settings;
pub mod signals;
mod stdin;
pub mod streams;
mod timed_reader;
mod typed_input;
pub mod writing;
