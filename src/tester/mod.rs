//! Golden suites, and everything that tests someone else's compiler.

pub mod args;
mod commands;
mod definedness;
pub mod difftest;
pub mod generate;
mod judge;
pub mod mutate;
mod parallel;
pub mod port_tests;
pub mod porting;
mod process;
pub mod shrink;
mod shrinking;
pub mod suite;
mod test_program;
mod text;
