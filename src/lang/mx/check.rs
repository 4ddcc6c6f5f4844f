//! Finds which variables are local, and the mistakes that need no run.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::ast::{
    Expr, ExprKind, Function, Program, Scope, Stmt, StmtKind, Subscript, Subscripts, Variable,
};
use super::builtins::BUILTINS;
use super::codes;
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::errors;
use crate::base::names::{Ident, Name, Names};
use crate::base::suggestion::Suggester;

/// How a name is used.
#[derive(Clone, Copy)]
pub enum Use {
    Read,
    Call,
}

/// Makes a program ready to run. A name with no value is left for the run to reach.
pub fn prepare(program: &mut Program, names: &Names) -> Result<(), Diagnostics> {
    resolve(program, names).found.or_ok(())
}

/// Also finds each global that is used and assigned nowhere.
pub fn check(program: &mut Program, names: &Names) -> Diagnostics {
    let Resolver { mut found, global_uses, .. } = resolve(program, names);
    let mut globals = FxHashSet::from_iter(BUILTINS.iter().filter_map(|it| names.find(it.name)));
    for stmt in &program.stmts {
        each_assigned(stmt, &mut |name| globals.extend([name]));
    }
    let mut suggester = Suggester::default();
    for (ident, how) in global_uses.into_iter().filter(|(it, _)| !globals.contains(&it.name)) {
        found.push(unknown_name(ident, how, names, globals.iter().copied(), &mut suggester));
    }
    found
}

pub fn unknown_name(
    Ident { name, span }: Ident,
    how: Use,
    names: &Names,
    known: impl Iterator<Item = Name>,
    suggester: &mut Suggester,
) -> Diagnostic {
    let text = names.text(name);
    let known = known.map(|name| names.text(name));
    match how {
        Use::Read => {
            let error = errors::undeclared_variable(text, span);
            suggester.advise(error, text, known, Some("assign to it first".into()))
        }
        Use::Call => {
            let error = errors::undefined_function(text, span);
            let known = known.chain(BUILTINS.iter().map(|builtin| builtin.name));
            suggester.advise(error, text, known, Some("define it first, with `func`".into()))
        }
    }
}

fn resolve<'a>(program: &mut Program, names: &'a Names) -> Resolver<'a> {
    let (locals, found) = (FxHashMap::default(), Diagnostics::default());
    let mut resolver =
        Resolver { names, locals, is_in_loop: false, global_uses: Vec::new(), found };
    program.stmts.iter_mut().for_each(|stmt| resolver.stmt(stmt));
    program.shown.iter_mut().for_each(|expr| resolver.expr(expr));
    resolver
}

/// Leaves out what an inner function assigns, which is its own.
fn each_assigned(stmt: &Stmt, visit: &mut impl FnMut(Name)) {
    match &stmt.kind {
        StmtKind::Assign(assign) => visit(assign.target.ident.name),
        StmtKind::Func(variable, _) => visit(variable.ident.name),
        StmtKind::Block(stmts) => stmts.iter().for_each(|stmt| each_assigned(stmt, visit)),
        StmtKind::If(it) => {
            each_assigned(&it.then, visit);
            it.otherwise.iter().for_each(|stmt| each_assigned(stmt, visit));
        }
        StmtKind::For(it) => {
            visit(it.counter.ident.name);
            each_assigned(&it.body, visit);
        }
        StmtKind::Loop(body) => each_assigned(body, visit),
        StmtKind::Expr(_) | StmtKind::Break | StmtKind::Continue | StmtKind::Return(_) => {}
    }
}

struct Resolver<'a> {
    names: &'a Names,
    /// The place of each of the current function's variables.
    locals: FxHashMap<Name, u32>,
    is_in_loop: bool,
    global_uses: Vec<(Ident, Use)>,
    found: Diagnostics,
}

