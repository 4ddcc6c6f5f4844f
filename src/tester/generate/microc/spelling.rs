//! Respells a tidy program in unusual ways that keep its meaning, to test a lexer.

use std::collections::BTreeMap;

use crate::base::fix::{self, Edit};
use crate::base::random::Random;
use crate::base::source::{Source, Span};
use crate::base::syntax::Lexeme;
use crate::microc::features::{Extension, Feature, Spelling};
use crate::microc::lexer::Token;
use crate::microc::syntax::choice::Choice;
use crate::tester::porting::{Style, Target, is_reserved};

const COMMENTS: [&str; 14] = [
    "/* a */",
    "/**/",
    "/***/",
    "/** a **/",
    "/* a * b */",
    "/* a / b */",
    "/*/ a */",
    "/* /* a */",
    "/* a\n   b */",
    "/* // a */",
    "/* \"a's */",
    "/* * / */",
    "/*\t#$%@\\*/",
    "/* return 1; } */",
];

const LINE_COMMENTS: [&str; 8] =
    ["// a", "// b", "//", "// a /* b", "// a */", "// \"a's", "/// a // b", "// print(1);"];

/// A program's names all get the same prefix, so different names stay different.
const NAME_PREFIXES: [&str; 16] = [
    "x_",
    "X",
    "x__",
    "z9",
    "x0123456789",
    "abcdefghijklmnopqrstuvwxyz",
    "ABCDEFGHIJKLMNOPQRSTUVWXYZ",
    "a_name_that_is_longer_than_any_small_buffer_for_names_can_hold_",
    "if_",
    "else_",
    "while0",
    "return_",
    "int0",
    "true_",
    "print_",
    "main_",
];

