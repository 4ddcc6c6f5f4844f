//! The one thing that can go wrong under dynamic scoping and not under static.

use super::env::{Env, Variable};
use crate::base::diagnostic::Diagnostic;
use crate::base::fault::Fault;

use crate::microc::ast::{Expr, Program, Scope};
use crate::microc::codes;

/// The type checker took a name that its function does not declare for the global. A caller's
/// variable can stand in for that only if it has the same type.
pub fn require_checked_type(
    program: &Program,
    usage: &Expr,
    found: &Variable,
    env: &Env,
) -> Result<(), Fault> {
    let as_global = usage.variable().filter(|it| it.scope == Scope::Global);
    let Some(global) = as_global.and_then(|it| env.globals.get(&it.name)) else { return Ok(()) };
    if found.declaration.typ == global.declaration.typ {
        return Ok(());
    }
    let (found, global) = (found.declaration, global.declaration);
    let name = program.names.quoted(global.name());
    let message = format!(
        "dynamic scoping finds {name} as `{}`, where `{}` is needed",
        found.typ, global.typ
    );
    Err(Diagnostic::error(codes::TYPE_MISMATCH, message)
        .at(usage.span)
        .label(found.span, "an unfinished call has this variable")
        .label(global.span, "the type checker went by this global")
        .into())
}
