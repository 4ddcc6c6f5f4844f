//! Properties that must hold for every input. Each is a function that panics if its property fails.
//! The seeded tests beside this file and the fuzz targets in `tests/fuzz` call them.

#[cfg(all(test, feature = "jit"))]
mod array_loops;
#[cfg(test)]
mod c_programs;
mod editing;
#[cfg(test)]
mod fixes;
#[cfg(test)]
mod growth;
#[cfg(test)]
mod rewriting;
#[cfg(test)]
mod seeded;
#[cfg(test)]
mod texts;
mod unrestricted;

pub use editing::answers_everything;

use self::unrestricted::ProgramKind;

use std::io;
use std::time::Duration;

use crate::base::capped::CappedBuffer;
use crate::base::diagnostic::Diagnostics;
use crate::base::fix::Safety;
use crate::base::host::{Files, Host};
use crate::base::limits::Limits;
use crate::base::load::load_source;
use crate::base::options::{Options, RunOption};
use crate::base::random::Random;
use crate::base::source::{Source, Span};
use crate::base::stack::with_deep_stack;
use crate::base::tree::Node;
use crate::ide::fixing;
use crate::microc::Extension;
use crate::settings::{LANGUAGES, Lang};
use crate::tester::generate::fit::read_syntax;
use crate::tester::generate::microc::plans;
use crate::tester::porting::{Errors, port};

/// One step of Mx or Fasto can be slow, so a step limit is not enough. Under a fuzzer a low memory
/// limit keeps steps short instead, since a time limit costs a thread for each run.
const TIME_LIMIT: Option<Duration> =
    if cfg!(fuzzing) { None } else { Some(Duration::from_secs(1)) };
const MAX_OUTPUT_BYTES: usize = 1 << 16;

/// Lets the properties run on the calling thread, whose stack must have 256 MiB.
#[cfg(fuzzing)]
pub fn prepare_for_fuzzing() {
    crate::base::stack::allow_calls_to_take(200 << 20);
    crate::base::memory::lower_limit(512 << 10);
}

/// Any bytes, run as a file and as REPL entries, give a result or diagnostics that point into the
/// source, and never a panic.
pub fn survives(language: &str, bytes: &[u8]) {
    let Ok(source) = load_source("input", bytes) else { return };
    let language = language_for(language, &source);
    with_deep_stack(|| {
        let mut options = Options { seed: Some(1), ..Options::default() };
        if language.about().takes(RunOption::Arguments) {
            options.arguments = vec![7, -2];
        }
        let analysis = language.analyse(&source);
        let checked = &analysis.diagnostics;
        // A run would only find the same syntax errors again.
        let ran =
            if analysis.has_syntax_errors { Ok(0) } else { run(language, &source, &options).1 };
        assert_tree_inside(analysis.tree.root(&source), &source);
        for symbol in analysis.symbols.iter() {
            symbol.definition.iter().chain(&symbol.uses).for_each(|&it| assert_inside(it, &source));
        }
        assert!(ran.as_ref().err().is_none_or(Diagnostics::has_errors), "failed without a reason");
        let tokens = language.tokens(&source).map(|token| token.span);
        let errors = spans(checked).chain(ran.as_ref().err().into_iter().flat_map(spans));
        tokens.chain(errors).for_each(|span| assert_inside(span, &source));

        // The prompt shares most of its code with files, so a fuzzer tries it less often.
        if cfg!(fuzzing) && !bytes.len().is_multiple_of(4) {
            return;
        }
        let mut session = language.session(&options);
        let mut entries: Vec<Source> = Vec::new();
        for text in source.text().split("\n\n").take(4) {
            let entry = Source::new("entry", text).placed_after(entries.last());
            session.readiness(&entry);
            let entered = with_host(TIME_LIMIT, |host| session.enter(&entry, host)).1;
            entries.push(entry);
            for span in entered.as_ref().err().into_iter().flat_map(spans) {
                assert_inside(span, crate::base::source::source_of(&entries, span));
            }
        }
        session.bindings();
    });
}

