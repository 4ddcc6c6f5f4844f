//! Which declaration each name in a function means, by C's rules of block scope.

use rustc_hash::{FxHashMap, FxHashSet};

use super::ast::{Expr, Function, Stmt, StmtKind};
use super::text::Text;
use crate::base::source::Span;
use crate::lang::microc::syntax::value::Type;

pub struct Local {
    pub typ: Type,
    /// Its declaration first, and then its uses.
    pub places: Vec<Span>,
    pub clash: Clash,
    depth: usize,
}

/// What happens if its declaration moves to the top of the function.
#[derive(Clone, Copy, PartialEq)]
pub enum Clash {
    None,
    /// It would be confused with another variable, so it needs a new name first.
    Hiding,
    /// It is declared twice in one block, which is wrong in C too.
    Duplicate,
}

#[derive(Default)]
pub struct Bindings {
    pub locals: Vec<Local>,
    /// For the offset of each name that means a local, the index of that local.
    meanings: FxHashMap<u32, usize>,
}

impl Bindings {
    /// `also_used` has the globals that the function will come to use.
    pub fn of<'a>(function: &Function, text: &Text<'a>, also_used: FxHashSet<&'a str>) -> Self {
        let mut resolver = Resolver {
            text,
            bindings: Self::default(),
            in_scope: FxHashMap::default(),
            declared: Vec::new(),
            first_types: FxHashMap::default(),
            globals_used: also_used,
            depth: 0,
        };
        for &(typ, name) in function.formals.iter().flatten() {
            resolver.declare(typ, name);
        }
        resolver.block(&function.body);
        for local in &mut resolver.bindings.locals {
            if local.clash == Clash::None
                && resolver.globals_used.contains(text.of(local.places[0]))
            {
                local.clash = Clash::Hiding;
            }
        }
        resolver.bindings
    }

    pub fn local(&self, name: Span) -> Option<&Local> {
        self.meanings.get(&name.start).map(|&index| &self.locals[index])
    }
}

struct Resolver<'a, 't> {
    text: &'t Text<'a>,
    bindings: Bindings,
    /// For each name, the locals that have it, the innermost last.
    in_scope: FxHashMap<&'a str, Vec<usize>>,
    declared: Vec<&'a str>,
    first_types: FxHashMap<&'a str, Type>,
    globals_used: FxHashSet<&'a str>,
    /// Formals are at 0, and the function's own block is at 1.
    depth: usize,
}

impl Resolver<'_, '_> {
    fn declare(&mut self, typ: Type, place: Span) {
        let name = self.text.of(place);
        let visible = self.in_scope.entry(name).or_default();
        let hidden = visible.last().map(|&index| self.bindings.locals[index].depth);
        let clash = match (hidden, self.first_types.get(name)) {
            (Some(_), _) if self.depth == 1 => Clash::Duplicate,
            (Some(depth), _) if depth == self.depth => Clash::Duplicate,
            (Some(_), _) => Clash::Hiding,
            // Two blocks that follow each other, such as two loops over `i`, can share a variable.
            (None, Some(&first)) if first != typ || self.depth == 1 => Clash::Hiding,
            (None, _) => Clash::None,
        };
        self.first_types.entry(name).or_insert(typ);
        visible.push(self.bindings.locals.len());
        self.declared.push(name);
        self.bindings.meanings.insert(place.start, self.bindings.locals.len());
        self.bindings.locals.push(Local { typ, places: vec![place], clash, depth: self.depth });
    }

    fn mention(&mut self, place: Span) {
        let name = self.text.of(place);
        match self.in_scope.get(name).and_then(|visible| visible.last()) {
            Some(&index) => {
                self.bindings.meanings.insert(place.start, index);
                self.bindings.locals[index].places.push(place);
            }
            None => drop(self.globals_used.insert(name)),
        }
    }

    fn scoped(&mut self, resolve: impl FnOnce(&mut Self)) {
        let height = self.declared.len();
        self.depth += 1;
        resolve(self);
        self.depth -= 1;
        for name in self.declared.drain(height..) {
            self.in_scope.entry(name).or_default().pop();
        }
    }

    fn block(&mut self, stmts: &[Stmt]) {
        self.scoped(|this| stmts.iter().for_each(|stmt| this.stmt(stmt)));
    }

    fn exprs<'e>(&mut self, exprs: impl IntoIterator<Item = &'e Expr>) {
        for place in exprs.into_iter().flat_map(Expr::variables) {
            self.mention(place);
        }
    }

    fn stmt(&mut self, stmt: &Stmt) {
        match &stmt.kind {
            StmtKind::Empty => {}
            StmtKind::Expr(expr) => self.exprs([expr]),
            StmtKind::Return(value) => self.exprs(value),
            StmtKind::Block(stmts) => self.block(stmts),
            StmtKind::Declaration(typ, declarators) => {
                for declarator in declarators {
                    self.declare(*typ, declarator.name);
                    self.exprs(&declarator.value);
                }
            }
            StmtKind::If(condition, then, otherwise) => {
                self.exprs([condition]);
                self.stmt(then);
                otherwise.iter().for_each(|otherwise| self.stmt(otherwise));
            }
            StmtKind::While(_, condition, body) => {
                self.exprs([condition]);
                self.stmt(body);
            }
            StmtKind::For(parts) => self.scoped(|this| {
                this.stmt(&parts.init);
                this.exprs(parts.condition.iter().chain(&parts.step));
                this.stmt(&parts.body);
            }),
            StmtKind::Unknown(names) => names.iter().for_each(|&name| self.mention(name)),
        }
    }
}
