//! A program's own options, in a comment such as `/* microc: --extend arrays --pass name */`.

use super::choices::Choices;
use super::languages::{Lang, Variants, extension_names};
use crate::base::codes;
use crate::base::diagnostic::Diagnostic;
use crate::base::options::{Passing, ROUNDINGS, RunOption, Scoping};
use crate::base::source::{Source, Span};
use crate::base::suggestion::choose_from;
use crate::base::text::quoted;

const MARK: &str = "microc:";
/// How the comments of all the languages start. A `*` starts a later line of one.
const OPENERS: [char; 6] = ['*', '/', '#', '{', ';', '%'];

/// A piece of the source.
#[derive(Clone, Copy)]
struct Word<'a>(&'a str, Span);

/// Several such comments add up.
pub fn read(language: Lang, source: &Source) -> Result<Choices, Diagnostic> {
    let mut choices = Choices::default();
    let mut start = 0;
    for line in source.text().split_inclusive('\n') {
        let mut words = words_of(line, start).into_iter().peekable();
        while let Some(option) = words.next() {
            let mut values = Vec::new();
            while let Some(value) = words.next_if(|it| !it.0.starts_with("--")) {
                values.push(value);
            }
            choices = choice(language, option, &values)?.over(&choices);
        }
        start += line.len();
    }
    Ok(choices)
}

/// Nothing unless an option follows the mark, so `/* microc: a small C */` is a plain comment.
fn words_of(line: &str, line_start: usize) -> Vec<Word<'_>> {
    let Some((before, after)) = line.split_once(MARK) else { return Vec::new() };
    let is_in_comment = before.trim().is_empty() || before.trim_end().ends_with(OPENERS);
    if !is_in_comment || before.contains('"') || !after.trim_start().starts_with("--") {
        return Vec::new();
    }
    let options = after.split(['*', '}']).next().unwrap_or_default();
    let (mut words, mut start) = (Vec::new(), line_start + before.len() + MARK.len());
    for text in options.split([' ', '\t', '\n', ',', '=']) {
        if !text.is_empty() {
            words.push(Word(text, Span::new(start as u32, (start + text.len()) as u32)));
        }
        start += text.len() + 1;
    }
    words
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
