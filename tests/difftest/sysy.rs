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
    if !keeps_logic_in_conditions(&text) {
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

/// `microc` takes a comparison, `!`, `&&` or `||` anywhere. SysY's grammar has them only in the
/// condition of an `if` or a `while`, and outside any further brackets.
fn keeps_logic_in_conditions(text: &str) -> bool {
    // For each open bracket, whether it holds a condition.
    let mut brackets = Vec::new();
    let (mut rest, mut before) = (text, String::new());
    while let Some(next) = rest.chars().next() {
        let comment = [("//", "\n"), ("/*", "*/")].into_iter().find(|it| rest.starts_with(it.0));
        if let Some((_, end)) = comment {
            rest = rest[2..].split_once(end).map_or("", |it| it.1);
            continue;
        }
        let is_logic = "<>!&|".contains(next) || rest.starts_with("==");
        match next {
            '(' | '[' => {
                let word = before.trim_end().rsplit(|it: char| !it.is_alphanumeric()).next();
                brackets.push(matches!(word, Some("if" | "while")));
            }
            ')' | ']' => drop(brackets.pop()),
            _ if is_logic && brackets != [true] => return false,
            _ => {}
        }
        before.push(next);
        rest = &rest[next.len_utf8()..];
    }
    true
}