/// Any bytes, read as a `microc.toml` and as a syntax file, are accepted or get errors that point
/// into them. Translating with an accepted syntax file succeeds or reports an error.
pub fn settings_are_read(bytes: &[u8]) {
    let Ok(source) = load_source("microc.toml", bytes) else { return };
    if let Err(error) = crate::settings::ProjectFile::read(&source) {
        spans(&error.into()).for_each(|span| assert_inside(span, &source));
    }
    with_deep_stack(|| match read_syntax(&source) {
        Err(errors) => spans(&errors).for_each(|span| assert_inside(span, &source)),
        Ok(syntax) => {
            let plans = plans(Default::default(), &syntax, &Default::default());
            let program =
                Source::new("", "int g; int main() { if (1 < 2) print(g + -1); return 0; }");
            for plan in plans.into_iter().flatten() {
                let ported = port(&program, &plan.target, Errors::Refused);
                assert!(ported.err().is_none_or(|errors| errors.has_errors()));
            }
        }
    });
}

/// Formatting keeps the tree and every comment, and formatting again changes nothing. Gives false
/// for a text that the formatter refuses.
pub fn formatting_round_trips(bytes: &[u8]) -> bool {
    let Ok(before) = load_source("before", bytes) else { return false };
    with_deep_stack(|| {
        let language = language_for("microc", &before);
        let Ok(text) = formatted(language, &before) else { return false };
        let after = Source::new("after", text);
        let shape = |source| outline(language.analyse(source).tree.root(source));
        assert_eq!(shape(&before), shape(&after));
        let ink = |source: &Source| source.text().replace([' ', '\t', '\n'], "");
        assert_eq!(ink(&before), ink(&after));
        assert_eq!(formatted(language, &after).ok().as_deref(), Some(after.text()));
        true
    })
}

/// `fix` ends, keeps the words of every comment, leaves a correct program alone, and brings in no
/// new kind of error.
pub fn fixing_is_harmless(language: &str, bytes: &[u8]) {
    let Ok(before) = load_source("before", bytes) else { return };
    let language = language_for(language, &before);
    with_deep_stack(|| {
        let after = fixing::fix(language, &before, Safety::Guess).source;
        let analysis = language.analyse(&before);
        if !analysis.diagnostics.has_errors() {
            assert_eq!(before.text(), after.text());
        }
        // A syntax error can hide other errors, which would then wrongly look new.
        if !analysis.is_partial {
            for error in fixing::fix(language, &before, Safety::Safe).errors {
                assert!(
                    analysis.diagnostics.has_code(error.code),
                    "{error:?} is new in {}",
                    before.text()
                );
            }
        }
        // A fix may move a comment or change its delimiters, but must keep its words in order.
        let kept = words_in_comments(language, &after).concat().join(" ");
        let is_option =
            |words: &Vec<&str>| words.iter().any(|it| it.eq_ignore_ascii_case("microc"));
        for words in words_in_comments(language, &before).iter().filter(|it| !is_option(it)) {
            assert!(kept.contains(&words.join(" ")), "{words:?} is lost from {}", before.text());
        }
    });
}

/// The words of each comment line. Comments lie between tokens, but MicroC lexes `//` as a token.
fn words_in_comments(language: Lang, source: &Source) -> Vec<Vec<&str>> {
    let (mut comments, mut end) = (Vec::new(), 0);
    for token in language.tokens(source) {
        comments.push(source.slice(Span::new(end, token.span.start)));
        comments.extend(source.slice(token.span).strip_prefix("//"));
        end = token.span.end;
    }
    comments.push(source.slice(Span::new(end, source.span().end)));
    let words =
        |line| str::split(line, |it: char| !it.is_alphanumeric()).filter(|it| !it.is_empty());
    comments.into_iter().flat_map(str::lines).map(|line| words(line).collect()).collect()
}

/// The three engines give the same output, status and diagnostics, whether overflow wraps or fails.
/// Gives the output, and the code of the error if there is one, from the run that wraps.
#[cfg(feature = "jit")]
pub fn engines_agree(bytes: &[u8]) -> (String, Option<&'static str>) {
    use crate::base::options::{Engine, Overflow};
    let Ok(source) = load_source("input", bytes) else { return Default::default() };
    let language = language_for("microc", &source);
    let agreed_run = |overflow| {
        let [plain, walked, compiled] =
            [Engine::Plain, Engine::Walker, Engine::Jit].map(|engine| {
                let options = Options { engine, overflow, ..Options::default() };
                let (output, result) =
                    with_host(None, |host| language.run(&source, &options, host));
                (output, result.map_err(|errors| errors.into_iter().collect::<Vec<_>>()))
            });
        assert_eq!(plain, walked, "{}", source.text());
        assert_eq!(plain, compiled, "{}", source.text());
        plain
    };
    let [(output, result), _] =
        with_deep_stack(|| [Overflow::Wrap, Overflow::Fail].map(agreed_run));
    (output, result.err().map(|errors| errors[0].code.0))
}

