//! The wording of syntax errors. It speaks of what was typed, never of tokens or parser states.

use super::site::ErrorSite;
use super::slips::{Slip, SlipKind, is_punctuation};
use super::token::{Role, Terminal, Token};
use crate::base::codes;
use crate::base::diagnostic::Diagnostic;
use crate::base::fix::{Fix, Safety};
use crate::base::text::{one_of, quoted};

const MAX_ALTERNATIVES: usize = 5;

/// The error for a token that the parser refused. `slip`, a possible typing mistake, was tested on
/// one statement only, so it is offered as a fix only if it is likely to be right.
pub(super) fn describe<T: Token>(
    site: &ErrorSite<T>,
    slip: Option<&Slip<T>>,
    expected: &[Terminal<T>],
) -> Diagnostic {
    let Some(slip) = slip else { return unexpected(site, None, expected) };
    if is_worth_guessing(site, slip, expected) {
        return describe_slip(site, slip, expected);
    }
    let (error, found) = (unexpected(site, Some(slip), expected), found_text(site));
    match slip.kind {
        SlipKind::Mistyped(word) if word.token.role() == Role::Name && is_word(found) => {
            error.help(format!("{} is a keyword; choose another name", quoted(found)))
        }
        _ => error,
    }
}

/// The error for a slip whose repair makes the whole text parse. `rival` is a more specific rule's
/// diagnostic. If it agrees with the slip, its message is used, since it explains more.
pub(super) fn describe_only_slip<T: Token>(
    site: &ErrorSite<T>,
    slip: &Slip<T>,
    expected: &[Terminal<T>],
    rival: Option<Diagnostic>,
) -> Diagnostic {
    let (source, fix) = (site.source, fix(site, slip));
    let agrees = |rival: &Diagnostic| match (&rival.fix, &slip.kind) {
        (Some(other), _) => other.applied_to(source) == fix.applied_to(source),
        (None, SlipKind::Extra) => source.slice(slip.edits[0].span) == ";",
        (None, _) => rival.code == codes::UNCLOSED_BLOCK && slip.drops(Role::CloseBlock),
    };
    match rival.filter(agrees) {
        Some(rival) => rival.with_fix(fix),
        None => describe_slip(site, slip, expected),
    }
}

fn describe_slip<T: Token>(
    site: &ErrorSite<T>,
    slip: &Slip<T>,
    expected: &[Terminal<T>],
) -> Diagnostic {
    let (span, fix) = (slip.edits[0].span, fix(site, slip));
    let typed = quoted(site.source.slice(span));
    let error = |message: String| Diagnostic::error(codes::SYNTAX_ERROR, message).at(span);
    match &slip.kind {
        SlipKind::Dropped(words) => describe_dropped(site, slip, words[0]).with_fix(fix),
        SlipKind::Misspelt(_) => {
            let is_keyword = site.vocabulary.iter().any(|it| quoted(it.spelling) == typed);
            let what = if is_keyword { "the keyword that belongs here" } else { "a keyword" };
            error(format!("{typed} is not {what}")).with_code(codes::MISSPELT_KEYWORD).fixed_by(fix)
        }
        SlipKind::DroppedPair => error("missing `(` and `)`".to_owned()).fixed_by(fix),
        SlipKind::Extra if slip.back == 0 => unexpected(site, Some(slip), expected).fixed_by(fix),
        SlipKind::Extra => error(format!("this {typed} is one too many")).fixed_by(fix),
        SlipKind::Mistyped(word) => {
            error(format!("expected `{}`, found {typed}", word.spelling)).fixed_by(fix)
        }
    }
}

fn describe_dropped<T: Token>(
    site: &ErrorSite<T>,
    slip: &Slip<T>,
    word: Terminal<T>,
) -> Diagnostic {
    let (meant, role, is_at_stop) = (word.spelling, word.token.role(), slip.back == 0);
    let code = match role {
        Role::Terminator => codes::MISSING_SEMICOLON,
        Role::Close => codes::UNCLOSED_BRACKET,
        Role::CloseBlock => codes::UNCLOSED_BLOCK,
        _ => codes::SYNTAX_ERROR,
    };
    let after = if is_at_stop && role != Role::CloseBlock { after(site) } else { String::new() };
    let opener = site.context.brackets.last().copied();
    let opener = opener.filter(|opener| is_at_stop && role == Role::Close && !opener.is_empty());
    Diagnostic::error(code, format!("missing `{meant}`{after}"))
        .label(slip.edits[0].span, format!("add `{meant}` here"))
        .maybe_label(opener, "to close this")
}

