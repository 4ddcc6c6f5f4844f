//! Adjusts the checker's findings for dynamic scoping, and for passing other than by value.

use rustc_hash::FxHashSet;

use crate::base::diagnostic::Diagnostics;
use crate::base::options::{Rules, Scoping};
use crate::base::source::Span;
use crate::microc::ast::{Program, Scope};
use crate::microc::codes;
use crate::microc::features::Dialect;

/// Under dynamic scoping, the uses of non-local names that may refer to a caller's variable.
pub fn dynamic_uses(program: &Program, rules: Rules) -> FxHashSet<Span> {
    let mut uses = FxHashSet::default();
    if rules.scoping == Scoping::Static {
        return uses;
    }
    let locals = program.functions.iter().flat_map(|function| &function.variables);
    let declared: FxHashSet<_> = locals.map(|local| local.bind.name()).collect();
    for function in &program.functions {
        function.walk(&mut |expr| {
            let Some(variable) = expr.variable() else { return };
            if !matches!(variable.scope, Scope::Local(_)) && declared.contains(&variable.name) {
                uses.insert(expr.span);
            }
        });
    }
    uses
}

/// Drops the diagnostics that may be false under these rules of passing and scoping.
pub fn still_true(findings: Diagnostics, program: &Program, rules: Rules) -> Diagnostics {
    if rules == Rules::default() {
        return findings;
    }
    let dynamic_uses = dynamic_uses(program, rules);
    findings.filter(|finding| match finding.code {
        // Under these rules, a call may read or assign its caller's variables.
        codes::UNASSIGNED_LOCAL | codes::ARGUMENT_ORDER => false,
        codes::UNUSED_VARIABLE => rules.scoping == Scoping::Static,
        // Typed MicroC needs a declaration in any case, to give the name a type.
        codes::UNDECLARED_VARIABLE if program.dialect() == Dialect::Classic => {
            finding.span().is_none_or(|span| !dynamic_uses.contains(&span))
        }
        _ => true,
    })
}
