//! What an expression reads and writes, through any calls, to tell where order matters.
//!
//! A set of variables is a bit set, which keeps the analysis linear. A program that assigns more
//! variables than there are bits has the rest overlooked.

use std::ops::{BitOr, BitOrAssign};

use crate::base::names::{Name, NameMap};
use crate::lang::microc::syntax::ast::{
    Callee, Expr, ExprKind, ExtendedExpr, Function, Op, Program, Scope, Stmt, StmtKind,
};
use crate::lang::microc::syntax::value::{Type, Word};

const OUTPUT: u128 = 1;
/// Any two names may mean one array, so all items count as one variable.
const ITEMS: u128 = 2;
/// Bits below this are those two and the globals. The rest are one function's locals.
const FIRST_LOCAL: u32 = 80;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Access {
    reads: u128,
    writes: u128,
    /// Globals that statements such as `count = count + 1;` add to, which commute.
    adds: u128,
}

impl Access {
    /// Whether it matters which of the two happens first.
    fn conflicts_with(self, other: Access) -> bool {
        let disturbs = |a: Access, b: Access| {
            a.writes & (b.reads | b.writes | b.adds) != 0 || a.adds & b.reads != 0
        };
        disturbs(self, other) || disturbs(other, self)
    }

    /// The first two of the accesses whose order matters.
    pub fn first_conflict(accesses: &[Access]) -> Option<(usize, usize)> {
        let mut earlier = Access::default();
        let second = accesses.iter().position(|&access| {
            let conflicts = earlier.conflicts_with(access);
            earlier |= access;
            conflicts
        })?;
        Some((accesses.iter().position(|it| it.conflicts_with(accesses[second]))?, second))
    }

    pub fn has_writes(self) -> bool {
        self.writes | self.adds != 0
    }
}

impl BitOr for Access {
    type Output = Access;

    fn bitor(self, other: Access) -> Access {
        Access {
            reads: self.reads | other.reads,
            writes: self.writes | other.writes,
            adds: self.adds | other.adds,
        }
    }
}

impl BitOrAssign for Access {
    fn bitor_assign(&mut self, other: Access) {
        *self = *self | other;
    }
}

pub struct Effects {
    global_bits: NameMap<u128>,
    local_bits: NameMap<u128>,
    /// `ITEMS`, or 0 while calls are summed up: no caller can see a function's own arrays.
    local_items: u128,
    /// What a call of each function does.
    calls: Vec<Access>,
}

impl Effects {
    pub fn new(program: &Program) -> Self {
        let mut effects = Self {
            global_bits: NameMap::new(&program.names),
            local_bits: NameMap::new(&program.names),
            local_items: 0,
            calls: vec![Access::default(); program.functions.len()],
        };
        let mut bits = 2..FIRST_LOCAL;
        let mut callers = vec![Vec::new(); program.functions.len()];
        for (index, function) in program.functions.iter().enumerate() {
            give_bits(function, Scope::Global, &mut effects.global_bits, &mut bits);
            for callee in function.callees() {
                callers[callee].push(index);
            }
        }
        for (index, function) in program.functions.iter().enumerate() {
            effects.calls[index] = function
                .body
                .iter()
                .map(|stmt| effects.of_stmt(stmt))
                .fold(Access::default(), Access::bitor);
        }
        let mut changed: Vec<usize> = (0..callers.len()).collect();
        while let Some(callee) = changed.pop() {
            for &caller in &callers[callee] {
                let joined = effects.calls[caller] | effects.calls[callee];
                if joined != effects.calls[caller] {
                    effects.calls[caller] = joined;
                    changed.push(caller);
                }
            }
        }
        effects.local_items = ITEMS;
        effects
    }

    /// Calls `visit` for each expression of the function, with what each of its operands does.
    pub fn visit(&mut self, function: &Function, visit: &mut dyn FnMut(&Expr, &[Access])) {
        give_bits(function, Scope::Local, &mut self.local_bits, &mut (FIRST_LOCAL..u128::BITS));
        let mut pending: Vec<_> = function.body.iter().collect();
        while let Some(stmt) = pending.pop() {
            for expr in stmt.exprs() {
                self.total(expr, visit);
            }
            pending.extend(stmt.stmts());
        }
        let inner = function.block_locals.iter().map(|it| &it.bind);
        function.variables().chain(inner).for_each(|bind| self.local_bits[bind.name()] = 0);
    }

    fn of_stmt(&self, stmt: &Stmt) -> Access {
        let mut access = Access::default();
        match counted(stmt) {
            Some(counter) => access.adds = self.global_bits[counter],
            None => stmt.exprs().for_each(|expr| expr.walk(&mut |part| access |= self.own(part))),
        }
        stmt.stmts().map(|inner| self.of_stmt(inner)).fold(access, Access::bitor)
    }

    fn total(&self, expr: &Expr, visit: &mut dyn FnMut(&Expr, &[Access])) -> Access {
        let operands: Vec<_> = expr.operands().map(|operand| self.total(operand, visit)).collect();
        visit(expr, &operands);
        operands.into_iter().fold(self.own(expr), Access::bitor)
    }

    /// What the expression does apart from its operands.
    fn own(&self, expr: &Expr) -> Access {
        let reading = |reads| Access { reads, ..Access::default() };
        let writing = |writes| Access { writes, ..Access::default() };
        match &expr.kind {
            ExprKind::Assign(_) => writing(self.bit(expr)),
            ExprKind::Call(call) => match call.callee {
                Callee::Function(index) => self.calls[index],
                Callee::Builtin(_) | Callee::Unresolved => writing(OUTPUT),
            },
            _ => expr.target().map_or_else(|| reading(self.bit(expr)), |it| writing(self.bit(it))),
        }
    }

    /// Of the variable or the item that the expression names. Zero for any other expression.
    fn bit(&self, expr: &Expr) -> u128 {
        match (expr.mention(), expr.extended()) {
            (Some((ident, Scope::Local | Scope::Block(_))), _) => self.local_bits[ident.name],
            (Some((ident, _)), _) => self.global_bits[ident.name],
            (_, Some(ExtendedExpr::Item { array, .. })) => match array.kind {
                ExprKind::BlockLocal(..) => self.local_items,
                _ => ITEMS,
            },
            _ => 0,
        }
    }
}

/// The `g` of `g = g + 1;`, for a global integer.
fn counted(stmt: &Stmt) -> Option<Name> {
    let StmtKind::Expr(Expr { kind: ExprKind::Assign(assign), .. }) = &stmt.kind else {
        return None;
    };
    let ExprKind::Binop(sum) = &assign.value.kind else { return None };
    let is_counter = matches!(sum.left.kind, ExprKind::Global(name) if name == assign.target.name);
    let adds_one =
        sum.op == Op::Add && matches!(sum.right.kind, ExprKind::Literal(Type::Int, Word(1)));
    (is_counter && adds_one).then_some(assign.target.name)
}

/// Only variables that are assigned need a bit.
fn give_bits(
    function: &Function,
    scope: Scope,
    map: &mut NameMap<u128>,
    free: &mut std::ops::Range<u32>,
) {
    function.walk(&mut |expr| {
        if let Some((ident, own)) = expr.assigned()
            && (own == scope || (matches!(own, Scope::Block(_)) && scope == Scope::Local))
            && map[ident.name] == 0
        {
            map[ident.name] = free.next().map_or(0, |bit| 1 << bit);
        }
    });
}
