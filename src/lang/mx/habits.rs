//! What people bring from C and Matlab, and the Mx way to write it.

use super::codes;
use super::lexer::Token;
use crate::base::diagnostic::Diagnostic;
use crate::base::syntax::{Edit, Mend, Role, Site, Token as _};

pub fn recognise(site: &Site<Token>) -> Option<Mend<Token>> {
    use Token::*;
    let found = site.rest.first()?;
    let text = site.source.slice(found.span);
    let lacks = |help: &str| {
        let error = Diagnostic::error(codes::UNKNOWN_OPERATOR, format!("Mx has no `{text}`"));
        Mend::replace(error.at(found.span).help(help), &[Times])
    };
    if let Some(first) = site.statement.first().filter(|it| site.source.slice(it.span) == "while")
        && site.statement.get(1).is_some_and(|it| it.token == LParen)
    {
        let error = Diagnostic::error(codes::UNSUPPORTED_STATEMENT, "Mx has no `while`")
            .at(first.span)
            .help("write `loop { if (not condition) break; ... }`");
        let edit = Edit::Splice { rewind: site.statement.len(), remove: 1, insert: vec![If] };
        return Some(Mend { diagnostic: Some(error), edit });
    }
    Some(match (found.token, text) {
        (Flaw, "&&") => site.misspelt_operator("Mx", "and", And),
        (Flaw, "||") => site.misspelt_operator("Mx", "or", Or),
        (Flaw, "!") => site.misspelt_operator("Mx", "not", Not),
        (Flaw, "~=") => site.misspelt_operator("Mx", "!=", Neq),
        (Flaw, "\\") => site.misspelt_operator("Mx", "/'", Solve),
        (Flaw, "^" | ".^") => lacks("write `pow(a, b)`"),
        (Flaw, ".*" | "./") => lacks("loop over the elements; `*` is the matrix product"),
        (token, _)
            if matches!(token.role(), Role::Literal | Role::Name)
                && site.expects(RBracket)
                && site.source.on_same_line(site.previous?.span, found.span) =>
        {
            let error = Diagnostic::error(codes::SYNTAX_ERROR, "missing `,` between two items")
                .label(site.previous?.span.just_after(), "add `,` here")
                .help("a matrix looks like `[1, 2; 3, 4]`");
            Mend { diagnostic: Some(error), edit: Edit::Abandon }
        }
        _ => return None,
    })
}
