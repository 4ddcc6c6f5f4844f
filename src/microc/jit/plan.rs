//! Decides, from the sizes of functions, what is compiled and what is inlined.

use rustc_hash::FxHashSet;

use crate::base::names::Name;
use crate::microc::lowered::{Expr, ExprKind, Function, Place, Program, Slot, Stmt};
use crate::microc::syntax::value::Type;

/// Only a function smaller than this is always inlined. Sizes here count tree nodes, with inlined
/// calls expanded.
const SMALL_FUNCTION: usize = 80;
const LARGEST_FUNCTION: usize = 20_000;
const LARGEST_PROGRAM: usize = 200_000;
/// Cranelift may track each variable in each block, so its time and memory grow with this product.
const MOST_VARIABLES_TIMES_SIZE: usize = 2_000_000;
/// How many nodes one call in a small recursive function may grow to by repeated inlining.
const UNFOLDING_ALLOWANCE: usize = 240;
/// Mutual recursion through more functions than this is not inlined.
const LONGEST_CYCLE: usize = 3;
/// A limit on the total size of a function's base cases, since they are copied to every call site.
const LARGEST_BASE_CASES: usize = 30;
/// The most globals that a loop keeps in registers. More would not fit.
const MAX_CACHED_GLOBALS: usize = 8;

pub struct Plan<'p> {
    pub program: &'p Program<'p>,
    callees: Vec<Vec<usize>>,
    shapes: Vec<Shape>,
    /// For each function, the slots of the arrays that it hands to a call.
    lent_arrays: Vec<FxHashSet<u32>>,
}

#[derive(Clone, Copy, Default)]
struct Shape {
    size: usize,
    /// The function's own slots, plus the callee's slots for each call that it makes.
    variables: usize,
    /// How many of the function's calls are real: to a function that is not always inlined.
    real_calls: usize,
    /// Whether the function is small and makes no real calls.
    is_always_inlined: bool,
}

impl<'p> Plan<'p> {
    pub fn new(program: &'p Program<'p>) -> Option<Self> {
        let callees: Vec<_> = program.functions.iter().map(callees_of).collect();
        let order = callees_first(&callees);
        let shapes = [SMALL_FUNCTION, 0].into_iter().find_map(|largest_inlined| {
            let mut shapes = vec![Shape::default(); callees.len()];
            let mut total = 0;
            for &index in &order {
                let function = &program.functions[index];
                let mut size =
                    function.slots.len() + function.body.iter().map(Stmt::size).sum::<usize>();
                let (mut variables, mut real_calls) = (function.slots.len() + 1, 0);
                for &callee in &callees[index] {
                    if shapes[callee].is_always_inlined {
                        size += shapes[callee].size;
                        variables += shapes[callee].variables;
                    } else {
                        real_calls += 1;
                        variables += program.functions[callee].slots.len() + 1;
                    }
                }
                shapes[index] = Shape {
                    size,
                    variables,
                    real_calls,
                    is_always_inlined: real_calls == 0 && size < largest_inlined,
                };
                total += size;
            }
            let is_affordable = |it: &Shape| {
                it.size <= LARGEST_FUNCTION
                    && it.variables.saturating_mul(it.size) <= MOST_VARIABLES_TIMES_SIZE
            };
            (total <= LARGEST_PROGRAM && shapes.iter().all(is_affordable)).then_some(shapes)
        })?;
        let lent_arrays = program.functions.iter().map(lent_arrays_of).collect();
        Some(Self { program, callees, shapes, lent_arrays })
    }

    pub fn lends(&self, function: usize, array: u32) -> bool {
        self.lent_arrays[function].contains(&array)
    }

    /// How many nodes inlining may add for each call in the function. Zero unless it is recursive.
    pub fn allowance(&self, index: usize) -> usize {
        if self.is_called_by(index, index, LONGEST_CYCLE) { UNFOLDING_ALLOWANCE } else { 0 }
    }

    /// Whether `caller` reaches `callee` in at most `calls` calls, through small functions only.
    fn is_called_by(&self, callee: usize, caller: usize, calls: usize) -> bool {
        let leads_there =
            |&next: &usize| next == callee || self.is_called_by(callee, next, calls - 1);
        calls > 0
            && self.shapes[caller].size < SMALL_FUNCTION
            && self.callees[caller].iter().any(leads_there)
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

    /// The globals that can stay in registers during the loop `stmt`. The list is empty if the loop
    /// calls a function that is not always inlined, since the callee reads globals from memory.
    pub fn globals_to_cache(&self, stmt: &'p Stmt<'p>) -> Vec<(Name, Type)> {
        let (mut globals, mut pending) = (Vec::new(), vec![stmt]);
        let mut has_real_call = false;
        while let Some(stmt) = pending.pop() {
            stmt.walk(&mut |expr| match &expr.kind {
                ExprKind::Read(Place::Variable(Slot::Global(name)))
                | ExprKind::Assign(Place::Variable(Slot::Global(name)), _) => {
                    let global = (*name, expr.typ);
                    if globals.len() < MAX_CACHED_GLOBALS
                        && expr.typ.item().is_none()
                        && !globals.contains(&global)
                    {
                        globals.push(global);
                    }
                }
                &ExprKind::Call(callee, ..) if self.shapes[callee].is_always_inlined => {
                    pending.extend(&self.program.functions[callee].body)
                }
                kind => has_real_call |= matches!(kind, ExprKind::Call(..)),
            });
        }
        if has_real_call { Vec::new() } else { globals }
    }
}

/// The function's leading `if (condition) return value;` statements that are small and harmless.
/// Each caller tests them itself, and makes a native call only if none applies.
pub fn base_cases<'p>(function: &'p Function<'p>) -> Vec<(&'p Expr<'p>, &'p Expr<'p>)> {
    let mut size = 0;
    let can_be_copied = |(condition, value): &(&Expr, &Expr)| {
        size += 1 + condition.size() + value.size();
        size <= LARGEST_BASE_CASES && condition.is_harmless && value.is_harmless
    };
    function.body.iter().map_while(Stmt::as_base_case).take_while(can_be_copied).collect()
}

fn callees_of(function: &Function) -> Vec<usize> {
    let mut callees = Vec::new();
    for stmt in &function.body {
        stmt.walk(&mut |expr| {
            if let ExprKind::Call(callee, ..) = expr.kind {
                callees.push(callee);
            }
        });
    }
    callees
}

fn lent_arrays_of(function: &Function) -> FxHashSet<u32> {
    let mut slots = FxHashSet::default();
    for stmt in &function.body {
        stmt.walk(&mut |expr| {
            let array = match &expr.kind {
                ExprKind::Row(row) => Some(row.array),
                _ => expr.variable().filter(|_| expr.typ.item().is_some()),
            };
            if let Some(Slot::Local(slot)) = array {
                slots.insert(slot);
            }
        });
    }
    slots
}

/// The functions that `main` can reach, each after those it calls, except around a cycle.
fn callees_first(callees: &[Vec<usize>]) -> Vec<usize> {
    let (mut order, mut is_seen) = (Vec::new(), vec![false; callees.len()]);
    let mut path = vec![(0, callees[0].iter())];
    is_seen[0] = true;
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