/// An unusual spelling. It is applied wherever it fits, so it still applies after shrinking.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Quirk {
    Comment(&'static str),
    /// A single comment at the start, which passes even if a lexer mishandles two comments.
    LoneComment,
    /// Applied after the other quirks, or it would swallow the start of a `Comment`.
    LineComment(&'static str),
    Tabs,
    Crlf,
    NoSpaces,
    NamePrefix(&'static str),
    NameSuffix(&'static str),
    LeadingZero,
    /// `3.` for `3.0`.
    BarePoint,
    /// `15.0e-1` for `1.5`, with this letter and power.
    Exponent(&'static str, i32),
}

/// Replacements that must be made together, such as those that rename every use of a name.
pub type Change = Vec<Edit>;

pub fn choose(random: &mut Random, target: &Target) -> Vec<Quirk> {
    let mut quirks = match target.style {
        Style::Plain => Vec::new(),
        Style::Varied => odd_ways(random, target),
    };
    if target.has(Extension::LineComments) && random.chance(50) {
        quirks.retain(|&quirk| quirk != Quirk::NoSpaces);
        quirks.push(Quirk::LineComment(random.one_of(LINE_COMMENTS)));
    }
    quirks
}

/// Half of all programs stay tidy.
fn odd_ways(random: &mut Random, target: &Target) -> Vec<Quirk> {
    let name = match random.below(5) {
        0 => Quirk::NameSuffix(random.one_of(["_", "_0", "Z"])),
        _ => Quirk::NamePrefix(random.one_of(NAME_PREFIXES)),
    };
    let (letter, power) = random.one_of([("e", 1), ("E", 1), ("e+", 2), ("e", -1), ("E", -12)]);
    let exponent = Quirk::Exponent(letter, power);
    let mut quirks = vec![
        Quirk::Comment(random.one_of(COMMENTS)),
        random.one_of([Quirk::Tabs, Quirk::Crlf, Quirk::NoSpaces]),
        name,
        random.one_of([Quirk::LeadingZero, Quirk::BarePoint, exponent, exponent, exponent]),
    ];
    let is_tidy = random.chance(50);
    quirks.retain(|quirk| random.chance(80) && !is_tidy && target.has(quirk.feature()));
    // In C a zero in front makes a literal octal.
    quirks.retain(|&it| it != Quirk::LeadingZero || !target.has(Extension::CSpelling));
    quirks
}

impl Quirk {
    /// The simplest quirk that shows the feature. None if the feature is not about spelling.
    pub fn example(feature: Feature) -> Option<Self> {
        Some(match feature {
            Feature::Spelling(Spelling::Comments) => Quirk::LoneComment,
            Feature::Spelling(Spelling::Tabs) => Quirk::Tabs,
            Feature::Spelling(Spelling::Crlf) => Quirk::Crlf,
            Feature::Spelling(Spelling::NoSpaces) => Quirk::NoSpaces,
            Feature::Spelling(Spelling::OddNames) => Quirk::NamePrefix(NAME_PREFIXES[0]),
            Feature::Spelling(Spelling::OddLiterals) => Quirk::LeadingZero,
            Feature::Extension(Extension::LineComments) => Quirk::LineComment(LINE_COMMENTS[0]),
            _ => return None,
        })
    }

    pub fn feature(self) -> Feature {
        Feature::Spelling(match self {
            Quirk::LineComment(_) => return Feature::Extension(Extension::LineComments),
            Quirk::Comment(_) | Quirk::LoneComment => Spelling::Comments,
            Quirk::Tabs => Spelling::Tabs,
            Quirk::Crlf => Spelling::Crlf,
            Quirk::NoSpaces => Spelling::NoSpaces,
            Quirk::NamePrefix(_) | Quirk::NameSuffix(_) => Spelling::OddNames,
            Quirk::LeadingZero | Quirk::BarePoint | Quirk::Exponent(..) => Spelling::OddLiterals,
        })
    }

    fn literal(self, token: Token, text: &str) -> Option<String> {
        let is_simple_float = token == Token::FLit && !text.contains('e');
        match self {
            Quirk::LeadingZero if is_simple_float || token == Token::Literal => {
                Some(format!("0{text}"))
            }
            Quirk::BarePoint if is_simple_float => {
                text.strip_suffix(".0").map(|it| format!("{it}."))
            }
            Quirk::Exponent(letter, power) if is_simple_float => {
                Some(format!("{}{letter}{power}", move_point(text, -power)?))
            }
            _ => None,
        }
    }

    fn name(self, text: &str) -> Option<String> {
        let is_fixed = is_reserved(text);
        match self {
            Quirk::NamePrefix(prefix) if !is_fixed => Some(format!("{prefix}{text}")),
            Quirk::NameSuffix(suffix) if !is_fixed => Some(format!("{text}{suffix}")),
            _ => None,
        }
    }

    /// Respells the white space `gap`. `before` and `after` are all the text on each side of it.
    fn gap(self, before: &str, gap: &str, after: &str) -> Option<String> {
        let is_in_word = |it: char| it.is_ascii_alphanumeric() || it == '_';
        let would_join = (before.ends_with(is_in_word) && after.starts_with(is_in_word))
            || ['-', '+'].into_iter().any(|it| before.ends_with(it) && after.starts_with(it));
        let new = match self {
            Quirk::Tabs => gap.replace("  ", "\t").replace(' ', "\t"),
            Quirk::Crlf => gap.replace('\n', "\r\n"),
            Quirk::NoSpaces if !would_join => String::new(),
            _ => return None,
        };
        (new != gap).then_some(new)
    }
}

/// Moves the decimal point `places` to the right. It edits the digits, so nothing is rounded.
fn move_point(number: &str, places: i32) -> Option<String> {
    let (whole, fraction) = number.split_once('.')?;
    let zeros = "0".repeat(places.unsigned_abs() as usize);
    let digits = format!("{zeros}{whole}{fraction}{zeros}");
    let (whole, fraction) =
        digits.split_at((zeros.len() + whole.len()).checked_add_signed(places as isize)?);
    let whole = Some(whole.trim_start_matches('0')).filter(|it| !it.is_empty()).unwrap_or("0");
    Some(format!("{whole}.{}", fraction.trim_end_matches('0')))
}

/// Every place where the quirks change the text.
pub fn changes(text: &str, choice: Choice, quirks: &[Quirk]) -> Vec<Change> {
    let source = Source::new("", text);
    let lexemes: Vec<_> = choice.scan(&source).collect();
    let mut changes = Vec::new();
    let mut names: BTreeMap<String, Change> = BTreeMap::new();
    for &quirk in quirks {
        if let Quirk::Comment(comment) = quirk {
            changes.push(vec![Edit::insert(0, comment)]);
        }
        if quirk == Quirk::LoneComment {
            changes.push(vec![Edit::insert(0, format!("{}\n", COMMENTS[0]))]);
        }
        if let Quirk::LineComment(comment) = quirk {
            changes.extend(at_ends_of_lines(text, comment));
        }
        for (index, &Lexeme { token, span }) in lexemes.iter().enumerate() {
            let word = source.slice(span);
            if let Some(name) = quirk.name(word).filter(|_| token == Token::Id) {
                names.entry(name.clone()).or_default().push(Edit::replace(span, name));
            }
            changes.extend(quirk.literal(token, word).map(|new| vec![Edit::replace(span, new)]));
            if let Quirk::Comment(comment) = quirk {
                // Without a space, `/` followed by `/*` would start a `//` comment.
                let space = if token == Token::Divide { " " } else { "" };
                changes.push(vec![Edit::insert(span.end, format!("{space}{comment}"))]);
            }
            let end = lexemes.get(index + 1).map_or(text.len() as u32, |next| next.span.start);
            let gap = Span::new(span.end, end);
            let new =
                quirk.gap(&text[..span.end as usize], source.slice(gap), &text[end as usize..]);
            changes.extend(new.map(|new| vec![Edit::replace(gap, new)]));
        }
    }
    changes.extend(names.into_values());
    changes
}

/// Adds the comment to every fourth line, and at the end of the file with no newline after it.
fn at_ends_of_lines(text: &str, comment: &str) -> impl Iterator<Item = Change> {
    let ends =
        text.match_indices('\n').map(|(end, _)| end).filter(|&end| !text[..end].ends_with('\n'));
    let insertion = |end: usize, new: String| vec![Edit::insert(end as u32, new)];
    // The survey uses the first comment, and must not fail over a missing final newline.
    let last = (comment != LINE_COMMENTS[0]).then(|| insertion(text.len(), comment.to_owned()));
    ends.step_by(4).map(move |end| insertion(end, format!(" {comment}"))).chain(last)
}

pub fn apply(text: &str, changes: &[Change]) -> String {
    let mut edits: Vec<_> = changes.iter().flatten().collect();
    edits.sort_by_key(|edit| edit.span);
    let source = Source::new("", text);
    fix::apply(&source, source.span(), &edits)
}
