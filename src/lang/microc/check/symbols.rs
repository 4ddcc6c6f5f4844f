//! Lists each name's definition, type and uses, from a tree whose names are resolved.

use super::resolve::InScope;
use crate::base::names::Ident;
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
        for local in &function.locals {
            define(local, SymbolKind::Local, local.typ.to_string());
        }
    }
    let mut in_scope = InScope::new(program);
    for function in &program.functions {
        table.set_extent(function.header.ident.span, function.span);
        for variable in function.variables() {
            table.set_scope(variable.ident.span, function.span);
        }
        in_scope.enter(function);
        function.walk(&mut |expr| record_use(expr, program, &in_scope, &mut table));
        in_scope.leave(function);
    }
    table
}

/// As C writes a function's type: `int(int, bool)`.
fn signature(function: &Function) -> String {
    let formals: Vec<_> = function.formals.iter().map(|formal| formal.typ.to_string()).collect();
    format!("{}({})", function.header.typ, formals.join(", "))
}

fn record_use(expr: &Expr, program: &Program, in_scope: &InScope, table: &mut SymbolTable) {
    let variable = match &expr.kind {
        ExprKind::Local(name) | ExprKind::Global(name) => Ident { name: *name, span: expr.span },
        ExprKind::Assign(assign) => assign.target,
        ExprKind::Call(call) => {
            let place = call.function.span;
            return match call.callee {
                Callee::Function(index) => {
                    table.record_use(program.functions[index].header.ident.span, place)
                }
                Callee::Builtin(builtin) => table.record_builtin_use(builtin.name(), place, || {
                    Some(format!("{}({})", builtin.result(program.dialect()), builtin.formal()))
                }),
                Callee::Unresolved => {}
            };
        }
        _ => return,
    };
    if let Some(bind) = in_scope.variable(variable.name) {
        table.record_use(bind.ident.span, variable.span);
    }
}
