//! The rules under which a program means the same in every correct implementation.

use rustc_hash::{FxHashMap, FxHashSet};

use super::lower::lower;
use super::spelling::{self, Quirk};
use super::target::Target;
use super::uses::{LARGEST_SMALL_INTEGER, ends_in_return, features};
use super::{build, print};
use crate::base::capped::Capped;
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::limits::Limits;
use crate::base::names::{Name, NameMap};
use crate::base::source::{Source, Span};
use crate::lang::microc::check::{self, Access, Effects};
use crate::lang::microc::engines::run_plain;
use crate::lang::microc::front::parse_as_written;
use crate::lang::microc::interpreter::{Event, Observer, Value};
use crate::lang::microc::syntax::ast::{
    Callee, Expr, ExprKind, Function, Op, Program, Scope, Stmt, StmtKind,
};
use crate::lang::microc::syntax::dialect::Dialect;
use crate::lang::microc::syntax::feature::Feature;
use crate::lang::microc::syntax::format::format;
use crate::lang::microc::syntax::text::Text;
use crate::lang::microc::syntax::value::{Type, Word};
use crate::lang::{Options, Overflow};

/// 31 bits, as OCaml's integers have on a 32-bit machine.
const LARGEST_VALUE: i64 = (1 << 30) - 1;
/// Calls nest at most 20 deep, counting `main`, which this limit does not count.
const MAX_DEPTH: usize = 19;
const MAX_STEPS: u64 = 2000;
const MAX_OUTPUT_BYTES: usize = 4096;
const VALUES_KEPT: usize = 3;

/// A portable program, with what it prints.
#[derive(Clone)]
pub struct Sample {
    pub text: String,
    pub output: String,
    /// For each line of the output, the exact float that it shows, if it shows one.
    pub floats: Vec<Option<f64>>,
    pub(super) target: Target,
    /// The text without its quirks of spelling. The tree's spans refer to this.
    pub(super) tidy_text: String,
    pub(super) quirks: Vec<Quirk>,
    pub(super) program: Program,
    /// The first few values of each expression that was evaluated.
    pub(super) values: FxHashMap<Span, Vec<Word>>,
}

impl Sample {
    /// The program is judged by the text that it prints as, not by the tree proposed.
    pub(super) fn new(proposal: &Program, target: &Target) -> Option<Self> {
        let lowered = if target.is_reduced() { Some(lower(proposal, target)?) } else { None };
        let one_line = print::program(lowered.as_ref().unwrap_or(proposal), target);
        let text = format(&Source::new("", one_line), target.choice());
        let mut program =
            parse_as_written(&Text::new(&Source::new("", text.clone()), target.choice()))?;
        build::intern_builtins(&mut program.names);
        let checked = check::check_strictly(&mut program).ok()?;
        let (main, checked_program) = (checked.entry_index(), checked.program());
        let mut effects = Effects::new(checked_program);
        let is_portable = |(index, function)| {
            has_portable_shape(checked_program, function, index == main)
                && is_order_free(&mut effects, function)
        };
        let fits_target = || features(checked_program).into_iter().all(|it| target.has(it));
        if !checked_program.functions.iter().enumerate().all(is_portable) || !fits_target() {
            return None;
        }

        let mut output = Capped::new(MAX_OUTPUT_BYTES);
        let limits = Limits { max_steps: Some(MAX_STEPS), max_depth: MAX_DEPTH, timeout: None };
        let mut host = Host::new(&mut output, limits);
        let largest_integer =
            if target.has(Feature::LargeIntegers) { LARGEST_VALUE } else { LARGEST_SMALL_INTEGER };
        let mut recorder = Recorder {
            values: FxHashMap::default(),
            floats: Vec::new(),
            largest_integer,
            is_in_range: true,
        };
        let mut globals = NameMap::new(&checked_program.names);
        let options = Options { overflow: Overflow::Fail, ..Options::default() };
        let result = run_plain(checked, &mut globals, &options, &mut host, &mut recorder);
        let has_ended = host.finish(result.map_err(Into::into)).is_ok();
        drop(host);
        let output = String::from_utf8_lossy(output.written()).into_owned();
        (has_ended && recorder.is_in_range).then_some(Self {
            tidy_text: text.clone(),
            text,
            output,
            floats: recorder.floats,
            target: target.clone(),
            quirks: Vec::new(),
            program,
            values: recorder.values,
        })
    }

    pub(super) fn with_quirks(self, quirks: Vec<Quirk>) -> Self {
        let changes = spelling::changes(&self.tidy_text, self.target.edition, &quirks);
        Self { text: spelling::apply(&self.tidy_text, &changes), quirks, ..self }
    }

    /// From the most basic to the most special.
    pub fn features(&self) -> Vec<Feature> {
        let mut features = features(&self.program);
        features.extend(self.quirks.iter().map(|quirk| quirk.feature()));
        features
    }

    /// As nearly the same program as can be written without the feature.
    pub fn without(&self, feature: Feature) -> Option<Self> {
        let quirks = self.quirks.iter().copied().filter(|it| it.feature() != feature).collect();
        Some(Self::new(&self.program, &self.target.lacking([feature]))?.with_quirks(quirks))
    }

    /// As many as it has when it is spelt tidily.
    pub fn lines(&self) -> usize {
        self.tidy_text.lines().count()
    }

    /// The same program, but it prints a line before anything else, and so shows that it started.
    pub fn announcing_its_start(&self) -> Option<Self> {
        let mut program = self.program.clone();
        let (main, announcement) =
            (program.main()?, build::show(&program.names, Type::Int, build::integer(0)));
        program.functions[main].body.insert(0, announcement);
        Some(Self::new(&program, &self.target)?.with_quirks(self.quirks.clone()))
    }
}

