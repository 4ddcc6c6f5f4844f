//! Rewrites a program that someone wrote in MicroC into the language of a syntax file.

use super::keys::Key;
use super::recorder::PortabilityObserver;
use super::renaming::rename;
use super::target::Target;
use super::writer::{Unsupported, write};
use crate::base::capped::CappedBuffer;
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::limits::Limits;
use crate::base::options::Options;
use crate::base::source::{Source, Span};

use super::output::Output;
use crate::base::output::same_lines;
use crate::microc::ast::{Callee, ExprKind, Function, Op, Program, StmtKind};
use crate::microc::check::{Checked, Effects};
use crate::microc::codes;
use crate::microc::features::{Dialect, Extension, Feature, Part};
use crate::microc::front::{FrontEndResult, Strictness, errors_of, read, with_checked};
use crate::microc::interpreter::{self, Event, Globals, Memory, Observer};
use crate::microc::syntax::builtins::Builtin;
use crate::microc::syntax::choice::Request;
use crate::microc::syntax::value::Type;
use crate::tester::generate::microc::uses::features;

const MAX_STEPS: u64 = 50_000_000;
const MAX_OUTPUT_BYTES: usize = 16 << 20;

#[derive(Clone, Copy, PartialEq)]
pub enum Errors {
    Refused,
    /// The program is a test that must be rejected, so its mistake must survive.
    Kept,
}

pub fn port(source: &Source, target: &Target, errors: Errors) -> Result<String, Diagnostics> {
    let request = request_for(target);
    let reading = read(source, request);
    let is_refused = errors == Errors::Refused && reading.findings.has_errors();
    if reading.syntax_errors.has_errors() || is_refused {
        return Err(errors_of(source, request));
    }
    let program = &reading.program;
    if program.dialect() == Dialect::Classic {
        return Err(needs("classic MicroC's integers as conditions")
            .help("give every function a result type")
            .into());
    }
    // These features affect only the look: the writer avoids them without changing the meaning.
    let is_only_a_look = |feature| {
        matches!(
            feature,
            Feature::UnbracedBody
                | Feature::LateGlobals
                | Feature::Parentheses
                | Feature::PRINTBIG
                | Feature::Part(Part::SeveralNames)
        )
    };
    let text = write_keeping_mistakes(program, target).map_err(|lack| {
        let place = Some(lack.place).filter(|it| !it.is_empty());
        needs(&lack.what).maybe_label(place, "")
    })?;
    let mut used = features(program);
    // `main` is written last, so its calls never come before a definition.
    let calls_ahead = |(index, it): (usize, &Function)| {
        Some(index) != program.main() && it.callees().iter().any(|&callee| callee > index)
    };
    used.retain(|&it| {
        it != Feature::CallBeforeDefinition
            || !target.syntax.is_foreign
            || program.functions.iter().enumerate().any(calls_ahead)
    });
    match used.into_iter().find(|&it| !target.has(it) && !is_only_a_look(it)) {
        Some(feature) => Err(needs(&format!("`{feature}`")).into()),
        None => Ok(text),
    }
}

/// Leaves the edition to be detected from the program, unless the target is a reduced edition.
fn request_for(target: &Target) -> Request {
    let edition = Some(target.features.edition).filter(|it| it.is_reduced());
    Request { edition, extensions: target.features.extensions, ..Request::default() }
}

fn needs(what: &str) -> Diagnostic {
    Diagnostic::error(codes::NOT_IN_SYNTAX, format!("this needs {what}, which the language lacks"))
}

/// Writes a program that may have mistakes. Fails if a mistake would vanish in the target language,
/// as a missing `main` does in a language without `main`.
pub fn write_keeping_mistakes(program: &Program, target: &Target) -> Result<String, Unsupported> {
    let lack = |what: &str| Err(Unsupported { what: what.to_owned(), place: Span::default() });
    let names = || program.functions.iter().map(|it| program.names.text(it.name()));
    let has_plain_main = names().filter(|&it| it == "main").count() == 1
        && program.main().is_some_and(|main| {
            let main = &program.functions[main];
            let returns_wrongly = main.body.last().is_some_and(|last| {
                last.exprs()
                    .any(|it| it.wanted.is_some() && matches!(last.kind, StmtKind::Return(_)))
            });
            main.formals.is_empty() && !returns_wrongly
        });
    if target.syntax.has_own_main() && !has_plain_main {
        return lack("a `main` that is an ordinary function");
    }
    let mut misuses_builtin = names().any(|name| program.features.builtin(name).is_some());
    for function in &program.functions {
        function.walk(&mut |expr| {
            if let ExprKind::Call(call) = &expr.kind {
                misuses_builtin |= matches!(call.callee, Callee::Builtin(_))
                    && call.actuals.iter().any(|it| it.wanted.is_some());
            }
        });
    }
    if misuses_builtin && !target.syntax.keeps(|key| matches!(key, Key::Print(_))) {
        return lack("MicroC's own built-ins");
    }
    let written = write(program, &target.syntax, target.write_options(program))?;
    if written.keys.contains(&Key::Parentheses) && !target.has(Feature::Parentheses) {
        return lack("`parentheses`");
    }
    Ok(rename(&target.laid_out(written.text), &target.syntax.renamings))
}

