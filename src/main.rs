//! The `microc` command.

fn main() -> std::process::ExitCode {
    microc::command_line()
}
