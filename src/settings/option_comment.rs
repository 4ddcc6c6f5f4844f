//! A program's own options, in a comment such as `/* microc: --extend arrays --pass name */`.

use super::choices::Choices;
use super::languages::{Lang, Variants, extension_names};
use crate::base::codes;
use crate::base::diagnostic::Diagnostic;
use crate::base::fix::Edit;
use crate::base::options::{Passing, ROUNDINGS, RunOption, Scoping};
use crate::base::source::{Source, Span};
use crate::base::suggestion::choose_from;
use crate::base::text::quoted;

const MARK: &str = "microc:";
/// The hyphen, and the dashes that word processors put in place of `-` or `--`.
const DASHES: [char; 5] = ['-', '\u{2010}', '\u{2013}', '\u{2014}', '\u{2212}'];
/// The last character of each language's comment opener. `*` also starts a comment's later lines.
const OPENERS: [char; 6] = ['*', '/', '#', '{', ';', '%'];
const OPTIONS: [&str; 9] = [
    "edition",
    "dialect",
    "extend",
    "pass",
    "scope",
    "check-overflow",
    "division",
    "result",
    "seed",
];

/// A word of an option comment, and its span in the source.
#[derive(Clone, Copy)]
struct Word<'a>(&'a str, Span);

/// Reads every option comment, wherever it stands. A later option wins, but extensions add up.
pub fn read(language: Lang, source: &Source) -> Result<Choices, Diagnostic> {
    let mut choices = Choices::default();
    for start in marks(language, source) {
        let mut words = options_after(source, start)?.into_iter().peekable();
        while let Some(option) = words.next() {
            let mut values = Vec::new();
            while let Some(value) = words.next_if(|it| !it.0.starts_with("--")) {
                values.push(value);
            }
            choices = choice(language, option, &values)?.over(&choices);
        }
    }
    Ok(choices)
}

/// Edits that remove the options named in `old` from every option comment, and add `new` to the
/// first such comment. None if the program has no option comment.
pub fn replace(language: Lang, source: &Source, old: &[&str], new: &str) -> Option<Vec<Edit>> {
    let (mut edits, mut added) = (Vec::new(), Some(new));
    for start in marks(language, source) {
        let words = options_after(source, start).ok()?;
        let is_bare = line_from(source, start).trim_end() == MARK;
        let end = words.last().map(|last| last.1.end as usize);
        let Some(end) = end.or(is_bare.then_some(start + MARK.len())) else { continue };
        let mut parts = vec![MARK];
        for option in words.chunk_by(|_, next| !next.0.starts_with("--")) {
            if !old.contains(&option[0].0) {
                parts.push(source.slice(option[0].1.to(option[option.len() - 1].1)));
            }
        }
        parts.extend(added.take().filter(|it| !it.is_empty()));
        edits.push(Edit { span: Span::from(start..end), text: parts.join(" ") });
    }
    (!edits.is_empty()).then_some(edits)
}

/// The offsets where `microc`, in upper or lower case, starts a comment or a line of a comment.
fn marks(language: Lang, source: &Source) -> Vec<usize> {
    let text = source.text().to_ascii_lowercase();
    let starts_line = |&start: &usize| {
        let before = text[..start].trim_end_matches([' ', '\t']);
        before.is_empty() || before.ends_with('\n') || before.ends_with(OPENERS)
    };
    let mut marks: Vec<_> =
        text.match_indices("microc").map(|it| it.0).filter(starts_line).collect();
    let Some(&last) = marks.last() else { return marks };
    // Drop marks inside tokens, such as strings. MicroC lists a disallowed `//` comment as a token.
    let tokens =
        language.tokens(source).map(|it| it.span).take_while(|it| it.start as usize <= last);
    let tokens: Vec<_> = tokens.filter(|&it| !source.slice(it).starts_with("//")).collect();
    marks.retain(|&mark| {
        let next = tokens.get(tokens.partition_point(|token| token.end as usize <= mark));
        next.is_none_or(|token| mark < token.start as usize)
    });
    marks
}

/// The text from `start` to the end of the line or of the comment.
fn line_from(source: &Source, start: usize) -> &str {
    source.text()[start..].split(['\n', '*', '}']).next().unwrap_or_default()
}

