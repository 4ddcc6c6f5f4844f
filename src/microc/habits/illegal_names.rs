//! `int my-var;` and `int for;`.

use rustc_hash::FxHashSet;

use super::finder::{Advice, Finder};
use crate::base::diagnostic::Diagnostic;
use crate::base::fix::{Edit, Fix, Safety};
use crate::base::syntax::{Role, Token as _};
use crate::base::text::quoted;
use crate::microc::codes;
use crate::microc::features::{Extension, Feature};
use crate::microc::lexer::Token;

/// Each fix goes through the whole text, so only the first few names get one.
const MAX_FIXES: usize = 20;

pub fn check(finder: &mut Finder) {
    let (text, mut reported) = (finder.text, FxHashSet::default());
    for pair in text
        .code
        .windows(2)
        .filter(|it| it[0].token.role() == Role::TypeName && it[1].token == Token::Id)
    {
        let name = text.of(pair[1].span);
        let is_keyword = match name {
            "for" => finder.features.has(Feature::For),
            "do" => finder.features.has(Extension::DoWhile),
            _ => matches!(name, "if" | "else" | "while" | "return"),
        };
        let (message, new) = match name {
            _ if is_keyword => {
                (format!("`{name}` is a keyword, so it cannot be a name"), format!("{name}_"))
            }
            _ if name.contains('-') => {
                ("a name cannot have a `-` in it".to_owned(), name.replace('-', "_"))
            }
            _ => continue,
        };
        if !reported.insert(name) {
            continue;
        }
        let advice = if reported.len() > MAX_FIXES || finder.is_taken(&new) {
            Advice::help("choose another name")
        } else {
            let uses =
                text.code.iter().filter(|it| it.token == Token::Id && text.of(it.span) == name);
            let edits = uses.map(|it| Edit::replace(it.span, &new)).collect();
            Advice::Fix(Fix::new(Safety::Guess, format!("call it {}", quoted(&new)), edits))
        };
        finder.report(Diagnostic::error(codes::SYNTAX_ERROR, message).at(pair[1].span), advice);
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
