//! A portable program, with what it prints.

use rustc_hash::FxHashMap;

use super::lower::lower;
use super::portable::is_portable;
use super::spelling::{self, Change, Quirk};
use super::uses::features;
use super::{build, operations};
use crate::base::capped::CappedBuffer;
use crate::base::host::Host;
use crate::base::limits::Limits;
use crate::base::options::{Options, Overflow};
use crate::base::output::with_status;
use crate::base::source::{Source, Span};
use crate::microc::ast::Program;
use crate::microc::check;
use crate::microc::features::{Extension, Feature};
use crate::microc::front::{parse, parse_as_written};
use crate::microc::interpreter::{self, Globals, Value};
use crate::microc::syntax::builtins::Builtin;
use crate::microc::syntax::choice::Request;
use crate::microc::syntax::format::format;
use crate::microc::syntax::text::Text;
use crate::microc::syntax::value::{Type, Word};
use crate::tester::porting::{
    Key, PortabilityObserver, Style, Syntax, Target, WriteOptions, rename, write,
};

/// Calls nest at most 20 deep including `main`, which this limit does not count.
const MAX_DEPTH: usize = 19;
const MAX_STEPS: u64 = 2000;
const MAX_OUTPUT_BYTES: usize = 4096;
/// Every program that reads gets these numbers, so shrinking never has to change the input.
const INPUT: [i32; 13] = [7, -3, 12, 0, -41, 5, 1, -8, 100, 2, -1, 29, -16];

#[derive(Clone)]
pub struct Sample {
    /// The program in the target's language.
    pub text: String,
    /// The keys of the templates that `text` was written with. Empty for MicroC's own syntax.
    pub keys: Vec<Key>,
    pub output: String,
    /// None where the program reads nothing.
    pub input: Option<String>,
    /// For each line of the output, the exact float that it shows, if it shows one.
    pub floats: Vec<Option<f64>>,
    pub(super) target: Target,
    /// The MicroC text without quirks of spelling. The spans in `program` refer to this text.
    pub(super) tidy_text: String,
    pub(super) quirks: Vec<Quirk>,
    pub(super) program: Program,
    /// The last value of each expression that was evaluated.
    pub(super) values: FxHashMap<Span, Word>,
    features_of_values: Vec<Feature>,
}

impl Sample {
    /// None unless the program is portable and within the target. The tree is printed and parsed
    /// again first, so that the checks apply to the text that the compiler gets.
    pub(super) fn new(proposal: &Program, target: &Target) -> Option<Self> {
        let lowered = match target.is_reduced() {
            true => Some(lower(&operations::with_stand_ins(proposal, target), target)?),
            false => None,
        };
        let proposal = lowered.as_ref().unwrap_or(proposal);
        let uses_other_bases = target.has(Extension::CSpelling);
        let in_microc = WriteOptions {
            may_omit_braces: true,
            uses_other_bases,
            ..target.write_options(proposal)
        };
        let text_of =
            |program: &Program| Some(write(program, Syntax::microc(), in_microc).ok()?.text);
        let text = format(&Source::new("", text_of(proposal)?), target.choice());
        let mut program = parsed(&text, target)?;
        let checked = check::check_strictly(&mut program).ok()?;
        let used = operations::used(checked.program(), target);
        let mut all =
            features(checked.program()).into_iter().chain(used.iter().map(|it| it.feature()));
        if !is_portable(checked, target) || !all.all(|it| target.has(it)) {
            return None;
        }

        // To run the program, replace each operation's stub with its definition from `means`.
        let mut runnable = None;
        if !used.is_empty() {
            let own = text_of(&operations::without_functions(checked.program(), target))?;
            runnable = Some(parsed(&used.iter().fold(own, |text, it| text + &it.means), target)?);
        }
        let checked = match &mut runnable {
            Some(program) => check::check_strictly(program).ok()?,
            None => checked,
        };
        let checked_program = checked.program();
        let mut output = CappedBuffer::new(MAX_OUTPUT_BYTES);
        let limits = Limits { max_steps: Some(MAX_STEPS), max_depth: MAX_DEPTH, timeout: None };
        let input: String = INPUT.repeat(4).iter().map(|it| format!("{it}\n")).collect();
        let mut unread = input.as_bytes();
        let mut host = Host::new(&mut output, limits);
        host.input = Some(&mut unread);
        let mut recorder = PortabilityObserver::default();
        let mut globals = Globals::of(checked_program).ok()?;
        let options = Options { overflow: Overflow::Fail, ..Options::default() };
        let result = interpreter::run(checked, &mut globals, &options, &mut host, &mut recorder);
        let has_ended = host.finish(result.map_err(Into::into)).is_ok();
        drop(host);
        let read = &input[..input.len() - unread.len()];
        let (ways, printed) = (&target.syntax.output, &recorder.printed);
        let output: String =
            printed.iter().map(|&(by, it)| ways.text(checked_program, by, it)).collect();
        let output = target.syntax.status.map_or(output.clone(), |it| with_status(&output, it));
        let is_in_range = !recorder.is_unportable
            && (!target.syntax.is_foreign || printed.iter().all(|it| ways.is_agreed(it.1)))
            && recorder.largest_integer <= target.largest_integer()
            && recorder.features.iter().all(|&it| target.has(it));
        let floats = floats_by_line(checked_program, &recorder.printed);
        let sample = (has_ended && is_in_range).then(|| Self {
            tidy_text: text,
            text: String::new(),
            keys: Vec::new(),
            output,
            input: (!read.is_empty()).then(|| format!("{read}\n")),
            floats,
            target: target.clone(),
            quirks: Vec::new(),
            program,
            // With operations, the program that ran had different spans, so its values are no use.
            values: if used.is_empty() { recorder.latest } else { FxHashMap::default() },
            features_of_values: recorder.features,
        })?;
        sample.spelt()
    }