/// The words after `microc:`. The list is empty for prose, such as `/* microc: a small C */`.
fn options_after(source: &Source, start: usize) -> Result<Vec<Word<'_>>, Diagnostic> {
    let line = line_from(source, start);
    let rest = line["microc".len()..].trim_start_matches([':', '：', ' ', '\t']);
    let mark = &line[..line.len() - rest.len()];
    let (mut words, mut offset) = (Vec::new(), start + mark.len());
    for text in rest.split([' ', '\t', ',', '=']) {
        if !text.is_empty() {
            words.push(Word(text, Span::from(offset..offset + text.len())));
        }
        offset += text.len() + 1;
    }
    let Some(&first) = words.first() else { return Ok(words) };
    let name = first.0.trim_start_matches(DASHES);
    if mark.trim_end() == MARK && first.0.strip_prefix("--") == Some(name) && !name.is_empty() {
        return Ok(words);
    }
    // With no dash, `MicroC: scope and extent` is prose.
    let is_bare_extend =
        name == "extend" && words.get(1).is_some_and(|it| extension_names().contains(&it.0));
    if !is_bare_extend && (name == first.0 || !OPTIONS.contains(&name)) {
        return Ok(Vec::new());
    }
    let slip = Word(line, Span::from(start..first.1.end as usize));
    Err(refusal(slip, "this comment is almost one that sets options")
        .help(format!("write `{MARK} --{name}`, in small letters and with two plain hyphens")))
}

fn choice(language: Lang, option: Word, values: &[Word]) -> Result<Choices, Diagnostic> {
    let about = language.about();
    let offered = [
        ("--edition", !language.editions().is_empty()),
        ("--dialect", !language.dialects().is_empty()),
        ("--extend", !language.extensions().is_empty()),
        ("--pass", about.takes(RunOption::Rules)),
        ("--scope", about.takes(RunOption::Rules)),
        ("--check-overflow", about.takes(RunOption::OverflowCheck)),
        ("--division", about.takes(RunOption::Rounding)),
        ("--result", about.takes(RunOption::Result)),
        ("--seed", about.takes(RunOption::Seed)),
    ];
    let offered: Vec<_> = offered.iter().filter(|it| it.1).map(|it| it.0).collect();
    if !offered.contains(&option.0) {
        let message = format!("a {} program cannot set {}", about.title, quoted(option.0));
        return Err(refusal(option, message).help(choose_from(option.0, &offered)));
    }
    let names = |variants: Variants| variants.iter().map(|it| (it.0, it.0)).collect::<Vec<_>>();
    let mut choices = Choices::default();
    match (option.0, values) {
        ("--check-overflow", []) => choices.checks_overflow = true,
        ("--result", []) => choices.prints_result = true,
        ("--edition", &[it]) => choices.edition = Some(one_of(it, &names(language.editions()))?),
        ("--dialect", &[it]) => choices.dialect = Some(one_of(it, &names(language.dialects()))?),
        ("--pass", &[it]) => choices.passing = Some(one_of(it, &Passing::NAMED)?),
        ("--scope", &[it]) => choices.scoping = Some(one_of(it, &Scoping::NAMED)?),
        ("--division", &[it]) => choices.rounding = Some(one_of(it, &ROUNDINGS)?),
        ("--seed", &[it]) => {
            choices.seed = Some(it.0.parse().map_err(|_| refusal(it, "expected a number"))?);
        }
        ("--extend", [_, ..]) => {
            let known: Vec<_> = extension_names().into_iter().map(|it| (it, it)).collect();
            choices.extensions =
                values.iter().map(|&it| one_of(it, &known)).collect::<Result<_, _>>()?;
        }
        (_, []) => return Err(refusal(option, format!("`{}` needs a value", option.0))),
        (_, [.., last]) => return Err(refusal(*last, format!("{} is no option", quoted(last.0)))),
    }
    Ok(choices)
}

fn one_of<T: Copy>(word: Word, known: &[(&str, T)]) -> Result<T, Diagnostic> {
    known.iter().find(|it| it.0 == word.0).map(|it| it.1).ok_or_else(|| {
        let names: Vec<_> = known.iter().map(|it| it.0).collect();
        refusal(word, format!("{} is not a choice", quoted(word.0)))
            .help(choose_from(word.0, &names))
    })
}

fn refusal(word: Word, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(codes::INVALID_OPTION, message).at(word.1)
}
