//! The feature gate. The grammar parses all the C that we know, and the checker adds names and
//! types. This one pass then reports each construct that the edition and its extensions lack.
//!
//! A report carries a rewrite where one edit keeps the meaning. For the other reports,
//! `switching.rs` decides which extensions to switch on.

mod conversions;
mod declarations;
mod illegal_names;
mod meaning_of_c;
mod operators;
mod outside_function;
mod printing;
mod shorthands;
mod spelling;
mod statements;
pub mod switching;
#[cfg(test)]
mod testing;

use std::cell::OnceCell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Edition, Extension, Extensions, Feature};
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::names::Name;
use crate::base::source::Span;
use crate::microc::ast::{Expr, ExprKind, Precedence, Program};
use crate::microc::check::{Effect, Effects};
use crate::microc::syntax::text::Text;

/// What the gate has found in a program.
pub struct Verdict {
    pub reports: Vec<Report>,
    /// The checker's errors, except those that a report has replaced.
    pub checkers_errors: Diagnostics,
    /// The extensions that would change this program's meaning, as `increment` changes `--x`.
    pub would_reinterpret: Extensions,
}

pub struct Report {
    /// A fix in this diagnostic rewrites the code, and switches on no extension.
    pub diagnostic: Diagnostic,
    pub subject: Subject,
    pub remedy: Remedy,
}

/// What a report objects to.
#[derive(Clone, Copy, PartialEq)]
pub enum Subject {
    /// How something is written. Like a syntax error, this stops `fmt` and `ast`.
    Form,
    /// Where something stands. Such a report may be only a side effect of a syntax error.
    Position,
    /// What well-formed text means. Such a report is treated like the checker's errors.
    Meaning,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Remedy {
    /// No extension helps, so only a rewrite can mend the code.
    Rewrite,
    /// Use the rewrite if it is safe, and otherwise switch the extensions on.
    RewriteOrSwitch(Extensions),
    /// Switch the extensions on, and use the rewrite only if they cannot be switched on.
    SwitchOrRewrite(Extensions),
    /// The extensions would accept the code, but it may well be a mistake, so they are only named.
    MentionSwitch(Extensions),
    /// The code is valid MicroC, but the file is C, and only these extensions give it C's meaning.
    MeaningOfC(Extensions),
    /// No extension gives the code C's meaning, so no other fix in the file is safe.
    Unfixable,
}

/// Runs the gate. `damage` has the spans in which syntax-error recovery changed the tokens.
pub fn pass(
    program: &Program,
    text: &Text,
    damage: &[Span],
    checkers_errors: Diagnostics,
) -> Verdict {
    let errors = checkers_errors.iter().filter(|it| it.is_error());
    let mut gate = Gate {
        program,
        text,
        is_c: meaning_of_c::has_sign_of_c(text) && program.features.edition != Edition::SysY,
        is_damaged: false,
        reports: Vec::new(),
        checkers_errors: errors.filter_map(|it| Some((it.span()?, it))).collect(),
        taken: FxHashSet::default(),
        would_reinterpret: Extensions::NONE,
        function_names: program.functions.iter().map(|it| it.name()).collect(),
        effects: OnceCell::new(),
    };
    gate.program(damage);
    let Gate { reports, taken, would_reinterpret, .. } = gate;
    let is_taken =
        |error: &Diagnostic| error.is_error() && error.span().is_some_and(|it| taken.contains(&it));
    Verdict {
        reports,
        checkers_errors: checkers_errors.filter(|it| !is_taken(it)),
        would_reinterpret,
    }
}

impl Verdict {
    /// Counts the errors of both the gate and the checker.
    pub fn error_count(&self) -> usize {
        let own = self.reports.iter().filter(|report| report.diagnostic.is_error());
        own.count() + self.checkers_errors.error_count()
    }
}

struct Gate<'a> {
    program: &'a Program,
    text: &'a Text<'a>,
    /// Whether the text shows that it was written as C.
    is_c: bool,
    /// Whether error recovery guessed part of the current declaration, so that no fix is offered.
    is_damaged: bool,
    reports: Vec<Report>,
    /// The checker's errors that no report has replaced yet, keyed by span.
    checkers_errors: FxHashMap<Span, &'a Diagnostic>,
    taken: FxHashSet<Span>,
    would_reinterpret: Extensions,
    function_names: FxHashSet<Name>,
    effects: OnceCell<Effects>,
}

/// Where an expression stands.
#[derive(Clone, Copy, PartialEq)]
enum Position {
    /// As a statement, or as the first or last clause of a `for`.
    Discarded,
    /// The value is used. An expression of a looser precedence would need parentheses here.
    Value(Precedence),
}

