//! A SysY compiler that keeps strictly to the grammar, with one mistake of an optimiser or a back end.

use std::process::{Command, ExitCode};

#[derive(Clone, Copy, Debug)]
pub enum Flaw {
    OrIsAnd,
    NegativeDivisorLosesItsSign,
    ContinueLeavesTheLoop,
    OffsetOfTwelveBits,
}

use Flaw::*;

pub const FLAWS: [Flaw; 4] =
    [OrIsAnd, NegativeDivisorLosesItsSign, ContinueLeavesTheLoop, OffsetOfTwelveBits];

pub fn run(path: &str, flaw: Option<Flaw>) -> ExitCode {
    let text = std::fs::read_to_string(path).unwrap();
    if !super::sysy_grammar::is_sysy(&text) {
        eprintln!("syntax error");
        return ExitCode::FAILURE;
    }
    let miscompiled = match flaw {
        Some(OrIsAnd) => text.replace("||", "&&"),
        Some(NegativeDivisorLosesItsSign) => text.replace("/ -", "/ "),
        Some(ContinueLeavesTheLoop) => text.replace("continue", "break"),
        Some(OffsetOfTwelveBits) => text.replace("[4097 +", "[1 +"),
        None => text,
    };
    std::fs::write(path, miscompiled).unwrap();
    let status = Command::new(env!("CARGO_BIN_EXE_microc")).args(["-i", path]).status().unwrap();
    ExitCode::from(status.code().unwrap() as u8)
}