impl Resolver<'_> {
    fn stmt(&mut self, stmt: &mut Stmt) {
        match &mut stmt.kind {
            StmtKind::Assign(assign) => {
                self.place(&mut assign.target);
                assign.subscripts.iter_mut().for_each(|it| self.subscripts(it));
                self.expr(&mut assign.value);
            }
            StmtKind::Expr(expr) | StmtKind::Return(Some(expr)) => self.expr(expr),
            StmtKind::Block(stmts) => stmts.iter_mut().for_each(|stmt| self.stmt(stmt)),
            StmtKind::If(it) => {
                self.expr(&mut it.condition);
                self.stmt(&mut it.then);
                it.otherwise.iter_mut().for_each(|stmt| self.stmt(stmt));
            }
            StmtKind::For(it) => {
                self.place(&mut it.counter);
                self.expr(&mut it.range);
                self.body(&mut it.body, true);
            }
            StmtKind::Loop(body) => self.body(body, true),
            StmtKind::Break | StmtKind::Continue if !self.is_in_loop => {
                let error = Diagnostic::error(codes::OUTSIDE_LOOP, "this is outside any loop");
                self.found.push(error.at(stmt.span).help("to leave a function, write `return;`"));
            }
            StmtKind::Break | StmtKind::Continue | StmtKind::Return(None) => {}
            StmtKind::Func(variable, function) => {
                self.place(variable);
                self.function(Rc::get_mut(function).expect("nothing shares it before the run"));
            }
        }
    }

    fn body(&mut self, body: &mut Stmt, is_in_loop: bool) {
        let was_in_loop = std::mem::replace(&mut self.is_in_loop, is_in_loop);
        self.stmt(body);
        self.is_in_loop = was_in_loop;
    }

    fn function(&mut self, function: &mut Function) {
        let mut locals = FxHashMap::default();
        for (place, param) in (0..).zip(&function.params) {
            let first = *locals.entry(param.name).or_insert(place);
            if first != place {
                let (name, first) = (self.names.text(param.name), function.params[first as usize]);
                self.found.push(errors::duplicate("parameter", name, param.span, first.span));
            }
        }
        each_assigned(&function.body, &mut |name| {
            let next = locals.len() as u32;
            locals.entry(name).or_insert(next);
        });
        function.locals = locals.len();
        let outer = std::mem::replace(&mut self.locals, locals);
        self.body(&mut function.body, false);
        self.locals = outer;
    }

    fn expr(&mut self, expr: &mut Expr) {
        match &mut expr.kind {
            ExprKind::Bool(_) | ExprKind::Int(_) | ExprKind::Double(_) | ExprKind::String(_) => {}
            ExprKind::Variable(variable) => self.used(variable, Use::Read),
            ExprKind::Matrix(rows) => rows.iter_mut().flatten().for_each(|item| self.expr(item)),
            ExprKind::Index(indexed, subscripts) => {
                self.expr(indexed);
                self.subscripts(subscripts);
            }
            ExprKind::Call(function, args) => {
                self.used(function, Use::Call);
                args.iter_mut().for_each(|arg| self.expr(arg));
            }
            ExprKind::Unop(_, operand) => self.expr(operand),
            ExprKind::Binop(binop) => {
                self.expr(&mut binop.left);
                self.expr(&mut binop.right);
            }
        }
    }

    fn subscripts(&mut self, Subscripts { first, second }: &mut Subscripts) {
        for subscript in [first].into_iter().chain(second) {
            if let Subscript::Expr(expr) = subscript {
                self.expr(expr);
            }
        }
    }

    fn used(&mut self, variable: &mut Variable, how: Use) {
        self.place(variable);
        if let Scope::Global = variable.scope {
            self.global_uses.push((variable.ident, how));
        }
    }

    fn place(&self, variable: &mut Variable) {
        let place = self.locals.get(&variable.ident.name);
        variable.scope = place.map_or(Scope::Global, |&place| Scope::Local(place));
    }
}
