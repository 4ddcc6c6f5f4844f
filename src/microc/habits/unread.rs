//! Finds the C that only seems to have been understood.
//!
//! `do --i;` parses as a subtraction, and `extern int g;` as a new local. A fix that went by such a
//! tree would change the program, so nothing is rewritten in a function that has one.

use crate::base::diagnostic::Diagnostics;
use crate::base::fix::{Edit, Safety};
use crate::base::source::Span;
use crate::microc::ast::Program;
use crate::microc::lexer::Token;
use crate::microc::syntax::text::Text;

/// C's keywords that say something for which the tree has no place.
const WORDS: [&str; 13] = [
    "auto", "case", "do", "enum", "extern", "goto", "sizeof", "static", "struct", "switch",
    "typedef", "union", "volatile",
];

pub fn places(program: &Program, text: &Text) -> Vec<Span> {
    let is_declared = |word: &&str| {
        let locals = program.functions.iter().flat_map(|it| &it.variables).map(|it| &it.bind);
        let mut binds = program
            .functions
            .iter()
            .map(|it| &it.header)
            .chain(program.global_binds())
            .chain(locals);
        program.names.find(word).is_some_and(|name| binds.any(|it| it.name() == name))
    };
    let keywords: Vec<_> = WORDS.into_iter().filter(|it| !is_declared(it)).collect();
    // All the words of a type are one token. Before a function's body, `static` changes nothing.
    let has_keyword = |span| text.of(span).split_whitespace().any(|word| keywords.contains(&word));
    let words = text.code.iter().filter(|it| {
        it.token != Token::Do && has_keyword(it.span) && program.is_inside_function(it.span)
    });
    let comments =
        text.comments.iter().copied().filter(|&it| text.is_c && ends_elsewhere_in_c(text.of(it)));
    words.map(|it| it.span).chain(comments).collect()
}

/// In source order.
pub fn functions_with(places: &[Span], program: &Program) -> Vec<Span> {
    let functions = program.functions.iter().map(|function| function.span);
    functions.filter(|it| places.iter().any(|&place| it.contains(place))).collect()
}

/// Takes away each safe fix that would edit one of these functions.
pub fn sparing(functions: &[Span], diagnostics: Diagnostics) -> Diagnostics {
    let is_inside = |edit: &Edit| {
        let started = functions.partition_point(|function| function.start <= edit.span.start);
        functions[..started].last().is_some_and(|function| edit.span.start < function.end)
    };
    diagnostics.map(|error| match &error.fix {
        Some(fix) if fix.safety == Safety::Safe && fix.edits.iter().any(is_inside) => {
            error.without_fix()
        }
        _ => error,
    })
}

/// C joins a line that ends in `\` to the next one, and only then looks for a comment's end.
pub fn ends_elsewhere_in_c(comment: &str) -> bool {
    if comment.starts_with("//") {
        return comment.trim_end().ends_with('\\');
    }
    let ends = |text: &str| text.matches("*/").count();
    ends(&comment.replace('\r', "").replace("\\\n", "")) > ends(comment)
}
