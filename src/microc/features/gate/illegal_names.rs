//! Reports declared names that are illegal, as in `int my-var;` and `int for;`.

use rustc_hash::FxHashSet;

use super::{Gate, Remedy, Subject};
use crate::base::diagnostic::Diagnostic;
use crate::base::fix::{Edit, Fix, Safety};
use crate::base::syntax::{Lexeme, Role, Token as _};
use crate::base::text::quoted;
use crate::microc::codes;
use crate::microc::features::{Extension, Feature};
use crate::microc::lexer::Token;

/// Each fix goes through the whole text, so only the first few names get one.
const MAX_FIXES: usize = 20;

impl Gate<'_> {
    pub(super) fn illegal_names(&mut self) {
        let (text, mut reported) = (self.text, FxHashSet::default());
        let declares = |it: &&[Lexeme<Token>]| {
            it[0].token.role() == Role::TypeName && it[1].token == Token::Id
        };
        for span in text.code.windows(2).filter(declares).map(|pair| pair[1].span) {
            let name = text.of(span);
            let (message, new) = if name.contains('-') {
                ("a name cannot have a `-` in it".to_owned(), name.replace('-', "_"))
            } else if self.is_keyword(name) {
                (format!("`{name}` is a keyword, so it cannot be a name"), format!("{name}_"))
            } else {
                continue;
            };
            if !reported.insert(name) {
                continue;
            }
            let mut error = Diagnostic::error(codes::SYNTAX_ERROR, message)
                .at(span)
                .help("choose another name");
            if reported.len() <= MAX_FIXES && self.program.names.find(&new).is_none() {
                let uses =
                    text.code.iter().filter(|it| it.token == Token::Id && text.of(it.span) == name);
                let edits = uses.map(|it| Edit::replace(it.span, &new)).collect();
                error = error.fixed_by(Fix::new(
                    Safety::Guess,
                    format!("call it {}", quoted(&new)),
                    edits,
                ));
            }
            self.report(error, Subject::Form, Remedy::Rewrite);
        }
    }

    fn is_keyword(&self, word: &str) -> bool {
        match Extension::with_keyword(word) {
            Some(extension) => !self.lacks(extension),
            None if word == "for" => !self.lacks(Feature::For),
            None => matches!(word, "if" | "else" | "while" | "return"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::testing::*;

    #[test]
    fn each_is_one_error_however_often_it_is_used() {
        let body = "int my-var; int for; my-var = 1; for = my-var; for (; for < 2;) for = 2;";
        assert_eq!(advice(&main_with(body)).len(), 2);
        let renamed =
            "int my_var; int for_; my_var = 1; for_ = my_var; for (; for_ < 2;) for_ = 2;";
        assert_guessed(&main_with(body), &main_with(renamed));
    }
}
