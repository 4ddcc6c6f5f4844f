//! Refuses a `const` array as the argument of a function that may write to it.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::source::Span;
use crate::microc::ast::{Bind, Callee, Expr, ExprKind, Function, Program, Scope};
use crate::microc::codes;

/// Each array, and each array formal, is identified by the span of its declared name.
pub fn check(program: &Program, diagnostics: &mut Diagnostics) {
    let globals: FxHashMap<_, _> = program.global_binds().map(|it| (it.name(), it)).collect();
    let array_of = |expr: &Expr, function: &Function| {
        let variable = expr.root().variable()?;
        let bind = match variable.scope {
            Scope::Local(index) => function.variables.get(index as usize)?.bind,
            Scope::Global | Scope::Unresolved => **globals.get(&variable.name)?,
        };
        bind.typ.item().map(|_| bind)
    };
    // `written` has the assigned arrays. `given` has the arrays passed to each formal or built-in.
    let mut written = Vec::new();
    let mut given: FxHashMap<Span, Vec<(Bind, Span)>> = FxHashMap::default();
    for function in &program.functions {
        function.walk(&mut |expr| {
            written.extend(
                expr.target().and_then(|it| array_of(it, function)).map(|it| it.ident.span),
            );
            let ExprKind::Call(call) = &expr.kind else { return };
            for (position, actual) in call.actuals.iter().enumerate().filter(|it| it.1.is_array()) {
                let receiver = match call.callee {
                    Callee::Function(index) => {
                        program.functions[index].formals.get(position).map(|it| it.ident.span)
                    }
                    Callee::Builtin(builtin) if builtin.fills_array() => {
                        Some(*written.push_mut(call.function.span))
                    }
                    Callee::Builtin(_) | Callee::Unresolved => None,
                };
                if let Some((receiver, array)) = receiver.zip(array_of(actual, function)) {
                    given.entry(receiver).or_default().push((array, actual.span));
                }
            }
        });
    }
    let mut seen = FxHashSet::default();
    while let Some(receiver) = written.pop() {
        for &(array, argument) in
            given.get(&receiver).filter(|_| seen.insert(receiver)).into_iter().flatten()
        {
            if !array.is_const {
                written.push(array.ident.span);
                continue;
            }
            diagnostics.push(
                Diagnostic::error(
                    codes::CONSTANT,
                    "a `const` array cannot be passed to a function that may change it",
                )
                .at(argument)
                .label(array.span, "declared here")
                .label(receiver, "its items may be assigned through this"),
            );
        }
    }
}
