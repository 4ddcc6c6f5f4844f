//! Fixes for the habits that people bring from C.
//!
//! A source with errors is read a second time, as C. Each habit then gets a rewrite that keeps its
//! meaning in C, or else the reason why none can. A rewrite undoes one habit and leaves valid C, so
//! nested habits go in later rounds.

mod ast;
mod attach;
mod bindings;
mod calls;
mod conversions;
mod declarations;
mod expressions;
mod parse;
mod parse_expression;
mod rewriter;
mod script;
mod short_circuit;
mod statements;
mod text;
mod tokens;
mod top_level;

pub use attach::attach;
use rustc_hash::FxHashSet;

use self::rewriter::Rewriter;
use self::text::Text;
use super::codes::{self, Code};
use super::syntax::dialect::Choice;
use crate::base::fix::{Fix, Safety};
use crate::base::source::{Source, Span};
use crate::lang::fixing::Proposal;

pub struct Rewrite {
    /// The code of the error that the habit causes.
    code: Code,
    /// The habit's text.
    anchor: Span,
    advice: Advice,
}

enum Advice {
    Fix(Fix),
    /// What to do by hand, where no fix keeps the meaning.
    Help(String),
}

pub struct Reading {
    rewrites: Vec<Rewrite>,
    /// Whether all of the text could be read as C.
    pub is_complete: bool,
}

/// `history` has the codes of the habits that earlier rounds have rewritten.
pub fn read(source: &Source, choice: Choice, history: &FxHashSet<Code>) -> Reading {
    let text = Text::new(source, choice.edition);
    let mut rewrites = tokens::rewrites(&text);
    let has_pasted_text = rewrites.iter().any(|rewrite| rewrite.code == codes::PASTED_CHARACTER);
    // With a bracket or a quote missing, or a pasted `-` unread, the structure would be a guess.
    if has_pasted_text || !text.is_balanced() || text.has_unclosed_quote() {
        return Reading { rewrites, is_complete: has_pasted_text };
    }
    let file = parse::file(&text);
    let marks_c = |code: &Code| matches!(*code, codes::PREPROCESSOR | codes::TEXT_LITERAL);
    let was_surely_c = history.iter().any(marks_c);
    let mut rewriter = Rewriter::new(&text, &file, choice, was_surely_c || text.is_surely_c());
    rewriter.file(&file);
    let keeps_meaning = !rewriter.has_silent_difference;
    rewrites.extend(rewriter.rewrites);
    if !keeps_meaning {
        // Removing every error would leave a program that runs, and differs from the C.
        for rewrite in &mut rewrites {
            if let Advice::Fix(fix) = &mut rewrite.advice {
                fix.safety = Safety::Guess;
            }
        }
    }
    if file.has_unread_logic {
        keep_the_marks_of_c(&mut rewrites);
    }
    Reading { rewrites, is_complete: file.is_complete }
}

/// Without its `#include`, or else its formats, the file would pass for MicroC the next time, and an
/// `&&` that the writer has yet to make readable would silently lose C's meaning.
fn keep_the_marks_of_c(rewrites: &mut [Rewrite]) {
    let has_include = rewrites.iter().any(|rewrite| rewrite.code == codes::PREPROCESSOR);
    let mark = if has_include { codes::PREPROCESSOR } else { codes::TEXT_LITERAL };
    for rewrite in rewrites.iter_mut().filter(|rewrite| rewrite.code == mark) {
        if let Advice::Fix(fix) = &mut rewrite.advice {
            fix.safety = Safety::Guess;
            fix.message =
                "leave this for last: it tells `microc fix` that `&&` and `||` are C's".to_owned();
        }
    }
}

impl Reading {
    /// Renamings go in a round of their own, since other fixes copy the names.
    pub fn proposals(self) -> Vec<Proposal> {
        let is_renaming = |rewrite: &Rewrite| rewrite.code == codes::DUPLICATE_DEFINITION;
        let has_renaming = self.rewrites.iter().any(is_renaming);
        let wanted = self.rewrites.into_iter().filter(|it| is_renaming(it) == has_renaming);
        wanted
            .filter_map(|rewrite| match rewrite.advice {
                Advice::Fix(fix) => Some((rewrite.code, fix)),
                Advice::Help(_) => None,
            })
            .collect()
    }
}
