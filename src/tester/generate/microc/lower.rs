//! Rewrites the statements and operators that a target lacks, using those that the target has.
//!
//! The rewrite need not preserve meaning, since the expected output is computed afterwards. But
//! comparisons and loop counters keep their meaning where possible, so that loops still end.

use super::build::{
    binop, branch, call, constant, expr, group, integer, perform, start_of, stmt, store,
};
use super::reshape::reshape;
use crate::tester::porting::Target;

use crate::base::names::Names;
use crate::microc::ast::{
    Binop, Callee, Expr, ExprKind, If, Init, Loop, Op, Program, Stmt, StmtKind, Unop, Uop,
};
use crate::microc::check;
use crate::microc::features::{Dialect, Feature, Part};
use crate::microc::syntax::builtins::Builtin;
use crate::microc::syntax::value::{Type, Word};

/// None if the proposed program has an error in its dialect.
pub fn lower(proposal: &Program, target: &Target) -> Option<Program> {
    let mut program = proposal.clone();
    program.features.edition = target.dialect().into();
    check::check_strictly(&mut program).ok()?;
    let lowering = Lowering { target, names: &program.names };
    for function in &mut program.functions {
        function.body = lowering.stmts(std::mem::take(&mut function.body));
    }
    reshape(program, target)
}

struct Lowering<'a> {
    target: &'a Target,
    names: &'a Names,
}

