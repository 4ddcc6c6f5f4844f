//! Finds the C that only seems to have been understood.
//!
//! `do --i;` parses as a subtraction, and `extern int g;` as a new local. A fix that went by such a
//! tree would change the program, so nothing is rewritten in a function that has one.

use crate::base::source::Span;
use crate::lang::microc::syntax::ast::Program;
use crate::lang::microc::syntax::lexer::Token;
use crate::lang::microc::syntax::text::Text;

/// C's keywords that say something for which the tree has no place.
const WORDS: [&str; 14] = [
    "auto", "case", "do", "enum", "extern", "goto", "register", "sizeof", "static", "struct",
    "switch", "typedef", "union", "volatile",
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
    let words =
        text.code.iter().filter(|it| it.token != Token::Do && keywords.contains(&text.of(it.span)));
    let comments =
        text.comments.iter().copied().filter(|&it| text.is_c && takes_next_line(text.of(it)));
    words.map(|it| it.span).chain(comments).collect()
}

/// As it does in C.
pub fn takes_next_line(comment: &str) -> bool {
    comment.starts_with("//") && comment.trim_end().ends_with('\\')
}