impl Gate<'_> {
    fn program(&mut self, damage: &[Span]) {
        let (program, text) = (self.program, self.text);
        // In a C file, the tokens that recovery skipped may have a meaning that a fix must keep.
        let is_all_damaged =
            text.is_script || (!damage.is_empty() && (self.is_c || !text.is_balanced()));
        let is_damaged = |span: Span| {
            let next = damage.get(damage.partition_point(|place| place.end < span.start));
            is_all_damaged || next.is_some_and(|place| place.start <= span.end)
        };
        self.bare_statements();
        self.is_damaged = self.is_c && is_all_damaged;
        self.spelling();
        self.illegal_names();
        self.is_damaged = is_all_damaged;
        self.headers();
        // At the prompt, the program also holds what earlier entries declared.
        let is_in_text = |span: Span| text.source.span().contains(span);
        for global in program.globals.iter().filter(|it| is_in_text(it.span)) {
            self.is_damaged = is_damaged(global.span);
            self.global(global);
        }
        for function in program.functions.iter().filter(|it| is_in_text(it.span)) {
            self.is_damaged = is_damaged(function.span);
            self.function(function);
        }
    }

    fn expr(&mut self, expr: &Expr, position: Position) {
        let first_report = self.reports.len();
        self.link(expr, position);
        if expr.logical().is_some() {
            self.short_circuit(expr, first_report);
        }
    }

    /// Checks `expr` and its operands, but leaves `short_circuit` to the top of an `&&`/`||` chain.
    fn link(&mut self, expr: &Expr, position: Position) {
        self.call(expr, position);
        self.operator(expr, position);
        self.conversions(expr, position);
        for (index, operand) in expr.operands().enumerate() {
            let least = match (&expr.kind, index) {
                _ if operand.has_parentheses => Precedence::Assignment,
                (ExprKind::Binop(binop), 0) => binop.op.precedence(),
                (ExprKind::Binop(binop), _) => binop.op.precedence().tighter(),
                (ExprKind::Unop(_), _) => Precedence::Prefix,
                (ExprKind::Conditional(_), _) => Precedence::Or,
                _ => Precedence::Assignment,
            };
            if expr.logical().is_some() && operand.logical().is_some() {
                self.link(operand, Position::Value(least));
            } else {
                self.expr(operand, Position::Value(least));
            }
        }
    }

    fn lacks(&self, feature: impl Into<Feature>) -> bool {
        !self.program.features.has(feature)
    }

    /// The error that `table.rs` gives for using the extension while it is off.
    fn error_for(&self, extension: Extension, span: Span) -> Diagnostic {
        self.error_naming(extension.row().noun, extension, span)
    }

    /// As `error_for`, but names one of the extension's several constructs, such as `--`.
    fn error_naming(&self, construct: &str, extension: Extension, span: Span) -> Diagnostic {
        let message = format!("{} has no {construct}", self.program.features.edition.language());
        self.naming_option(Diagnostic::error(extension.row().code, message).at(span), extension)
    }

    /// Adds the extension's help from `table.rs`, and a note that names its `--extend` option.
    fn naming_option(&self, error: Diagnostic, extension: Extension) -> Diagnostic {
        let error = error.help(self.program.features.help_for(extension));
        match self.program.features.edition {
            Edition::SysY => error,
            edition => error.note(extension.note(edition.dialect())),
        }
    }

    /// Reports a construct that the extension would accept.
    fn refuse(&mut self, error: Diagnostic, extension: Extension) {
        self.report(error, Subject::Form, Remedy::RewriteOrSwitch(extension.into()));
    }

    fn report(&mut self, diagnostic: Diagnostic, subject: Subject, remedy: Remedy) {
        self.reports.push(match remedy {
            Remedy::MeaningOfC(_) | Remedy::Unfixable => Report { diagnostic, subject, remedy },
            _ if self.is_damaged => {
                Report { diagnostic: diagnostic.without_fix(), subject, remedy: Remedy::Rewrite }
            }
            _ => Report { diagnostic, subject, remedy },
        });
    }

    /// Removes and gives the checker's error at `place`, so that a report can replace it.
    fn take_error(&mut self, place: Span) -> Option<Diagnostic> {
        let error = self.checkers_errors.remove(&place)?;
        self.taken.insert(place);
        Some(error.clone())
    }

    /// The expression's side effects. The analysis is rarely needed, so it runs on first use.
    fn effect_of(&self, expr: &Expr) -> Effect {
        self.effects.get_or_init(|| Effects::new(self.program)).of(expr)
    }
}

impl Position {
    fn least_precedence(self) -> Precedence {
        match self {
            Position::Discarded => Precedence::Assignment,
            Position::Value(least) => least,
        }
    }
}
