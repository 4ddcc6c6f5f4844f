//! Finds which variables are local, and reports the errors that show without running the program.

use std::collections::hash_map::Entry;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::ast::{
    Expr, ExprKind, Function, Program, Scope, Stmt, StmtKind, Subscript, Subscripts, Variable,
};
use super::builtins::{BUILTINS, predefined};
use super::{codes, matlab_names};
use crate::base::analysis::Findings;
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::errors;
use crate::base::names::{Ident, Name, Names};
use crate::base::source::Span;
use crate::base::suggestion::Suggester;
use crate::base::symbols::{SymbolKind, SymbolTable};

/// How a name is used.
#[derive(Clone, Copy)]
pub enum Use {
    Read,
    Call,
}

/// A program whose variables are resolved. The interpreter takes no other.
pub struct Checked<'a>(&'a Program);

impl<'a> Checked<'a> {
    pub fn program(&self) -> &'a Program {
        self.0
    }
}

/// A name that is never assigned is not reported here, but only if the run reaches it.
pub fn check<'a>(program: &'a mut Program, names: &Names) -> Result<Checked<'a>, Diagnostics> {
    resolve(program, names).found.or_ok(Checked(program))
}

/// Reports what `check` does, and also each global that is used but never assigned.
pub fn analyse(program: &mut Program, names: &Names) -> Findings {
    let Resolver { mut found, symbols, globals, unknown_uses, .. } = resolve(program, names);
    let mut known: Vec<_> = globals.into_keys().collect();
    known.extend(predefined().filter_map(|(name, _)| names.find(name)));
    let mut suggester = Suggester::default();
    for (ident, how) in unknown_uses {
        found.push(unknown_name(ident, how, names, known.iter().copied(), &mut suggester));
    }
    Findings { symbols, diagnostics: found }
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
    match (how, matlab_names::advice(text)) {
        (Use::Read, Some(help)) => errors::undeclared_variable(text, span).help(help),
        (Use::Call, Some(help)) => errors::undefined_function(text, span).help(help),
        (Use::Read, None) => {
            let error = errors::undeclared_variable(text, span);
            suggester.advise(error, text, known, Some("assign to it first".into()))
        }
        (Use::Call, None) => {
            let error = errors::undefined_function(text, span);
            let known = known.chain(BUILTINS.iter().map(|builtin| builtin.name));
            suggester.advise(error, text, known, Some("define it first, with `func`".into()))
        }
    }
}

fn resolve<'a>(program: &mut Program, names: &'a Names) -> Resolver<'a> {
    let mut resolver = Resolver {
        names,
        globals: FxHashMap::default(),
        surely_assigned: FxHashSet::default(),
        locals: FxHashMap::default(),
        is_in_loop: false,
        unknown_uses: Vec::new(),
        symbols: SymbolTable::default(),
        found: Diagnostics::default(),
    };
    for stmt in &program.stmts {
        each_assigned(stmt, &mut |ident, function| {
            if let Entry::Vacant(entry) = resolver.globals.entry(ident.name) {
                entry.insert(ident.span);
                resolver.define(ident, SymbolKind::Global, function);
            }
        });
    }
    for stmt in &mut program.stmts {
        resolver.stmt(stmt);
        resolver.surely_assigned.extend(match &stmt.kind {
            StmtKind::Assign(assign) => Some(assign.target.ident.name),
            StmtKind::Func(variable, _) => Some(variable.ident.name),
            _ => None,
        });
    }
    if let Some(expr) = &mut program.shown {
        resolver.expr(expr);
    }
    resolver
}

/// Visits each name that is assigned, with the function if a `func` assigns it. Skips the body of a
/// `func`, since the names assigned there are local to that function.
fn each_assigned(stmt: &Stmt, visit: &mut impl FnMut(Ident, Option<&Function>)) {
    match &stmt.kind {
        StmtKind::Assign(assign) => visit(assign.target.ident, None),
        StmtKind::Func(variable, function) => visit(variable.ident, Some(function)),
        StmtKind::Block(stmts) => {
            for stmt in stmts {
                each_assigned(stmt, visit);
            }
        }
        StmtKind::If(it) => {
            each_assigned(&it.then, visit);
            if let Some(stmt) = &it.otherwise {
                each_assigned(stmt, visit);
            }
        }
        StmtKind::For(it) => {
            visit(it.counter.ident, None);
            each_assigned(&it.body, visit);
        }
        StmtKind::Loop(body) => each_assigned(body, visit),
        StmtKind::Expr(_) | StmtKind::Break | StmtKind::Continue | StmtKind::Return(_) => {}
    }
}

struct Resolver<'a> {
    names: &'a Names,
    /// Where each global is first assigned, which counts as its definition.
    globals: FxHashMap<Name, Span>,
    /// The globals that an earlier statement assigns, outside any branch or loop.
    surely_assigned: FxHashSet<Name>,
    /// The current function's variables, each with its place in the frame and its definition.
    locals: FxHashMap<Name, (u32, Span)>,
    is_in_loop: bool,
    unknown_uses: Vec<(Ident, Use)>,
    symbols: SymbolTable,
    found: Diagnostics,
}

