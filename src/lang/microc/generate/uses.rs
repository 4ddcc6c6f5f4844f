//! Finds the features that a checked program uses.

use rustc_hash::FxHashSet;

use super::templates::Syntax;
use crate::base::source::Span;
use crate::lang::microc::check::can_end;
use crate::lang::microc::features::{Dialect, Feature, Part};
use crate::lang::microc::syntax::ast::{
    Bind, Callee, Expr, ExprKind, ExtendedExpr, ExtendedStmt, Function, Program, Stmt, StmtKind,
    Uop,
};
use crate::lang::microc::syntax::builtins::Builtin;
use crate::lang::microc::syntax::value::Type;

pub const LARGEST_SMALL_INTEGER: i64 = i16::MAX as i64;

/// In the order of `Feature::all`.
pub fn features(program: &Program) -> Vec<Feature> {
    let mut uses = Uses { found: Vec::new(), program, declaring_loop: None };
    for global in &program.globals {
        uses.found.extend([
            Feature::Globals,
            Feature::Global(global.typ),
            Feature::Type(global.typ),
        ]);
    }
    uses.found.extend(program.extensions_used().into_iter().map(|(it, _)| Feature::Extension(it)));
    program.additions.declarations.iter().for_each(|stmt| uses.stmt(stmt));
    for declarator in program.additions.declarators() {
        uses.note(Feature::Part(Part::GlobalInitializer), declarator.value.is_some());
        uses.note(Feature::Part(Part::GlobalArray), declarator.bind.length.is_some());
    }
    uses.note(Feature::Functions, program.functions.len() > 1);
    for (index, function) in program.functions.iter().enumerate() {
        uses.function(function);
        let is_main = program.main() == Some(index);
        uses.note(Feature::NoFormals, !is_main && function.formals.is_empty());
        uses.note(Feature::EmptyFunction, !is_main && function.body.is_empty());
        let is_classic = program.dialect() == Dialect::Classic;
        uses.note(Feature::ImplicitReturn, !is_main && is_classic && can_end(&function.body));
        uses.note(Feature::LateGlobals, program.globals.iter().any(|it| it.span > function.span));
        let callees = function.callees();
        uses.note(Feature::Recursion, callees.contains(&index));
        uses.note(Feature::CallBeforeDefinition, callees.iter().any(|&callee| callee > index));
    }
    Feature::all().into_iter().filter(|feature| uses.found.contains(feature)).collect()
}

/// Whether the last thing in the statement is a `return`, directly or in plain blocks.
pub fn ends_in_return(stmt: &Stmt) -> bool {
    match &stmt.kind {
        StmtKind::Block(stmts) => stmts.last().is_some_and(ends_in_return),
        kind => matches!(kind, StmtKind::Return(_)),
    }
}

/// Whether it is an `if` or a loop.
pub fn is_control(stmt: &Stmt) -> bool {
    matches!(stmt.kind, StmtKind::If(_)) || stmt.is_loop()
}

pub fn is_block(stmt: &Stmt) -> bool {
    matches!(stmt.kind, StmtKind::Block(_))
}

/// The feature that it takes for this expression to stand as a statement.
pub fn as_statement(program: &Program, effect: &Expr) -> Option<Feature> {
    match (&effect.kind, effect.callee()) {
        (_, Some(callee)) if program.functions[callee].header.typ != Type::Void => {
            Some(Feature::UnusedResult)
        }
        (ExprKind::Call(_), _) => None,
        _ if effect.is_assignment() => None,
        _ => Some(Feature::ExpressionStatement),
    }
}

fn holds_control(stmt: &Stmt) -> bool {
    is_control(stmt) || stmt.stmts().any(holds_control)
}

struct Uses<'a> {
    found: Vec<Feature>,
    program: &'a Program,
    /// The declaration that stands for the first clause of the next `for`.
    declaring_loop: Option<Span>,
}

