//! What people bring from C and Matlab, and the Mx way to write it.

use super::codes;
use super::lexer::Token;
use crate::base::diagnostic::Diagnostic;
use crate::base::fix::{Edit, Fix, Safety};
use crate::base::syntax::{Diagnosis, ErrorSite, Role, Token as _};

pub fn recognise(site: &ErrorSite<Token>) -> Option<Diagnosis<Token>> {
    use Token::*;
    let found = site.rest.first()?;
    let text = site.source.slice(found.span);
    let lacks = |help: &str| {
        let error = Diagnostic::error(codes::UNKNOWN_OPERATOR, format!("Mx has no `{text}`"));
        Diagnosis::new(error.at(found.span).help(help)).replacing_found(&[Times])
    };
    if let Some(first) = site.statement.first().filter(|it| site.source.slice(it.span) == "while")
        && site.statement.get(1).is_some_and(|it| it.token == LParen)
    {
        let error = Diagnostic::error(codes::UNSUPPORTED_STATEMENT, "Mx has no `while`")
            .at(first.span)
            .help("write `loop { if (not condition) break; ... }`");
        let at_while = Diagnosis::new(error).stepping_back(site.statement.len() - 1);
        return Some(at_while.deleting_previous(1).inserting(&[If]));
    }
    Some(match (found.token, text) {
        (Invalid, "&&") => site.misspelt_operator("Mx", "and", And, Safety::Safe),
        (Invalid, "||") => site.misspelt_operator("Mx", "or", Or, Safety::Safe),
        (Invalid, "!") => {
            let safety = site.safety_of_loose_not(|token| matches!(token, And | Or));
            site.misspelt_operator("Mx", "not", Not, safety)
        }
        (Invalid, "~=") => site.misspelt_operator("Mx", "!=", Neq, Safety::Safe),
        (Invalid, "\\") => site.misspelt_operator("Mx", "/'", Solve, Safety::Safe),
        (Invalid, "^") => lacks(
            "for a matrix, multiply: `A * A` is its square. `pow(a, b)` is for numbers, and goes cell by cell in a matrix",
        ),
        (Invalid, ".^") => lacks("write `pow(a, b)`"),
        (Invalid, ".*" | "./") => lacks("loop over the elements; `*` is the matrix product"),
        (token, _)
            if matches!(token.role(), Role::Literal | Role::Name)
                && site.expects(RBracket)
                && site.source.on_same_line(site.previous?.span, found.span) =>
        {
            let error = Diagnostic::error(codes::SYNTAX_ERROR, "missing `,` between two items")
                .label(site.previous?.span.just_after(), "add `,` here")
                .help("a matrix looks like `[1, 2; 3, 4]`")
                .with_fix(Fix::guess("add `,`", Edit::insert(site.previous?.span.end, ",")));
            Diagnosis::new(error)
        }
        _ => return None,
    })
}