    pub(super) fn with_quirks(self, quirks: Vec<Quirk>) -> Self {
        Self { quirks, ..self.clone() }.spelt().unwrap_or(self)
    }

    /// Fills in `text`, which the compiler is given. None if the syntax cannot express the program.
    fn spelt(self) -> Option<Self> {
        if !self.target.syntax.is_foreign {
            let changes = spelling::changes(&self.tidy_text, self.target.choice(), &self.quirks);
            return Some(self.with_changes(&changes));
        }
        let comment = self.quirks.iter().find_map(|quirk| match quirk {
            Quirk::Comment(_) | Quirk::LoneComment => Some(Key::Comment),
            Quirk::LineComment(_) => Some(Key::LineComment),
            _ => None,
        });
        let write_options = WriteOptions { comment, ..self.write_options() };
        let written = write(&self.program, &self.target.syntax, write_options).ok()?;
        let text = rename(&written.text, &self.target.syntax.renamings);
        let has_parentheses = written.keys.contains(&Key::Parentheses);
        (!has_parentheses || self.target.has(Feature::Parentheses)).then_some(Self {
            text,
            keys: written.keys,
            ..self
        })
    }

    fn write_options(&self) -> WriteOptions {
        WriteOptions {
            uses_other_bases: self.target.has(Extension::CSpelling),
            ..self.target.write_options(&self.program)
        }
    }

    pub(super) fn with_changes(self, changes: &[Change]) -> Self {
        let text = spelling::apply(&self.tidy_text, changes);
        Self { text: rename(&text, &self.target.syntax.renamings), ..self }
    }

    /// The features that the program uses, most basic first.
    pub fn features(&self) -> Vec<Feature> {
        let mut features = features(&self.program);
        let text = |write_options| {
            write(&self.program, &self.target.syntax, write_options).ok().map(|it| it.text)
        };
        for (feature, without) in [
            (Feature::Precedence, WriteOptions { parenthesises_all: true, ..self.write_options() }),
            (
                Extension::CSpelling.into(),
                WriteOptions { uses_other_bases: false, ..self.write_options() },
            ),
        ] {
            features.extend((text(without) != text(self.write_options())).then_some(feature));
        }
        features.extend(&self.features_of_values);
        features.extend(self.quirks.iter().map(|quirk| quirk.feature()));
        let own = operations::used(&self.program, &self.target).into_iter().map(|it| it.feature());
        Feature::all().into_iter().filter(|it| features.contains(it)).chain(own).collect()
    }

    /// The program, changed as little as possible so that it does not use the feature.
    pub fn without(&self, feature: Feature) -> Option<Self> {
        let quirks = self.quirks.iter().copied().filter(|it| it.feature() != feature).collect();
        Some(Self::new(&self.program, &self.target.lacking([feature]))?.with_quirks(quirks))
    }

    /// The same program, but it prints a line before anything else, and so shows that it started.
    pub fn announcing_its_start(&self) -> Option<Self> {
        let mut program = self.program.clone();
        let (main, announcement) =
            (program.main()?, build::show(&program.names, Type::Int, build::integer(0)));
        let body = &mut program.functions[main].body;
        body.insert(body.iter().take_while(|it| it.declaration().is_some()).count(), announcement);
        Some(Self::new(&program, &self.target)?.with_quirks(self.quirks.clone()))
    }
}

/// Whether a user's program obeys the same rules of portability as the generated programs.
pub fn is_portable_source(source: &Source, request: Request) -> bool {
    parse(source, request)
        .is_ok_and(|it| Sample::new(&it, &Target::new(it.features, Style::Plain)).is_some())
}

pub(super) fn parsed(text: &str, target: &Target) -> Option<Program> {
    let mut program = parse_as_written(&Text::new(&Source::new("", text), target.choice()))?;
    build::intern_builtins(&mut program.names);
    Some(program)
}

fn floats_by_line(program: &Program, printed: &[(Builtin, Value)]) -> Vec<Option<f64>> {
    let lines = |&(builtin, value): &(Builtin, Value)| match value {
        _ if !builtin.is_printer() => vec![None; usize::from(builtin == Builtin::PutCh)],
        Value::Float(number) => vec![Some(number)],
        Value::String(bits) => vec![None; program.string(bits).split('\n').count()],
        _ => vec![None],
    };
    printed.iter().flat_map(lines).collect()
}