impl Resolver<'_> {
    fn stmt(&mut self, stmt: &mut Stmt) {
        match &mut stmt.kind {
            StmtKind::Assign(assign) => {
                self.resolve(&mut assign.target);
                if assign.op.is_some() || assign.subscripts.is_some() {
                    self.note_read(&assign.target);
                }
                if let Some(it) = &mut assign.subscripts {
                    self.subscripts(it);
                }
                self.expr(&mut assign.value);
            }
            StmtKind::Expr(expr) | StmtKind::Return(Some(expr)) => self.expr(expr),
            StmtKind::Block(stmts) => {
                for stmt in stmts {
                    self.stmt(stmt);
                }
            }
            StmtKind::If(it) => {
                self.expr(&mut it.condition);
                self.stmt(&mut it.then);
                if let Some(stmt) = &mut it.otherwise {
                    self.stmt(stmt);
                }
            }
            StmtKind::For(it) => {
                self.resolve(&mut it.counter);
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
                self.resolve(variable);
                self.symbols.set_extent(variable.ident.span, stmt.span);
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
        for (place, &param) in (0..).zip(&function.params) {
            let (first_place, first) = *locals.entry(param.name).or_insert((place, param.span));
            if first_place != place {
                let name = self.names.text(param.name);
                self.found.push(errors::duplicate("parameter", name, param.span, first));
            }
            self.define(param, SymbolKind::Parameter, None);
        }
        each_assigned(&function.body, &mut |ident, inner| {
            let place = locals.len() as u32;
            if let Entry::Vacant(entry) = locals.entry(ident.name) {
                entry.insert((place, ident.span));
                self.define(ident, SymbolKind::Local, inner);
            }
        });
        for &(_, definition) in locals.values() {
            self.symbols.set_scope(definition, function.body.span);
        }
        function.locals = Some(locals.len());
        let outer = std::mem::replace(&mut self.locals, locals);
        self.body(&mut function.body, false);
        self.locals = outer;
    }

    fn expr(&mut self, expr: &mut Expr) {
        match &mut expr.kind {
            ExprKind::Bool(_) | ExprKind::Int(_) | ExprKind::Double(_) | ExprKind::String(_) => {}
            ExprKind::Invalid => {}
            ExprKind::Variable(variable) => self.used(variable, Use::Read),
            ExprKind::Matrix(rows) => rows.iter_mut().flatten().for_each(|item| self.expr(item)),
            ExprKind::Index(indexed, subscripts) => {
                self.expr(indexed);
                self.subscripts(subscripts);
            }
            ExprKind::Call(function, args) => {
                self.used(function, Use::Call);
                for arg in args {
                    self.expr(arg);
                }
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
        if self.resolve(variable) {
            return self.note_read(variable);
        }
        let Ident { name, span } = variable.ident;
        match predefined().find(|&(builtin, _)| builtin == self.names.text(name)) {
            Some((builtin, _)) => self.symbols.record_builtin_use(builtin, span, || None),
            None => self.unknown_uses.push((variable.ident, how)),
        }
    }

    /// Records that a global such as `pi` may be read before the program has assigned to it.
    fn note_read(&mut self, &Variable { ident: Ident { name, .. }, scope }: &Variable) {
        if matches!(scope, Scope::Global)
            && !self.surely_assigned.contains(&name)
            && predefined().any(|(builtin, _)| builtin == self.names.text(name))
            && let Some(&definition) = self.globals.get(&name)
        {
            self.symbols.set_may_be_builtin(definition);
        }
    }

    /// Sets the variable's scope. Gives false for a global that the program never assigns.
    fn resolve(&mut self, variable: &mut Variable) -> bool {
        let Ident { name, span } = variable.ident;
        let definition;
        (variable.scope, definition) = match self.locals.get(&name) {
            Some(&(place, definition)) => (Scope::Local(place), Some(definition)),
            None => (Scope::Global, self.globals.get(&name).copied()),
        };
        if let Some(definition) = definition.filter(|&definition| definition != span) {
            self.symbols.record_use(definition, span);
        }
        definition.is_some()
    }

    /// Only a name that `func` assigns has a type that is known before the run.
    fn define(&mut self, ident: Ident, kind: SymbolKind, function: Option<&Function>) {
        let name = self.names.text(ident.name);
        let Some(function) = function else {
            return self.symbols.define(name, ident.span, kind, None);
        };
        let params: Vec<_> = function.params.iter().map(|it| self.names.text(it.name)).collect();
        let typ = format!("func({})", params.join(", "));
        self.symbols.define(name, ident.span, SymbolKind::Function, Some(typ));
    }
}
