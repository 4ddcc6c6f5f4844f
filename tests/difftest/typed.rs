//! A typed MicroC compiler with one mistake of your choice, at any of its stages. The library does
//! the work that is right, and the mistake is made in front of it or behind it.

use std::process::ExitCode;

use microc::{Dialect, Limits, Program};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Flaw {
    ScannerRefusesCarriageReturn,
    ScannerEndsCommentAtStar,
    ScannerRefusesUnderscore,
    ScannerKnowsOnlySmallExponent,
    ScannerSkipsStrayCharacters,
    ParserNeedsForToStart,
    ParserRefusesEmptyBlock,
    CheckerAllowsDuplicates,
    CheckerAllowsAnyCondition,
    CheckerAllowsCodeAfterReturn,
    CheckerAllowsVoidVariables,
    GeneratorMixesUpLessOrEqual,
    GeneratorCrashesOnReturnAfterElse,
    GeneratorCrashesOnGlobalFloat,
}

use Flaw::*;

pub const FLAWS: [Flaw; 14] = [
    ScannerRefusesCarriageReturn,
    ScannerEndsCommentAtStar,
    ScannerRefusesUnderscore,
    ScannerKnowsOnlySmallExponent,
    ScannerSkipsStrayCharacters,
    ParserNeedsForToStart,
    ParserRefusesEmptyBlock,
    CheckerAllowsDuplicates,
    CheckerAllowsAnyCondition,
    CheckerAllowsCodeAfterReturn,
    CheckerAllowsVoidVariables,
    GeneratorMixesUpLessOrEqual,
    GeneratorCrashesOnReturnAfterElse,
    GeneratorCrashesOnGlobalFloat,
];

pub fn compile(text: &str, flaws: &[Flaw], runs: bool) -> ExitCode {
    let is_refused = |flaw: &Flaw| match flaw {
        ScannerRefusesCarriageReturn => text.contains('\r'),
        ScannerEndsCommentAtStar => text.contains("* b */") || text.contains("**/"),
        ScannerRefusesUnderscore => text.contains('_'),
        ScannerKnowsOnlySmallExponent => text.contains("E-"),
        ParserNeedsForToStart => text.contains("for (;"),
        ParserRefusesEmptyBlock => text.contains("{}"),
        _ => false,
    };
    if flaws.iter().any(is_refused) {
        return reject();
    }
    let misread = flaws.iter().fold(text.to_owned(), |text, flaw| match flaw {
        ScannerSkipsStrayCharacters => text.replace(['@', '`', '$', '\\'], " "),
        GeneratorMixesUpLessOrEqual => text.replace("<=", "<"),
        _ => text,
    });
    let is_overlooked = |code: &str| {
        flaws.contains(&match code {
            "duplicate-definition" => CheckerAllowsDuplicates,
            "invalid-condition" => CheckerAllowsAnyCondition,
            "code-after-return" => CheckerAllowsCodeAfterReturn,
            "void-variable" => CheckerAllowsVoidVariables,
            _ => return false,
        })
    };
    let Ok(mut program) = Program::parse("input", misread, Some(Dialect::Typed)) else {
        return reject();
    };
    if program.check().iter().any(|it| it.is_error() && !is_overlooked(it.code())) {
        return reject();
    }
    let has_global_float =
        text.lines().any(|line| line.starts_with("float ") && line.ends_with(';'));
    assert!(!(flaws.contains(&GeneratorCrashesOnGlobalFloat) && has_global_float));
    assert!(!(flaws.contains(&GeneratorCrashesOnReturnAfterElse) && text.contains("else return")));
    let mut limits = Limits::default();
    limits.max_steps = Some(20_000);
    if runs && program.run(&mut std::io::stdout(), limits).is_err() {
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn reject() -> ExitCode {
    eprintln!("Fatal error: exception Failure(\"no\")");
    ExitCode::from(2)
}