/// Refuses a test that a correct compiler for the target could fail. `expected` is its output.
pub fn check_is_fair(source: &Source, target: &Target, expected: &str) -> Result<(), Diagnostics> {
    let FrontEndResult { program, findings, .. } = read(source, request_for(target));
    if !target.syntax.is_foreign || findings.has_errors() {
        return Ok(());
    }
    if findings.has_code(codes::UNASSIGNED_LOCAL) {
        return Err(needs("a value in a local that was never assigned").into());
    }
    let effects = Effects::new(&program);
    let mut may_skip_effects = false;
    for function in &program.functions {
        if !effects.is_order_free(&program, function) {
            return Err(needs("MicroC's order of evaluation").into());
        }
        effects.visit(function, &mut |expr, operands| {
            may_skip_effects |= expr.logical().is_some() && operands[1].has_writes()
        });
    }
    // The target's `&&` short-circuits, but the test may expect both operands to be evaluated.
    if may_skip_effects {
        let printed = with_checked(source, request_for(target), Strictness::Full, |checked| {
            let mut printer = Printer {
                program: checked.program(),
                ways: &Output::default(),
                output: String::new(),
            };
            watch(checked, &mut printer)?;
            Ok(printer.output)
        })?;
        if !same_lines(expected, &printed) {
            return Err(needs("an `&&` or `||` that runs both its sides").into());
        }
    }
    Ok(())
}

/// What the program prints in the target language. None if that language prints as MicroC does.
/// Fails if the run meets values that the language lacks, such as a negative operand of `%`.
pub fn ported_output(source: &Source, target: &Target) -> Result<Option<String>, Diagnostics> {
    with_checked(source, request_for(target), Strictness::Full, |checked| {
        let program = checked.program();
        let used = features(program);
        let may_lack_values = [
            (Feature::Extension(Extension::Remainder), Feature::Part(Part::NegativeRemainder)),
            (Feature::Part(Part::Compound(Op::Rem)), Feature::Part(Part::NegativeRemainder)),
            (Feature::Type(Type::Float), Feature::DoublePrecision),
        ]
        .iter()
        .any(|&(basis, values)| used.contains(&basis) && !target.has(values));
        if may_lack_values {
            let mut recorder = PortabilityObserver::default();
            watch(checked, &mut recorder)?;
            if let Some(feature) = recorder.features.into_iter().find(|&it| !target.has(it)) {
                return Err(needs(&format!("`{feature}`")).into());
            }
        }
        if target.syntax.output == Default::default() {
            return Ok(None);
        }
        let mut printer = Printer { program, ways: &target.syntax.output, output: String::new() };
        watch(checked, &mut printer)?;
        Ok(Some(printer.output))
    })
}

fn watch(checked: Checked, observer: &mut impl Observer) -> Result<(), Fault> {
    let mut unused = CappedBuffer::new(MAX_OUTPUT_BYTES);
    let mut host =
        Host::new(&mut unused, Limits { max_steps: Some(MAX_STEPS), ..Limits::default() });
    let mut globals = Globals::of(checked.program())?;
    interpreter::run(checked, &mut globals, &Options::default(), &mut host, observer)?;
    Ok(())
}

struct Printer<'a> {
    program: &'a Program,
    ways: &'a Output,
    output: String,
}

impl Observer for Printer<'_> {
    fn observe(&mut self, event: Event, _: Memory, _: &mut Host) -> Result<(), Fault> {
        match event {
            Event::Printing(Builtin::PrintBig, _, place) => {
                let message = "the pictures of `printbig` cannot be worked out anew for `[output]`";
                return Err(Diagnostic::error(codes::NOT_IN_SYNTAX, message).at(place).into());
            }
            Event::Printing(builtin, value, _) => {
                self.output += &self.ways.text(self.program, builtin, value);
            }
            _ => {}
        }
        Ok(())
    }
}
