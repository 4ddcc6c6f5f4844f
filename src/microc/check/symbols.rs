//! Lists each name's definition, type and uses, from a tree whose names are resolved.

use super::resolve::InScope;
use crate::base::symbols::{SymbolKind, SymbolTable};
use crate::microc::ast::{Bind, Callee, Expr, ExprKind, Function, Level, Local, Program};

pub fn table(program: &Program) -> SymbolTable {
    let mut table = SymbolTable::default();
    let mut define = |bind: &Bind, kind, typ: String| {
        table.define(program.names.text(bind.name()), bind.ident.span, kind, Some(typ));
    };
    for global in program.global_binds() {
        define(global, SymbolKind::Global, global.typ.to_string());
    }
    for function in &program.functions {
        define(&function.header, SymbolKind::Function, signature(function));
        for Local { bind, level, .. } in &function.variables {
            let kind =
                if *level == Level::Formal { SymbolKind::Parameter } else { SymbolKind::Local };
            define(bind, kind, bind.typ.to_string());
        }
    }
    let in_scope = InScope::new(program);
    for function in &program.functions {
        table.set_extent(function.header.ident.span, function.span);
        for local in &function.variables {
            table.set_scope(local.bind.ident.span, local.extent);
        }
        function.walk(&mut |expr| {
            record_use(expr, program, &in_scope, &function.variables, &mut table)
        });
    }
    for value in program.outer_exprs() {
        value.walk(&mut |expr| record_use(expr, program, &in_scope, &[], &mut table));
    }
    table
}

/// As C writes a function's type: `int(int, bool)`.
fn signature(function: &Function) -> String {
    let formals: Vec<_> = function.formals.iter().map(|formal| formal.typ.to_string()).collect();
    format!("{}({})", function.header.typ, formals.join(", "))
}

fn record_use(
    expr: &Expr,
    program: &Program,
    in_scope: &InScope,
    locals: &[Local],
    table: &mut SymbolTable,
) {
    if let Some(declaration) = expr.variable().and_then(|it| in_scope.declaration(it, locals)) {
        table.record_use(declaration.ident.span, expr.span);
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
