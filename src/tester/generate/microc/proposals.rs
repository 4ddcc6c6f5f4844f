//! The edits that might make a program smaller, kind by kind.

use super::build::{self, call, constant, give, integer, perform, show, start_of};
use super::edits::Edit;
use super::sample::Sample;
use crate::microc::ast::{Declaration, Expr, Function, Loop, Program, Stmt, StmtKind};
use crate::microc::features::Dialect;
use crate::microc::syntax::value::{Type, Word};

pub fn functions(sample: &Sample) -> Vec<Edit> {
    let program = &sample.program;
    let Some(main) = program.main() else { return Vec::new() };
    let mut edits = Vec::new();
    for (index, function) in
        program.functions.iter().enumerate().filter(|&(index, _)| index != main)
    {
        let mut calls = Vec::new();
        program.functions.iter().for_each(|caller| {
            caller.walk(&mut |expr| {
                let first = |expr: &Expr| sample.values.get(&expr.span).map(|values| values[0]);
                let arguments: Option<Vec<_>> = expr.operands().map(first).collect();
                calls.extend(first(expr).zip(arguments).filter(|_| expr.callee() == Some(index)));
            });
        });
        edits.push(Edit::RemoveFunction(
            index,
            calls.first().map_or(Word::ZERO, |&(result, _)| result),
        ));
        if function.formals.is_empty() {
            edits.push(Edit::Inline(index));
        }
        for (_, arguments) in calls.into_iter().take(3) {
            let body = program.functions[main].statements();
            let actuals = function
                .formals
                .iter()
                .zip(&arguments)
                .map(|(it, &value)| constant(program.dialect(), it.typ, value));
            let only_call =
                show(&program.names, function.header.typ, call(function.name(), actuals.collect()));
            let ending = (program.dialect() == Dialect::Typed).then(|| give(Some(integer(0))));
            let whole = body.first().zip(body.last()).map(|(first, last)| first.span.to(last.span));
            edits.extend(whole.map(|whole| {
                Edit::Statements(whole, [only_call].into_iter().chain(ending).collect())
            }));
            edits.push(Edit::Promote(index, arguments));
        }
    }
    edits
}

/// Halves of each list of statements, then quarters, and so on down to single ones. Later
/// statements go first, since earlier ones cannot depend on them.
pub fn runs_of_statements(sample: &Sample) -> Vec<Edit> {
    let mut runs = Vec::new();
    for function in &sample.program.functions {
        let stmts = each_stmt(function);
        let inner_lists = stmts.iter().flat_map(|stmt| match &stmt.kind {
            StmtKind::Block(stmts) => vec![stmts.as_slice()],
            _ => stmt.stmts().map(std::slice::from_ref).collect(),
        });
        for list in [function.statements()].into_iter().chain(inner_lists) {
            let lengths = std::iter::successors(Some(list.len().next_power_of_two()), |it| {
                Some(it / 2).filter(|&it| it > 0)
            });
            runs.extend(
                lengths
                    .flat_map(|length| list.chunks(length))
                    .map(|run| run[0].span.to(run[run.len() - 1].span)),
            );
        }
    }
    runs.sort_by_key(|run| std::cmp::Reverse(((run.end - run.start).ilog2(), *run)));
    runs.dedup();
    runs.into_iter().map(|run| Edit::Statements(run, Vec::new())).collect()
}

/// A statement becomes a part of itself, or prints one of its expressions.
pub fn statements(sample: &Sample) -> Vec<Edit> {
    let program = &sample.program;
    let mut edits = Vec::new();
    for function in &program.functions {
        for stmt in each_stmt(function) {
            let mut propose = |new: Vec<Stmt>| edits.push(Edit::Statements(stmt.span, new));
            stmt.stmts().for_each(|inner| propose(vec![inner.clone()]));
            // A loop may be there only to show, on its next turn, what the last one assigned.
            for body in stmt.stmts().filter(|_| stmt.is_loop()) {
                for shown in showing_what_is_assigned(program, body) {
                    let init =
                        stmt.exprs().take(1).filter(|it| it.is_assignment()).cloned().map(perform);
                    propose(init.chain([body.clone(), shown]).collect());
                }
            }
            match &stmt.kind {
                StmtKind::Block(stmts) => propose(stmts.clone()),
                StmtKind::For(parts) | StmtKind::While(parts) => {
                    propose(start_of(parts).into_iter().chain([parts.body.clone()]).collect());
                    let always = constant(
                        program.dialect(),
                        if program.dialect() == Dialect::Typed { Type::Bool } else { Type::Int },
                        Word(1),
                    );
                    for condition in [Some(always), parts.condition.clone()] {
                        let bare = Loop::new(None, condition, None, parts.body.clone());
                        propose(vec![build::stmt(StmtKind::While(bare))]);
                    }
                    propose(vec![build::stmt(StmtKind::For(Loop::new(
                        parts.init.clone(),
                        parts.condition.clone(),
                        None,
                        parts.body.clone(),
                    )))]);
                }
                StmtKind::Declare(declaration) => {
                    simpler_forms(declaration).into_iter().for_each(&mut propose)
                }
                _ => {}
            }
            for root in stmt.exprs() {
                root.walk(&mut |expr| {
                    if !expr.is_literal() {
                        propose(vec![show(
                            &program.names,
                            expr.typ.unwrap_or(Type::Void),
                            expr.clone(),
                        )]);
                    }
                    if expr.callee().is_some() {
                        propose(vec![perform(expr.clone())]);
                    }
                });
            }
        }
    }
    edits
}

