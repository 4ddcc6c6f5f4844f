//! `--rename`: other words for keywords and built-ins.

use crate::base::source::Source;
use crate::base::syntax::keywords;
use crate::microc::features::{Edition, Extension, Features};
use crate::microc::lexer::Token;
use crate::microc::syntax::builtins::Builtin;
use crate::microc::syntax::choice::Choice;

/// Replaces each token that `renamings` lists with its new word. Comments are left alone.
pub fn rename(text: &str, renamings: &[(String, String)]) -> String {
    let (source, mut renamed, mut copied) = (Source::new("", text), String::new(), 0);
    for lexeme in Choice::from(Features::from(Edition::Of2018)).scan(&source) {
        if let Some((_, new)) = renamings.iter().find(|(old, _)| old == source.slice(lexeme.span)) {
            renamed += &text[copied..lexeme.span.start as usize];
            renamed += new;
            copied = lexeme.span.end as usize;
        }
    }
    renamed + &text[copied..]
}

/// Whether the word is a keyword, a built-in or `main`.
pub fn is_reserved(word: &str) -> bool {
    ["main", "prints"].contains(&word)
        || Extension::with_keyword(word).is_some()
        || Builtin::named(word, Edition::Of2018).is_some()
        || Builtin::OF_INPUT_OUTPUT.iter().any(|builtin| builtin.name() == word)
        || keywords::<Token>().any(|keyword| keyword == word)
}
