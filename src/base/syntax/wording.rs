//! The wording of syntax errors. It speaks of what was typed, never of tokens or parser states.

use super::repair::Repair;
use super::site::ErrorSite;
use super::token::{Role, Terminal, Token};
use crate::base::codes;
use crate::base::diagnostic::Diagnostic;
use crate::base::fix::{Edit, Fix};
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
            Diagnostic::error(codes::MISSPELT_KEYWORD, message).at(*span).fixed_by(Fix::guess(
                format!("did you mean `{}`?", keyword.spelling),
                Edit::replace(*span, keyword.spelling),
            ))
        }
        Some(Repair::Insert(missing)) if missing[0].token.role() == Role::Terminator => {
            Diagnostic::error(codes::MISSING_SEMICOLON, format!("missing `;`{after}"))
                .label(site.gap(), "add `;` here")
                .with_fix(insertion(site, missing))
        }
        Some(Repair::Insert(missing)) if missing[0].token.role() == Role::Close => {
            let closer = missing[0].spelling;
            let opener = site.context.brackets.last().copied().filter(|opener| !opener.is_empty());
            Diagnostic::error(codes::UNCLOSED_BRACKET, format!("missing `{closer}`{after}"))
                .label(site.gap(), format!("add `{closer}` here"))
                .maybe_label(opener, "to close this")
                .with_fix(insertion(site, missing))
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
    // Dropping an operator or a word would give a program that parses and means something else.
    let is_punctuation = found_text == "`,`"
        || (!found_keyword
            && matches!(
                found_role,
                Some(
                    Role::Open
                        | Role::Close
                        | Role::OpenBlock
                        | Role::CloseBlock
                        | Role::Terminator
                )
            ));
    let is_look_alike = |word: &Terminal<T>| {
        let ends_something =
            matches!(word.token.role(), Role::Terminator | Role::Close) || word.spelling == ",";
        found_keyword == word.is_keyword()
            && !(ends_something && found_role == Some(Role::Operator))
            && found_role != Some(Role::Literal)
    };
    match repair {
        Some(Repair::Insert(words)) if is_particular(&words[0]) => error
            .label(gap, format!("add `{}` here", words[0].spelling))
            .with_fix(insertion(site, words)),
        Some(Repair::Replace(word)) if is_particular(word) && is_look_alike(word) => {
            let edit = Edit::replace_with_word(site.source, span, word.spelling);
            error.at(span).fixed_by(Fix::guess(format!("write `{}` instead", word.spelling), edit))
        }
        Some(Repair::Replace(word)) if word.token.role() == Role::Name && found_keyword => {
            error.at(span).help(format!("{found_text} is a keyword; choose another name"))
        }
        Some(Repair::Delete) if is_punctuation => {
            error.at(span).fixed_by(Fix::guess("remove it", Edit::delete(span)))
        }
        _ => error.at(span),
    }
}

fn insertion<T: Token>(site: &ErrorSite<T>, words: &[Terminal<T>]) -> Fix {
    let text: String = words.iter().map(|word| word.spelling).collect();
    let spaced = if words[0].is_keyword() { format!(" {text}") } else { text.clone() };
    Fix::guess(format!("add `{text}`"), Edit::replace_with_word(site.source, site.gap(), &spaced))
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
