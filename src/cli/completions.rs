//! `microc completions`.

use clap::CommandFactory;
use clap_complete::Shell;

use super::args::Cli;
use super::failure::Outcome;
use super::system::console::print;

pub fn completions(shell: Shell) -> Outcome {
    // The generator panics on a failed write, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "microc", &mut script);
    print(|out| out.write_all(&script))
}
