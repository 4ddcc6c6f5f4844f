//! Lists each name's definition, type and uses, from a tree whose names are resolved.

use super::resolve::InScope;
use crate::base::symbols::{SymbolKind, SymbolTable};
use crate::lang::microc::syntax::ast::{Bind, Callee, Expr, ExprKind, Function, Program};

pub fn table(program: &Program) -> SymbolTable {
    let mut table = SymbolTable::default();
    let mut define = |bind: &Bind, kind, typ: String| {
        table.define(program.names.text(bind.name()), bind.ident.span, kind, Some(typ));
    };
    for global in &program.globals {
        define(global, SymbolKind::Global, global.typ.to_string());
    }
    for function in &program.functions {
        define(&function.header, SymbolKind::Function, signature(function));
        for formal in &function.formals {
            define(formal, SymbolKind::Parameter, formal.typ.to_string());
        }
        for local in function.locals.iter().chain(function.block_locals.iter().map(|it| &it.bind)) {
            define(local, SymbolKind::Local, local.typ.to_string());
        }
    }
    let mut in_scope = InScope::new(program);
    for function in &program.functions {
        table.set_extent(function.header.ident.span, function.span);
        for variable in function.variables() {
            table.set_scope(variable.ident.span, function.span);
        }
        for local in &function.block_locals {
            table.set_scope(local.bind.ident.span, local.scope);
        }
        in_scope.enter(function);
        function.walk(&mut |expr| {
            record_use(
                expr,
                program,
                in_scope.declaration(expr, &function.block_locals),
                &mut table,
            )
        });
        in_scope.leave(function);
    }
    for stmt in &program.additions.declarations {
        stmt.walk(&mut |expr| {
            record_use(expr, program, in_scope.declaration(expr, &[]), &mut table)
        });
    }
    table
}

/// As C writes a function's type: `int(int, bool)`.
fn signature(function: &Function) -> String {
    let formals: Vec<_> = function.formals.iter().map(|formal| formal.typ.to_string()).collect();
    format!("{}({})", function.header.typ, formals.join(", "))
}

/// `variable` is the one that the expression reads or assigns, if there is one.
fn record_use(expr: &Expr, program: &Program, variable: Option<Bind>, table: &mut SymbolTable) {
    if let Some((variable, (ident, _))) = variable.zip(expr.mention()) {
        table.record_use(variable.ident.span, ident.span);
    }
    let ExprKind::Call(call) = &expr.kind else { return };
    let place = call.function.span;
    match call.callee {
        Callee::Function(index) => {
            table.record_use(program.functions[index].header.ident.span, place)
        }
        Callee::Builtin(builtin) => table.record_builtin_use(builtin.name(), place, || {
            Some(format!("{}({})", builtin.result(program.dialect()), builtin.formal()))
        }),
        Callee::Unresolved => {}
    }
}
