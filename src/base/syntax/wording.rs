//! The wording of syntax errors. It speaks of what was typed, never of tokens or parser states.

use super::repair::Repair;
use super::site::ErrorSite;
use super::token::{Role, Terminal, Token};
use crate::base::codes;
use crate::base::diagnostic::Diagnostic;
use crate::base::text::{one_of, quoted};

const MAX_ALTERNATIVES: usize = 5;

pub(super) fn describe<T: Token>(
    site: &ErrorSite<T>,
    repair: Option<&Repair<T>>,
    expected: &[Terminal<T>],
) -> Diagnostic {
    let text = |span| quoted(site.source.slice(span));
    let after = site.previous.map_or(String::new(), |it| format!(" after {}", text(it.span)));
    match repair {
        Some(Repair::Respell { span, keyword, .. }) => {
            let message = format!("{} is not a keyword", text(*span));
            Diagnostic::error(codes::MISSPELT_KEYWORD, message)
                .at(*span)
                .help(format!("did you mean `{}`?", keyword.spelling))
        }
        Some(Repair::Insert(missing)) if missing[0].token.role() == Role::Terminator => {
            Diagnostic::error(codes::MISSING_SEMICOLON, format!("missing `;`{after}"))
                .label(site.gap(), "add `;` here")
        }
        Some(Repair::Insert(missing)) if missing[0].token.role() == Role::Close => {
            let closer = missing[0].spelling;
            let opener = site.context.brackets.last().copied().filter(|opener| !opener.is_empty());
            Diagnostic::error(codes::UNCLOSED_BRACKET, format!("missing `{closer}`{after}"))
                .label(site.gap(), format!("add `{closer}` here"))
                .maybe_label(opener, "to close this")
        }
        _ => unexpected(site, &after, repair, expected),
    }
}

fn unexpected<T: Token>(
    site: &ErrorSite<T>,
    after: &str,
    repair: Option<&Repair<T>>,
    expected: &[Terminal<T>],
) -> Diagnostic {
    let gap = site.gap();
    let found = site.rest.first().filter(|found| !found.span.is_empty());
    let found_text = found
        .map_or("the end of the text".to_owned(), |found| quoted(site.source.slice(found.span)));
    let closes_nothing = found.is_some_and(|found| match found.token.role() {
        Role::Close => site.open_brackets == 0 && matches!(repair, Some(Repair::Delete)),
        Role::CloseBlock => site.open_blocks == 0,
        _ => false,
    });
    let after = if site.statement.is_empty() { "" } else { after };
    let message = match summarise(site, expected) {
        _ if closes_nothing => format!("this {found_text} has nothing to close"),
        Some(expected) => format!("expected {expected}{after}, found {found_text}"),
        None => format!("did not expect {found_text} here"),
    };
    let error = Diagnostic::error(codes::SYNTAX_ERROR, message);
    // What a declaration lacks at its end is no fault of the next one.
    let span = found
        .filter(|it| it.token.role() != Role::DeclarationStart || site.statement.is_empty())
        .map_or(gap, |it| it.span);
    // Where any operand or operator would do, naming one would mislead.
    let is_particular = |word: &Terminal<T>| {
        let role = word.token.role();
        let alike = expected.iter().filter(|other| other.token.role() == role).count();
        !matches!(role, Role::Name | Role::Literal) && (alike == 1 || role == Role::Other)
    };
    let found_role = found.map(|found| found.token.role());
    let found_keyword = found_text[1..].starts_with(char::is_alphabetic) && found.is_some();
    match repair {
        Some(Repair::Insert(words)) if is_particular(&words[0]) => {
            error.label(gap, format!("add `{}` here", words[0].spelling))
        }
        Some(Repair::Replace(word)) if is_particular(word) => {
            error.at(span).help(format!("write `{}` instead", word.spelling))
        }
        Some(Repair::Replace(word)) if word.token.role() == Role::Name && found_keyword => {
            error.at(span).help(format!("{found_text} is a keyword; choose another name"))
        }
        Some(Repair::Delete) if !matches!(found_role, Some(Role::Name | Role::Literal)) => {
            error.at(span).help("remove it")
        }
        _ => error.at(span),
    }
}

/// Sums up a set of tokens, as in "an expression or `)`".
fn summarise<T: Token>(site: &ErrorSite<T>, expected: &[Terminal<T>]) -> Option<String> {
    let has = |role| expected.iter().any(|word| word.token.role() == role);
    let starts_item = site.statement.is_empty();
    let group = if starts_item && has(Role::Name) && has(Role::OpenBlock) {
        Some("a statement")
    } else if starts_item && has(Role::Name) {
        Some("a declaration or a function")
    } else if has(Role::Literal) {
        Some(if has(Role::OpenBlock) { "a statement" } else { "an expression" })
    } else {
        None
    };
    let operators = expected.iter().filter(|word| word.token.role() == Role::Operator).count();
    let mut phrases: Vec<String> = group.map(str::to_owned).into_iter().collect();
    for word in expected {
        let phrase = match word.token.role() {
            Role::Close | Role::CloseBlock | Role::Terminator => format!("`{}`", word.spelling),
            _ if group.is_some() => continue,
            Role::Name => "a name".to_owned(),
            Role::TypeName => "a type".to_owned(),
            Role::Operator if operators > 1 => "an operator".to_owned(),
            // A name may go on as a call or an assignment, but that is seldom what was meant.
            Role::Open if operators > 1 => continue,
            _ if operators > 1 && word.spelling.ends_with('=') => continue,
            _ => format!("`{}`", word.spelling),
        };
        if !phrases.contains(&phrase) {
            phrases.push(phrase);
        }
    }
    (1..=MAX_ALTERNATIVES).contains(&phrases.len()).then(|| one_of(&phrases))
}