struct Recorder {
    floats: Vec<Option<f64>>,
    values: FxHashMap<Span, Vec<Word>>,
    largest_integer: i64,
    is_in_range: bool,
}

impl Observer for Recorder {
    fn observe(&mut self, event: Event, _: &mut Host) -> Result<(), Fault> {
        if let Event::Printing(_, value, _) = event {
            self.floats.push(if let Value::Float(number) = value { Some(number) } else { None });
        }
        let Event::Evaluated(expr, value) = event else { return Ok(()) };
        self.is_in_range &= match value {
            Value::Int(number) => number.abs() <= self.largest_integer,
            Value::Float(number) => number.abs() <= LARGEST_VALUE as f64,
            Value::Bool(_) | Value::Void => true,
        };
        let seen = self.values.entry(expr.span).or_default();
        if seen.len() < VALUES_KEPT && !seen.contains(&value.bits()) {
            seen.push(value.bits());
        }
        Ok(())
    }
}

fn has_portable_shape(program: &Program, function: &Function, is_main: bool) -> bool {
    let mut names = FxHashSet::default();
    let returns = function.body.iter().map(count_returns).sum::<usize>();
    let ends_properly = match (program.dialect(), is_main) {
        (Dialect::Classic, true) => returns == 0,
        (Dialect::Classic, false) => true,
        (Dialect::Typed, true) => {
            let last = function.body.last().filter(|last| matches!(last.kind, StmtKind::Return(_)));
            let value = last.and_then(|last| last.exprs().next()).map(|value| &value.kind);
            returns == 1 && matches!(value, Some(ExprKind::Literal(Type::Int, Word(0))))
        }
        (Dialect::Typed, false) => {
            function.header.typ == Type::Void || !check::can_end(&function.body)
        }
    };
    let mut assigned: FxHashSet<_> = function.formals.iter().map(|formal| formal.name()).collect();
    let has_distinct_formals = assigned.len() == function.formals.len();
    // Only typed compilers agree that a local hides a formal.
    let may_hide = program.dialect() == Dialect::Typed;
    let mut is_new = |name| (!assigned.remove(&name) || may_hide) && names.insert(name);
    ends_properly
        && has_distinct_formals
        && function.locals.iter().all(|local| is_new(local.name()))
        && function.body.iter().all(|stmt| is_portable_stmt(stmt, &mut assigned))
}

fn count_returns(stmt: &Stmt) -> usize {
    usize::from(matches!(stmt.kind, StmtKind::Return(_)))
        + stmt.stmts().map(count_returns).sum::<usize>()
}

/// `assigned` holds the locals that have a value on every path to here.
fn is_portable_stmt(stmt: &Stmt, assigned: &mut FxHashSet<Name>) -> bool {
    match &stmt.kind {
        StmtKind::Block(stmts) => stmts.iter().all(|stmt| is_portable_stmt(stmt, assigned)),
        StmtKind::Expr(Expr { kind: ExprKind::Call(call), .. }) => {
            call.actuals.iter().all(|actual| is_portable_expr(actual, assigned))
        }
        StmtKind::For(parts) | StmtKind::While(parts) => {
            let starts =
                parts.init.iter().chain(&parts.condition).all(|it| is_portable_expr(it, assigned));
            let mut inside = assigned.clone();
            starts
                && parts.condition.is_some()
                // The course's compilers write the step after the `return`, which LLVM refuses.
                && !(parts.step.is_some() && ends_in_return(&parts.body))
                && is_portable_stmt(&parts.body, &mut inside)
                && parts.step.iter().all(|step| is_portable_expr(step, &mut inside))
        }
        _ => {
            stmt.exprs().all(|expr| is_portable_expr(expr, assigned))
                && stmt.stmts().all(|branch| is_portable_stmt(branch, &mut assigned.clone()))
        }
    }
}

fn is_portable_expr(expr: &Expr, assigned: &mut FxHashSet<Name>) -> bool {
    expr.operands().all(|operand| is_portable_expr(operand, assigned))
        && match &expr.kind {
            ExprKind::Local(name) => assigned.contains(name),
            ExprKind::Assign(assign) => {
                if assign.scope == Scope::Local {
                    assigned.insert(assign.target.name);
                }
                !assigns(&assign.value, assign.target.name)
            }
            // Implementations differ in what `print` gives.
            ExprKind::Call(call) => !matches!(call.callee, Callee::Builtin(_)),
            // A compiler may refuse this even where it is never reached.
            ExprKind::Binop(binop) => {
                binop.op != Op::Div || !matches!(binop.right.kind, ExprKind::Literal(_, Word::ZERO))
            }
            _ => true,
        }
}

fn assigns(expr: &Expr, name: Name) -> bool {
    matches!(&expr.kind, ExprKind::Assign(inner) if inner.target.name == name)
        || expr.operands().any(|operand| assigns(operand, name))
}

/// Whether neither the order of operands and arguments nor short-circuiting can be seen.
fn is_order_free(effects: &mut Effects, function: &Function) -> bool {
    let mut is_free = true;
    effects.visit(function, &mut |expr, operands| {
        let may_be_skipped = matches!(&expr.kind, ExprKind::Binop(it) if it.op.is_logical());
        is_free &= Access::first_conflict(operands).is_none()
            && !(may_be_skipped && operands[1].has_writes());
    });
    is_free
}