/// A well-typed MicroC program with side effects in operands and arguments, and wrap-around.
pub fn unrestricted_program(seed: u64) -> String {
    let kind =
        [ProgramKind::Classic, ProgramKind::Typed, ProgramKind::Extended, ProgramKind::Extended]
            [seed as usize % 4];
    unrestricted::program(&mut Random::new(seed), kind, 0)
}

/// Like a typed `unrestricted_program`, but an expression sometimes has the wrong type.
#[cfg(test)]
pub fn mistyped_program(seed: u64) -> String {
    unrestricted::program(
        &mut Random::new(seed),
        [ProgramKind::Typed, ProgramKind::Extended][seed as usize % 2],
        1,
    )
}

/// Runs `check` on the seeds below `count`, on all cores, and counts how often it gives true.
#[cfg(test)]
fn count_seeds(count: u64, check: impl Fn(u64) -> bool + Sync) -> u64 {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let share = |first| (first..count).step_by(cores).filter(|&seed| check(seed)).count() as u64;
    std::thread::scope(|scope| {
        let spawn = |first| scope.spawn(move || with_deep_stack(|| share(first)));
        let threads: Vec<_> = (0..cores as u64).map(spawn).collect();
        threads.into_iter().map(|it| it.join().expect("the property holds")).sum()
    })
}

fn formatted(language: Lang, source: &Source) -> Result<String, Diagnostics> {
    language.formatter().expect("MicroC has one").format(source)
}

fn assert_tree_inside(node: Node, source: &Source) {
    assert_inside(node.span, source);
    for child in node.children {
        assert_tree_inside(child, source);
    }
}

/// The text chooses MicroC's extensions, so that a fuzzer reaches each set of them.
fn language_for(name: &str, source: &Source) -> Lang {
    let has = |signs: &[&str]| signs.iter().any(|sign| source.text().contains(sign));
    let mut extensions = Extension::all().map(Extension::name).collect::<Vec<_>>();
    if !has(&["const", "][", "putint"]) {
        // `conversions` and `c-spelling` would hide errors that the fuzzer should reach.
        extensions
            .retain(|&name| has(&["[", "%"]) && name != "conversions" && name != "c-spelling");
    }
    language_named(name).extended(&extensions)
}

fn language_named(name: &str) -> Lang {
    *LANGUAGES.iter().find(|it| it.about().name == name).expect("no such language is built in")
}

fn run(language: Lang, source: &Source, options: &Options) -> (String, Result<u8, Diagnostics>) {
    with_host(TIME_LIMIT, |host| language.run(source, options, host))
}

fn with_host<T>(
    timeout: Option<Duration>,
    action: impl FnOnce(&mut Host) -> Result<T, Diagnostics>,
) -> (String, Result<T, Diagnostics>) {
    let limits = Limits { max_steps: Some(2000), max_depth: 50, timeout };
    let (mut output, mut input, mut files) =
        (CappedBuffer::new(MAX_OUTPUT_BYTES), &b"3\n-1 x\ntrue\n"[..], OneFile(Vec::new()));
    let mut host = Host::new(&mut output, limits);
    host.input = Some(&mut input);
    host.files = Some(&mut files);
    let result = action(&mut host);
    let result = host.finish(result);
    drop(host);
    (String::from_utf8_lossy(output.written()).into_owned(), result)
}

fn spans(diagnostics: &Diagnostics) -> impl Iterator<Item = Span> {
    diagnostics.iter().flat_map(|it| it.labels.iter().map(|label| label.span))
}

fn assert_inside(span: Span, source: &Source) {
    assert!(span.start <= span.end && source.span().contains(span), "{span:?} is outside");
    // `slice` panics if the span splits a UTF-8 character.
    source.slice(span);
}

fn outline(node: Node) -> String {
    let children: String = node.children.map(outline).collect();
    format!("({} {:?} {:?}{children})", node.kind, node.value, node.role)
}

/// Every path names the same file, in memory.
struct OneFile(Vec<u8>);

impl Files for OneFile {
    fn read(&mut self, _: &str, limit: usize) -> io::Result<Vec<u8>> {
        Ok(self.0.iter().copied().take(limit).collect())
    }

    fn write(&mut self, _: &str, bytes: &[u8]) -> io::Result<()> {
        self.0 = bytes.to_vec();
        Ok(())
    }

    fn write_picture(&mut self, extension: &str, _: &[u8]) -> io::Result<String> {
        Ok(format!("picture.{extension}"))
    }
}