impl Uses<'_> {
    fn note(&mut self, feature: Feature, is_used: bool) {
        if is_used {
            self.found.push(feature);
        }
    }

    fn function(&mut self, function: &Function) {
        let program = self.program;
        let in_blocks = &function.block_locals;
        self.note(Feature::Locals, !function.locals.is_empty() || !in_blocks.is_empty());
        self.found.extend(in_blocks.iter().map(|local| Feature::Type(local.bind.typ)));
        let has_array = function.formals.iter().any(|formal| formal.typ.item().is_some());
        self.note(Feature::Part(Part::ArrayFormal), has_array);
        for local in in_blocks {
            let is_same =
                |other: &Bind| other.name() == local.bind.name() && other.span != local.bind.span;
            let is_inner = local.scope.end < function.span.end;
            let hides_own = function.variables().any(is_same)
                || in_blocks.iter().any(|it| is_same(&it.bind) && it.scope.contains(local.scope));
            self.note(Feature::Part(Part::Hiding), hides_own && is_inner);
            self.note(Feature::SharedNames, hides_own || program.globals.iter().any(is_same));
        }
        self.note(Feature::Formals, !function.formals.is_empty());
        self.note(Feature::InnerBlock, function.body.iter().any(is_block));
        self.found
            .extend([Feature::Result(function.header.typ), Feature::Type(function.header.typ)]);
        self.found.extend(function.formals.iter().map(|formal| Feature::Formal(formal.typ)));
        self.found.extend(function.variables().map(|variable| Feature::Type(variable.typ)));
        self.note(Feature::SeveralFormals, function.formals.len() > 1);

        let headers = program.functions.iter().map(|it| &it.header);
        let mut in_scope = headers.chain(&program.globals).chain(function.variables());
        let mut names = FxHashSet::default();
        self.note(Feature::SharedNames, !in_scope.all(|bind| names.insert(bind.name())));

        for stmt in &function.body {
            self.stmt(stmt);
        }
    }

    fn stmt(&mut self, stmt: &Stmt) {
        let always_returns = |stmt: &Stmt| !can_end(std::slice::from_ref(stmt));
        match &stmt.kind {
            StmtKind::Extended(extended) => match &**extended {
                ExtendedStmt::Declare(it) => {
                    self.note(Feature::Part(Part::SeveralNames), it.declarators.len() > 1)
                }
                ExtendedStmt::DeclaringFor { declaration, .. } => {
                    self.found.push(Feature::Part(Part::ForDeclaration));
                    self.declaring_loop = Some(declaration.span);
                }
                ExtendedStmt::DoWhile { body, .. } => {
                    self.note(Feature::ReturnEndsLoopBody, ends_in_return(body))
                }
                ExtendedStmt::Continue => self.found.push(Feature::Part(Part::Continue)),
                ExtendedStmt::Break => {}
            },
            StmtKind::Expr(effect) => self.found.extend(as_statement(self.program, effect)),
            StmtKind::Block(stmts) => {
                self.note(Feature::EmptyBlock, stmts.is_empty());
                self.note(Feature::InnerBlock, stmts.iter().any(is_block));
            }
            StmtKind::Return(value) => self.note(Feature::BareReturn, value.is_none()),
            StmtKind::If(it) => {
                let form =
                    if it.otherwise.is_some() { Feature::Else } else { Feature::IfWithoutElse };
                self.found.extend([Feature::If, form]);
                self.note(Feature::ReturnInBothBranches, always_returns(stmt));
            }
            StmtKind::For(it) | StmtKind::While(it) => {
                let is_for = matches!(stmt.kind, StmtKind::For(_));
                self.found.push(if is_for { Feature::For } else { Feature::While });
                let clauses = stmt.exprs().count() + self.declaring_loop.take().iter().count();
                self.note(Feature::EmptyForClause, is_for && clauses < 3);
                for clause in it.init.iter().chain(&it.step) {
                    self.found.extend(as_statement(self.program, clause));
                }
                self.note(Feature::ReturnEndsLoopBody, ends_in_return(&it.body));
            }
        }
        for expr in stmt.exprs() {
            expr.walk(&mut |expr| self.expr(expr));
        }
        stmt.values().into_iter().for_each(|value| self.used_value(value));
        for inner in stmt.stmts() {
            self.note(Feature::NestedReturn, matches!(inner.kind, StmtKind::Return(_)));
            self.note(Feature::UnbracedBody, is_control(stmt) && !is_block(inner));
            self.note(Feature::Nesting, is_control(stmt) && holds_control(inner));
            self.stmt(inner);
        }
    }

    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Literal(typ, value) => {
                self.found.push(Feature::Type(*typ));
                let text = if *typ == Type::String { self.program.string(*value) } else { "" };
                self.note(
                    Feature::Part(Part::Punctuation),
                    text.contains(|it: char| {
                        it.is_ascii_punctuation() && !matches!(it, '"' | '\\')
                    }),
                );
                self.note(Feature::Part(Part::Escapes), text.contains(['\n', '\t', '"', '\\']));
                self.note(
                    Feature::LargeIntegers,
                    *typ == Type::Int && value.0 > LARGEST_SMALL_INTEGER,
                );
            }
            ExprKind::Assign(_) => self.found.push(Feature::Assignment),
            ExprKind::Binop(binop) => {
                self.found.push(Feature::Operator(binop.op));
                self.found.extend(binop.operands.map(|typ| Feature::OperatorOn(binop.op, typ)));
            }
            ExprKind::Unop(unop) => {
                self.found.push(Feature::Prefix(unop.op));
                self.note(
                    Feature::FloatNegation,
                    (unop.op, unop.typ) == (Uop::Neg, Some(Type::Float)),
                );
            }
            ExprKind::Call(call) => match call.callee {
                Callee::Builtin(Builtin::CountingPrint) => {
                    self.found.push(Feature::Builtin(Builtin::Print))
                }
                Callee::Builtin(builtin) => self.found.push(Feature::Builtin(builtin)),
                Callee::Function(_) | Callee::Unresolved => {}
            },
            _ if let Some(ExtendedExpr::Compound(binop)) = expr.extended() => {
                self.found.push(Feature::Part(Part::Compound(binop.op)))
            }
            _ => self.note(Feature::Part(Part::PrefixStep), expr.is_prefix_step()),
        }
        let mut positions = 0..expr.operands().count();
        let dialect = self.program.dialect();
        self.note(
            Feature::Parentheses,
            positions.any(|it| Syntax::microc().grouping.needs_parentheses(expr, it, dialect)),
        );
        expr.operands().for_each(|operand| self.used_value(operand));
    }

    fn used_value(&mut self, expr: &Expr) {
        self.note(Feature::AssignmentAsValue, expr.is_assignment());
        self.found.extend(match expr.extended() {
            Some(ExtendedExpr::Step { .. }) => Some(Feature::Part(Part::StepAsValue)),
            Some(ExtendedExpr::AssignItem { .. }) => {
                Some(Feature::Part(Part::ItemAssignmentAsValue))
            }
            _ => None,
        });
    }
}

impl Stmt {
    /// The expressions whose values the statement needs, such as its condition.
    fn values(&self) -> Vec<&Expr> {
        match &self.kind {
            StmtKind::For(it) | StmtKind::While(it) => it.condition.iter().collect(),
            StmtKind::Expr(_) => Vec::new(),
            _ => self.exprs().collect(),
        }
    }
}
