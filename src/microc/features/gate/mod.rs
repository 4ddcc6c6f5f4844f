//! The gate. The grammar parses all the C that we know, and the checker gives it names and types.
//! This one pass then reports each construct that the edition and its extensions lack.
//!
//! A report carries a rewrite where one edit keeps the meaning. `switching.rs` decides which
//! extensions are switched on for the rest.

mod conversions;
mod declarations;
mod illegal_names;
mod meaning_of_c;
mod operators;
mod outside_function;
mod printing;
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
    /// The checker's errors, less those that a report has taken over.
    pub checkers_errors: Diagnostics,
    /// The extensions that would change the meaning of some text here, as `increment` does `--x`.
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
    /// Where something stands, which may be the echo of a syntax error.
    Position,
    /// What well-formed text means. This counts as an error of the checker's.
    Meaning,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Remedy {
    /// No extension helps.
    Rewrite,
    /// The extensions are switched on, unless there is a safe rewrite.
    RewriteOrSwitch(Extensions),
    /// The rewrite is a last resort, for where the extensions cannot be switched on.
    SwitchOrRewrite(Extensions),
    /// The extensions would run it, but it is as likely to be a mistake, so they are only named.
    MentionSwitch(Extensions),
    /// The code is valid MicroC, but the file is C, and only these extensions give it C's meaning.
    MeaningOfC(Extensions),
    /// No extension gives it C's meaning, so no other fix in the file is safe.
    BeyondUs,
}

/// `damage` is where recovery changed the tokens.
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
    /// The checker's errors count too.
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
    /// Whether the tree that is being walked is partly a guess, so that no fix can rest on it.
    is_damaged: bool,
    reports: Vec<Report>,
    /// By the place of each.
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
        // In C, the tokens that recovery skipped may have a meaning that must be kept.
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

    /// A chain of `&&` and `||` is judged as a whole, so its links come here and not to `expr`.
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

    /// The table's error for a use of the extension.
    fn error_for(&self, extension: Extension, span: Span) -> Diagnostic {
        self.error_naming(extension.row().noun, extension, span)
    }

    /// As `error_for`, for a construct that is only one of those that the extension adds.
    fn error_naming(&self, construct: &str, extension: Extension, span: Span) -> Diagnostic {
        let message = format!("{} has no {construct}", self.program.features.edition.language());
        self.naming_option(Diagnostic::error(extension.row().code, message).at(span), extension)
    }

    /// Adds the table's help, and the note that names the option.
    fn naming_option(&self, error: Diagnostic, extension: Extension) -> Diagnostic {
        let error = error.help(self.program.features.help_for(extension));
        match self.program.features.edition {
            Edition::SysY => error,
            edition => error.note(extension.note(edition.dialect())),
        }
    }

    /// Reports the form of something that the extension would run.
    fn refuse(&mut self, error: Diagnostic, extension: Extension) {
        self.report(error, Subject::Form, Remedy::RewriteOrSwitch(extension.into()));
    }

    fn report(&mut self, diagnostic: Diagnostic, subject: Subject, remedy: Remedy) {
        self.reports.push(match remedy {
            Remedy::MeaningOfC(_) | Remedy::BeyondUs => Report { diagnostic, subject, remedy },
            _ if self.is_damaged => {
                Report { diagnostic: diagnostic.without_fix(), subject, remedy: Remedy::Rewrite }
            }
            _ => Report { diagnostic, subject, remedy },
        });
    }

    /// Takes over the checker's error at this place, if there is one.
    fn take_error(&mut self, place: Span) -> Option<Diagnostic> {
        let error = self.checkers_errors.remove(&place)?;
        self.taken.insert(place);
        Some(error.clone())
    }

    /// What evaluating the expression can do. Most programs never need to know.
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