impl Lowering<'_> {
    fn has(&self, feature: Feature) -> bool {
        self.target.has(feature)
    }

    fn stmts(&self, stmts: Vec<Stmt>) -> Vec<Stmt> {
        stmts.into_iter().flat_map(|stmt| self.stmt(stmt)).collect()
    }

    fn body(&self, body: Stmt) -> Stmt {
        let mut body = group(self.stmt(body));
        if !self.has(Feature::Nesting) {
            self.remove_control(&mut body);
        }
        body
    }

    fn remove_control(&self, stmt: &mut Stmt) {
        if stmt.is_control() {
            *stmt = self.nothing();
        }
        for inner in stmt.stmts_mut() {
            self.remove_control(inner);
        }
    }

    fn nothing(&self) -> Stmt {
        if self.has(Feature::EmptyBlock) { group(Vec::new()) } else { perform(integer(0)) }
    }

    fn stmt(&self, old: Stmt) -> Vec<Stmt> {
        match old.kind {
            // These need an extension, so they occur only if the target has it. Lower their parts.
            StmtKind::Declare(mut declaration) => {
                for declarator in &mut declaration.declarators {
                    declarator.value = declarator.value.take().map(|it| self.value(it));
                }
                vec![declaration.into()]
            }
            StmtKind::For(mut parts) if parts.declaration().is_some() => {
                parts.condition = parts.condition.map(|it| self.value(it));
                parts.body = self.body(parts.body);
                vec![stmt(StmtKind::For(parts))]
            }
            StmtKind::While(mut parts) if !parts.tests_first() => {
                parts.condition = parts.condition.map(|it| self.value(it));
                parts.body = self.body(parts.body);
                vec![stmt(StmtKind::While(parts))]
            }
            StmtKind::Break | StmtKind::Continue => vec![old],

            StmtKind::Block(stmts) => match self.stmts(stmts) {
                stmts if stmts.is_empty() => vec![self.nothing()],
                stmts => vec![stmt(StmtKind::Block(stmts))],
            },
            StmtKind::Expr(effect) => self.effect(effect),
            StmtKind::Return(value) => vec![stmt(StmtKind::Return(value.map(|it| self.value(it))))],
            StmtKind::If(branches) => self.branches(*branches),
            StmtKind::For(parts) if self.can_stay_for(&parts) => vec![self.for_loop(*parts)],
            StmtKind::For(parts) | StmtKind::While(parts) => self.while_loop(*parts),
        }
    }

    fn branches(&self, If { condition, then, otherwise }: If) -> Vec<Stmt> {
        let otherwise = match otherwise {
            _ if !self.has(Feature::If) => return vec![perform(self.value(condition))],
            Some(otherwise) if self.has(Feature::Else) => Some(self.body(otherwise)),
            _ if self.has(Feature::IfWithoutElse) => None,
            _ => Some(self.nothing()),
        };
        vec![branch(self.value(condition), self.body(then), otherwise)]
    }

    /// Without `EmptyForClause` an empty clause is filled with `0`, which not every target allows.
    fn can_stay_for(&self, parts: &Loop) -> bool {
        let is_complete = parts.init.is_some() && parts.step.is_some();
        let takes_zero = self.has(Feature::ExpressionStatement) && !self.target.syntax.is_foreign;
        let can_fill = self.has(Feature::EmptyForClause) || takes_zero;
        self.has(Feature::For) && (is_complete || can_fill)
    }

    fn for_loop(&self, parts: Loop) -> Stmt {
        let filler = || (!self.has(Feature::EmptyForClause)).then(|| integer(0));
        let clause = |part: Option<Expr>| part.map(|it| self.expr(it)).or_else(filler);
        stmt(StmtKind::For(Box::new(Loop {
            init: clause(parts.start().cloned()).map(Init::Expr),
            condition: parts.condition.map(|it| self.value(it)),
            step: clause(parts.step),
            body: self.body(parts.body),
            test: parts.test,
        })))
    }

    fn while_loop(&self, parts: Loop) -> Vec<Stmt> {
        if !self.has(Feature::While) && self.can_stay_for(&parts) {
            return vec![self.for_loop(parts)];
        }
        let mut stmts = self.stmts(start_of(&parts).into_iter().collect());
        let turn = parts.body.as_list().iter().cloned().chain(parts.step.map(perform));
        let body = self.body(group(turn.collect()));
        let condition = parts.condition.map(|it| self.value(it));
        stmts.push(if self.has(Feature::While) {
            stmt(StmtKind::While(Loop::new(None, condition, None, body)))
        } else {
            body
        });
        stmts
    }

    /// Lowers an expression statement. If the target lacks `printf`, say, `printf(x)` becomes
    /// `printb(x < 3.0)`, or else an `if` that prints 1 or 0.
    fn effect(&self, effect: Expr) -> Vec<Stmt> {
        let ExprKind::Call(printing) = &effect.kind else {
            return vec![perform(self.expr(effect))];
        };
        let builtin = match printing.callee {
            Callee::Builtin(builtin)
                if builtin.is_printer() && !self.has(Feature::Builtin(builtin)) =>
            {
                builtin
            }
            _ => return vec![perform(self.expr(effect))],
        };
        let typ = builtin.formal();
        let mut truth = self.value(printing.actuals[0].clone());
        if typ != Type::Bool {
            let three = if typ == Type::Float { Word::from(3.0) } else { Word(3) };
            truth =
                self.comparison(truth, Op::Less, constant(self.target.dialect(), typ, three), typ);
        }
        let print = |builtin: Builtin, value| {
            let name =
                self.names.find(builtin.name()).filter(|_| self.has(Feature::Builtin(builtin)));
            name.map(|name| perform(call(name, vec![value])))
        };
        let through_if = || {
            let (one, zero) =
                (print(Builtin::Print, integer(1))?, print(Builtin::Print, integer(0)));
            let otherwise = zero.filter(|_| self.has(Feature::Else));
            self.has(Feature::If).then(|| branch(truth.clone(), one, otherwise))
        };
        let shown = print(Builtin::PrintB, truth.clone()).or_else(through_if);
        vec![shown.unwrap_or(perform(truth))]
    }

    /// Lowers an expression whose value is used.
    fn value(&self, old: Expr) -> Expr {
        match old.kind {
            ExprKind::Assign(assign)
                if old.plain_assignment().is_some() && !self.has(Feature::AssignmentAsValue) =>
            {
                self.value(assign.value)
            }
            _ => self.expr(old),
        }
    }

    fn expr(&self, mut old: Expr) -> Expr {
        let operands = old.operands().next().and_then(|first| first.typ).unwrap_or(Type::Int);
        for operand in old.operands_mut() {
            *operand = self.value(std::mem::replace(operand, integer(0)));
        }
        match old.kind {
            ExprKind::Binop(it) => self.binary(*it, operands),
            ExprKind::Unop(it) => self.unary(*it, operands),
            ExprKind::Assign(it)
                if it.target.item().is_some() && !self.target.has(Part::CompoundItem) =>
            {
                store(it.target, it.value)
            }
            ExprKind::Literal(Type::Bool, truth) if !self.has(Feature::Type(Type::Bool)) => {
                self.comparison(integer(0), Op::Less, integer(truth.0), Type::Int)
            }
            _ => old,
        }
    }

    fn unary(&self, Unop { op, operand }: Unop, typ: Type) -> Expr {
        if matches!(op, Uop::Cast(_)) {
            return expr(ExprKind::unop(op, operand));
        }
        if op == Uop::Not {
            return self.opposite(&operand).unwrap_or(operand);
        }

        let negation =
            if typ == Type::Float { Feature::FloatNegation } else { Feature::Prefix(op) };
        if self.has(negation) {
            expr(ExprKind::unop(op, operand))
        } else if self.target.has_operator(Op::Sub, typ) {
            binop(constant(self.target.dialect(), typ, Word::ZERO), Op::Sub, operand)
        } else {
            operand
        }
    }

    fn binary(&self, Binop { left, op, right, .. }: Binop, typ: Type) -> Expr {
        let others = match typ {
            Type::Bool => [Op::And, Op::Or],
            _ if op.is_arithmetic() => [Op::Sub, Op::Add],
            _ => return self.comparison(left, op, right, typ),
        };
        match [op].into_iter().chain(others).find(|&op| self.target.has_operator(op, typ)) {
            Some(op) => binop(left, op, right),
            None => left,
        }
    }

    fn comparison(&self, left: Expr, op: Op, right: Expr, typ: Type) -> Expr {
        let written_with = |op: Op| {
            if self.target.has_operator(op, typ) {
                return Some(binop(left.clone(), op, right.clone()));
            }
            let mirror = Some(mirrored(op)).filter(|&it| self.target.has_operator(it, typ));
            mirror.map(|mirror| binop(right.clone(), mirror, left.clone()))
        };
        let same_meaning = written_with(op).or_else(|| self.opposite(&written_with(negated(op))?));
        same_meaning
            .or_else(|| [Op::Less, Op::Leq, Op::Neq, Op::Equal].into_iter().find_map(written_with))
            .unwrap_or_else(|| self.falsehood())
    }

    fn opposite(&self, truth: &Expr) -> Option<Expr> {
        if self.has(Feature::Prefix(Uop::Not)) {
            return Some(expr(ExprKind::unop(Uop::Not, truth.clone())));
        }
        let typ = self.truth_type();
        let can_compare = self.target.has_operator(Op::Equal, typ) && self.has(Feature::Type(typ));
        can_compare.then(|| binop(truth.clone(), Op::Equal, self.falsehood()))
    }

    fn falsehood(&self) -> Expr {
        constant(self.target.dialect(), self.truth_type(), Word::ZERO)
    }

    fn truth_type(&self) -> Type {
        if self.target.dialect() == Dialect::Typed { Type::Bool } else { Type::Int }
    }
}

/// The comparison that says the same with its operands swapped.
fn mirrored(op: Op) -> Op {
    match op {
        Op::Less => Op::Greater,
        Op::Greater => Op::Less,
        Op::Leq => Op::Geq,
        Op::Geq => Op::Leq,
        other => other,
    }
}

fn negated(op: Op) -> Op {
    match op {
        Op::Less => Op::Geq,
        Op::Geq => Op::Less,
        Op::Leq => Op::Greater,
        Op::Greater => Op::Leq,
        Op::Equal => Op::Neq,
        _ => Op::Equal,
    }
}
