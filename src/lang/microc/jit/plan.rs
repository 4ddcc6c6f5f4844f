//! Decides, from the sizes of functions, what is compiled and what is inlined.

use crate::base::names::Name;
use crate::lang::microc::syntax::ast::{Expr, ExprKind, Function, Op, Program, Scope, Stmt};
use crate::lang::microc::syntax::value::Word;

/// Sizes count the nodes of a tree, with inlined calls expanded.
const SMALL_FUNCTION: usize = 80;
const LARGEST_FUNCTION: usize = 20_000;
const LARGEST_PROGRAM: usize = 200_000;
/// How much code one call in a small recursive function may unfold into.
const UNFOLDING_ALLOWANCE: usize = 240;
/// Mutual recursion through more functions than this is not unfolded.
const LONGEST_CYCLE: usize = 3;
/// More would not fit in registers.
const MAX_CACHED_GLOBALS: usize = 8;

pub struct Plan<'p> {
    pub program: &'p Program,
    shapes: Vec<Shape>,
}

#[derive(Clone, Copy, Default)]
struct Shape {
    size: usize,
    /// How many of its calls remain once every call that is always inlined has been.
    real_calls: usize,
    /// Whether it is small and makes no real calls.
    is_always_inlined: bool,
}

impl<'p> Plan<'p> {
    pub fn new(program: &'p Program, main: usize) -> Option<Self> {
        let callees: Vec<_> = program.functions.iter().map(Function::callees).collect();
        let order = callees_first(&callees, main);
        [SMALL_FUNCTION, 0].into_iter().find_map(|largest_inlined| {
            let mut shapes = vec![Shape::default(); callees.len()];
            let mut total = 0;
            for &index in &order {
                let function = &program.functions[index];
                let mut size = function.variables.len()
                    + function.statements().iter().map(size_of).sum::<usize>();
                let mut real_calls = 0;
                for callee in callees[index].iter().map(|&callee| shapes[callee]) {
                    if callee.is_always_inlined { size += callee.size } else { real_calls += 1 }
                }
                shapes[index] = Shape {
                    size,
                    real_calls,
                    is_always_inlined: real_calls == 0 && size < largest_inlined,
                };
                total += size;
            }
            let fits =
                total <= LARGEST_PROGRAM && shapes.iter().all(|it| it.size <= LARGEST_FUNCTION);
            fits.then_some(Self { program, shapes })
        })
    }

    /// How much each call in a function may unfold into. Only recursion gains from it.
    pub fn allowance(&self, index: usize) -> usize {
        if self.is_called_by(index, index, LONGEST_CYCLE) { UNFOLDING_ALLOWANCE } else { 0 }
    }

    /// Whether `caller` reaches `callee` within so many calls, through small functions only.
    fn is_called_by(&self, callee: usize, caller: usize, calls: usize) -> bool {
        let leads_there =
            |&next: &usize| next == callee || self.is_called_by(callee, next, calls - 1);
        calls > 0
            && self.shapes[caller].size < SMALL_FUNCTION
            && self.program.functions[caller].callees().iter().any(leads_there)
    }

    /// If a call is to be inlined, gives the allowance for the calls inside it.
    pub fn inlining(&self, callee: usize, allowance: usize) -> Option<usize> {
        let shape = self.shapes[callee];
        if shape.is_always_inlined {
            return Some(0);
        }
        // A call costs more code than its one node suggests.
        Some(allowance.checked_sub(shape.size + 8)? / shape.real_calls.max(1))
    }

    /// The globals that can stay in registers during a loop: none if it makes a real call.
    pub fn globals_to_cache(&self, stmt: &Stmt) -> Vec<Name> {
        let (mut globals, mut pending) = (Vec::new(), vec![stmt]);
        let mut has_real_call = false;
        while let Some(stmt) = pending.pop() {
            stmt.walk(&mut |expr| {
                let global = match &expr.kind {
                    ExprKind::Variable(it) if it.scope == Scope::Global => Some(it.name),
                    _ => None,
                };
                globals.extend(
                    global.filter(|it| globals.len() < MAX_CACHED_GLOBALS && !globals.contains(it)),
                );
                match expr.callee() {
                    Some(callee) if self.shapes[callee].is_always_inlined => {
                        pending.extend(&self.program.functions[callee].body)
                    }
                    callee => has_real_call |= callee.is_some(),
                }
            });
        }
        if has_real_call { Vec::new() } else { globals }
    }
}

pub fn size_of(stmt: &Stmt) -> usize {
    let mut size = 1;
    stmt.exprs().for_each(|expr| expr.walk(&mut |_| size += 1));
    size + stmt.stmts().map(size_of).sum::<usize>()
}

/// The functions that `main` can reach, each after those it calls, except around a cycle.
fn callees_first(callees: &[Vec<usize>], main: usize) -> Vec<usize> {
    let (mut order, mut is_seen) = (Vec::new(), vec![false; callees.len()]);
    let mut path = vec![(main, callees[main].iter())];
    is_seen[main] = true;
    while let Some((index, remaining)) = path.last_mut() {
        match remaining.find(|&&callee| !is_seen[callee]) {
            Some(&callee) => {
                is_seen[callee] = true;
                path.push((callee, callees[callee].iter()));
            }
            None => {
                order.push(*index);
                path.pop();
            }
        }
    }
    order
}

/// Whether the expression has no effect and no way to go wrong, given that integers wrap.
pub fn cannot_fail(expr: &Expr) -> bool {
    let is_harmless = match &expr.kind {
        ExprKind::Variable(it) => it.scope != Scope::Unresolved,
        ExprKind::Assign(_) | ExprKind::Call(_) => false,
        ExprKind::Binop(it) if it.op == Op::Div => {
            matches!(it.right.kind, ExprKind::Literal(_, Word(1..)))
        }
        _ => true,
    };
    is_harmless && expr.operands().all(cannot_fail)
}