fn showing_what_is_assigned(program: &Program, stmt: &Stmt) -> Vec<Stmt> {
    let mut stmts = Vec::new();
    stmt.walk(&mut |expr| {
        if let Some((variable, typ)) = expr.target().and_then(Expr::variable).zip(expr.typ) {
            stmts.push(show(&program.names, typ, build::variable(variable.name)));
        }
    });
    stmts
}

fn simpler_forms(Declaration { declarators, .. }: &Declaration) -> Vec<Vec<Stmt>> {
    let mut forms = Vec::new();
    for index in 0..declarators.len() {
        let (mut fewer, mut bare) = (declarators.clone(), declarators.clone());
        fewer.remove(index);
        bare[index].value = None;
        let lists = [fewer, bare].into_iter().filter(|list| !list.is_empty());
        forms.extend(lists.map(|list| vec![build::declaration(list).into()]));
    }
    forms
}

/// An expression becomes a value that it had, a small value, or one of its operands.
pub fn expressions(sample: &Sample) -> Vec<Edit> {
    let program = &sample.program;
    let mut edits = Vec::new();
    for function in &program.functions {
        function.walk(&mut |expr| {
            let typ = expr.typ.unwrap_or(Type::Void);
            let small = match typ {
                Type::Float => [0.0, 1.0, 2.0].map(Word::from).to_vec(),
                Type::String | Type::Array(_) => Vec::new(),
                _ => [0, 1, 2].map(Word).to_vec(),
            };
            let seen = sample.values.get(&expr.span).into_iter().flatten();
            let values = seen.chain(&small).filter(|_| typ != Type::Void);
            let replacements = values
                .map(|&value| constant(program.dialect(), typ, value))
                .chain(expr.evaluated_operands().cloned());
            edits.extend(replacements.map(|new| Edit::Expression(expr.span, new)));
        });
    }
    edits
}

pub fn declarations(sample: &Sample) -> Vec<Edit> {
    let program = &sample.program;
    let mut unused: Vec<_> = program.global_binds().map(|global| global.span).collect();
    let mut edits = Vec::new();
    for (index, function) in program.functions.iter().enumerate() {
        let mut used = Vec::new();
        function.walk(&mut |expr| used.extend(expr.variable().map(|it| it.scope)));
        let locals = function.locals().filter(|local| !used.contains(&local.scope));
        let locals: Vec<_> = locals.map(|local| local.bind.span).collect();
        edits.push(Edit::Undeclare(locals.clone()));
        unused.extend(locals);
        edits.extend(
            (0..function.formals.len()).rev().map(|position| Edit::RemoveFormal(index, position)),
        );
        if program.dialect() == Dialect::Typed {
            edits.push(Edit::MakeVoid(index));
        }
    }
    edits.extend(unused.into_iter().map(|span| Edit::Undeclare(vec![span])));
    edits
}

pub fn merges(sample: &Sample) -> Vec<Edit> {
    let mut edits = Vec::new();
    for (index, function) in sample.program.functions.iter().enumerate() {
        let own = function.formals.iter().chain(function.locals().map(|it| &it.bind));
        let all: Vec<_> = own.chain(sample.program.global_binds()).collect();
        for from in function.locals() {
            let others =
                all.iter().filter(|it| it.typ == from.bind.typ && it.span != from.bind.span);
            edits.extend(others.map(|into| Edit::Merge(index, from.clone(), into.name())));
        }
    }
    edits
}

/// Every statement of the function after its locals, outer ones first.
pub fn each_stmt(function: &Function) -> Vec<&Stmt> {
    let (mut all, mut next): (Vec<_>, _) = (function.statements().iter().collect(), 0);
    while let Some(&stmt) = all.get(next) {
        all.extend(stmt.stmts());
        next += 1;
    }
    all
}
