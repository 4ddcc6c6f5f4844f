//! The changes that shrinking tries, and how each is made. A node is addressed by its span.

use super::build::{self, assign, constant, give, group, integer, perform, show};
use crate::base::names::Name;
use crate::base::source::Span;
use crate::microc::ast::{Declarator, Expr, ExprKind, Program, Scope, Stmt, StmtKind};
use crate::microc::features::Dialect;
use crate::microc::syntax::value::{Type, Word};

pub enum Edit {
    /// Replaces the neighbouring statements that the span covers.
    Statements(Span, Vec<Stmt>),
    Expression(Span, Expr),
    /// Its calls become this value.
    RemoveFunction(usize, Word),
    /// Makes a function `main`, with these values for its formals.
    Promote(usize, Vec<Word>),
    /// Puts the body of a function without formals in the place of each statement that calls it.
    Inline(usize),
    RemoveFormal(usize, usize),
    MakeVoid(usize),
    /// Removes the declarations at these spans.
    Undeclare(Vec<Span>),
    /// Within a function, uses the named variable wherever the declared one was.
    Merge(usize, Declarator, Name),
}

impl Edit {
    pub fn applied_to(&self, original: &Program) -> Program {
        let mut program = original.clone();
        match self {
            Edit::Statements(span, new) => {
                program
                    .functions
                    .iter_mut()
                    .for_each(|function| splice(&mut function.body, *span, new));
            }
            Edit::Expression(span, new) => rewrite(&mut program, |expr| {
                if expr.span == *span {
                    *expr = new.clone();
                }
            }),
            Edit::RemoveFunction(index, value) => {
                let typ = program.functions.remove(*index).header.typ;
                let result = if typ == Type::Void {
                    integer(0)
                } else {
                    constant(program.dialect(), typ, *value)
                };
                rewrite(&mut program, |expr| {
                    if expr.callee() == Some(*index) {
                        *expr = result.clone();
                    }
                });
            }
            Edit::Promote(index, arguments) => promote(&mut program, *index, arguments),
            Edit::Inline(index) => inline(&mut program, *index),
            Edit::RemoveFormal(index, position) => {
                program.functions[*index].formals.remove(*position);
                rewrite(&mut program, |expr| {
                    if let (true, ExprKind::Call(call)) =
                        (expr.callee() == Some(*index), &mut expr.kind)
                    {
                        call.actuals.remove(*position);
                    }
                });
            }
            Edit::MakeVoid(index) => {
                let function = &mut program.functions[*index];
                function.header.typ = Type::Void;
                for stmt in &mut function.body {
                    replace_returns(stmt, &|_| give(None));
                }
            }
            Edit::Undeclare(spans) => undeclare(&mut program, spans),
            Edit::Merge(index, from, into) => {
                undeclare(&mut program, &[from.bind.span]);
                rename(&mut program.functions[*index].body, from.scope, *into);
            }
        }
        program
    }
}

fn undeclare(program: &mut Program, spans: &[Span]) {
    let is_kept = |it: &Declarator| !spans.contains(&it.bind.span);
    program.globals.iter_mut().for_each(|it| it.declarators.retain(is_kept));
    program.globals.retain(|it| !it.declarators.is_empty());
    for function in &mut program.functions {
        function
            .body
            .retain(|it| it.declaration().is_none_or(|it| it.as_plain().is_none_or(is_kept)));
    }
}

/// Writes another name for each use of a local.
pub fn rename(body: &mut [Stmt], local: Scope, name: Name) {
    for stmt in body {
        stmt.walk_mut(&mut |expr| {
            if let ExprKind::Variable(variable) = &mut expr.kind
                && variable.scope == local
            {
                variable.name = name;
            }
        });
    }
}

fn rewrite(program: &mut Program, mut change: impl FnMut(&mut Expr)) {
    program
        .functions
        .iter_mut()
        .flat_map(|it| &mut it.body)
        .for_each(|stmt| stmt.walk_mut(&mut change));
}

fn splice(stmts: &mut Vec<Stmt>, span: Span, new: &[Stmt]) {
    match stmts.iter().position(|stmt| span.contains(stmt.span)) {
        Some(first) => {
            stmts.retain(|stmt| !span.contains(stmt.span));
            stmts.splice(first..first, new.iter().cloned());
        }
        None => {
            for stmt in stmts {
                splice_inside(stmt, span, new);
            }
        }
    }
}

fn splice_inside(stmt: &mut Stmt, span: Span, new: &[Stmt]) {
    match &mut stmt.kind {
        StmtKind::Block(stmts) => splice(stmts, span, new),
        StmtKind::If(it)
            if new.is_empty() && it.otherwise.as_ref().is_some_and(|it| it.span == span) =>
        {
            it.otherwise = None;
        }
        _ => stmt.stmts_mut().for_each(|inner| {
            if inner.span == span {
                *inner = group(new.to_vec())
            } else {
                splice_inside(inner, span, new)
            }
        }),
    }
}

fn replace_returns(stmt: &mut Stmt, replacement: &impl Fn(Option<Expr>) -> Stmt) {
    match &mut stmt.kind {
        StmtKind::Return(value) => *stmt = replacement(value.take()),
        _ => stmt.stmts_mut().for_each(|inner| replace_returns(inner, replacement)),
    }
}

fn inline(program: &mut Program, index: usize) {
    let mut inlined = program.functions.remove(index);
    let locals: Vec<_> = inlined.body.drain(..inlined.locals().count()).collect();
    inlined.body.pop_if(|last| matches!(last.kind, StmtKind::Return(_)));
    for caller in &mut program.functions {
        let mut sites = Vec::new();
        caller.walk(&mut |expr| sites.extend((expr.callee() == Some(index)).then_some(expr.span)));
        for &site in &sites {
            // The statement is the call and its `;`.
            splice(&mut caller.body, Span::new(site.start, site.end + 1), &inlined.body);
        }
        if !sites.is_empty() {
            let end = caller.locals().count();
            caller.body.splice(end..end, locals.clone());
        }
    }
}

/// What the function returned, it now prints.
fn promote(program: &mut Program, index: usize, arguments: &[Word]) {
    let Some(main) = program.main() else { return };
    let mut function = program.functions[index].clone();
    let (names, typ) = (&program.names, function.header.typ);
    let shown = |value: Option<Expr>| {
        value.map_or(build::group(Vec::new()), |value| show(names, typ, value))
    };
    for stmt in &mut function.body {
        replace_returns(stmt, &shown);
    }
    let starts = function.formals.iter().zip(arguments);
    let starts = starts.map(|(formal, &value)| {
        perform(assign(formal.name(), constant(program.dialect(), formal.typ, value)))
    });
    let as_locals = function.formals.iter().map(|&formal| build::declare(formal, None));
    let end = function.locals().count();
    function.body.splice(end..end, as_locals.chain(starts));
    function.formals.clear();
    function.body.extend((program.dialect() == Dialect::Typed).then(|| give(Some(integer(0)))));
    function.header = program.functions[main].header;
    program.functions[main] = function;
    program.functions.remove(index);
}