/// Says what the parser wanted where it stopped.
fn unexpected<T: Token>(
    site: &ErrorSite<T>,
    slip: Option<&Slip<T>>,
    expected: &[Terminal<T>],
) -> Diagnostic {
    let found = site.rest.first().filter(|found| !found.span.is_empty());
    let found_text = found.map_or("the end of the text".to_owned(), |_| quoted(found_text(site)));
    let is_extra = slip.is_some_and(|slip| matches!(slip.kind, SlipKind::Extra));
    let closes_nothing = found.is_some_and(|found| match found.token.role() {
        Role::Close => site.open_brackets == 0 && is_extra,
        Role::CloseBlock => site.open_blocks == 0,
        _ => false,
    });
    let after = if site.statement.is_empty() { String::new() } else { after(site) };
    let message = match summarise(site, expected) {
        _ if closes_nothing => format!("this {found_text} has nothing to close"),
        Some(expected) => format!("expected {expected}{after}, found {found_text}"),
        None => format!("did not expect {found_text} here"),
    };
    // If a declaration is unfinished, point at its end and not at the next declaration.
    let span = found
        .filter(|it| it.token.role() != Role::DeclarationStart || site.statement.is_empty())
        .map_or(site.gap(), |it| it.span);
    Diagnostic::error(codes::SYNTAX_ERROR, message).at(span)
}

fn is_worth_guessing<T: Token>(
    site: &ErrorSite<T>,
    slip: &Slip<T>,
    expected: &[Terminal<T>],
) -> bool {
    // If any operand or operator would fit, suggesting a particular token would mislead.
    let is_particular = |word: &Terminal<T>| {
        let role = word.token.role();
        let alike = expected.iter().filter(|other| other.token.role() == role).count();
        !matches!(role, Role::Name | Role::Literal) && (alike == 1 || role == Role::Other)
    };
    let found_role = site.rest.first().map(|found| found.token.role());
    let is_look_alike = |word: &Terminal<T>| {
        let ends_something =
            matches!(word.token.role(), Role::Terminator | Role::Close) || word.spelling == ",";
        is_word(found_text(site)) == word.is_keyword()
            && !(ends_something && found_role == Some(Role::Operator))
            && found_role != Some(Role::Literal)
    };
    match &slip.kind {
        SlipKind::Misspelt(_) | SlipKind::DroppedPair => true,
        SlipKind::Dropped(words) => {
            slip.drops(Role::Terminator) || slip.drops(Role::Close) || is_particular(&words[0])
        }
        SlipKind::Mistyped(word) => is_particular(word) && is_look_alike(word),
        // Dropping an operator or a word would give a program that parses and means something else.
        SlipKind::Extra => is_punctuation(found_text(site)),
    }
}

fn fix<T: Token>(site: &ErrorSite<T>, slip: &Slip<T>) -> Fix {
    let message = match &slip.kind {
        SlipKind::Dropped(words) => {
            format!("add `{}`", words.iter().map(|word| word.spelling).collect::<String>())
        }
        SlipKind::DroppedPair => "add the parentheses".to_owned(),
        SlipKind::Extra => format!("remove the {}", quoted(site.source.slice(slip.edits[0].span))),
        SlipKind::Mistyped(word) => format!("write `{}` instead", word.spelling),
        SlipKind::Misspelt(word) => format!("did you mean `{}`?", word.spelling),
    };
    Fix::new(Safety::Guess, message, slip.edits.clone())
}

fn after<T: Token>(site: &ErrorSite<T>) -> String {
    let text = |span| quoted(site.source.slice(span));
    site.previous.map_or(String::new(), |it| format!(" after {}", text(it.span)))
}

fn found_text<'a, T>(site: &ErrorSite<'a, T>) -> &'a str {
    site.rest.first().map_or("", |found| site.source.slice(found.span))
}

fn is_word(text: &str) -> bool {
    text.starts_with(char::is_alphabetic)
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
