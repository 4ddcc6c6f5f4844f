//! Generates constants, initialised declarations, and declarations in the middle of a block.

use super::Generator;
use crate::microc::ast::{Bind, Declaration, Declarator, Expr, Op, Stmt, StmtKind};
use crate::microc::features::{Extension, Feature, Part};
use crate::microc::syntax::value::Type;
use crate::tester::generate::microc::build::{
    assign, bind, binop, branch, declaration, declarator, declare, perform, plain_declaration,
    show, stmt, variable,
};

impl Generator<'_> {
    /// The globals with no initial value come first.
    pub fn declare_globals(&mut self) {
        let mut plain = self.globals.clone();
        if self.target.has(Part::GlobalInitializer) {
            let mut declarators = Vec::new();
            for global in self.globals.clone() {
                if self.random.chance(60) {
                    // A target without negation gets `0 - n` for `-n`, which is not a constant.
                    let value = self.literal(global.typ);
                    let is_constant = value.is_literal() || self.target.has(Feature::FloatNegation);
                    declarators.push(declarator(global, is_constant.then_some(value)));
                }
            }
            plain.retain(|global| declarators.iter().all(|it| it.bind.name() != global.name()));
            self.program.globals = self.in_declarations(declarators);
        }
        self.program.globals.splice(..0, plain.into_iter().map(plain_declaration));
        while self.target.has(Part::GlobalInitializer) && self.may_use(Extension::Constants, 55) {
            let (constant, declaration) = self.constant_declaration();
            self.globals.push(constant);
            self.program.globals.push(declaration);
        }
        self.declare_global_arrays();
    }

    /// The statements that give a function's locals their first values.
    pub fn first_values(&mut self, starts: Vec<(Bind, Expr)>) -> Vec<Stmt> {
        let (starts, mut stmts) = (starts.into_iter(), Vec::new());
        if self.may_use(Extension::Constants, 25) {
            let (constant, declaration) = self.constant_declaration();
            self.scope.readable.push(constant);
            stmts.push(declaration.into());
        }
        if self.may_use(Extension::Initializers, 65) {
            let declarators = starts.map(|(local, it)| declarator(local, Some(it))).collect();
            stmts.extend(self.in_declarations(declarators).into_iter().map(Stmt::from));
        } else {
            stmts.extend(starts.map(|(local, value)| perform(assign(local.name(), value))));
        }
        stmts
    }

    /// Neighbours of one type may share a declaration.
    pub fn in_declarations(&mut self, declarators: Vec<Declarator>) -> Vec<Declaration> {
        let may_share = self.target.has(Part::SeveralNames) && self.random.chance(70);
        let groups = declarators.chunk_by(|a, b| may_share && a.bind.typ == b.bind.typ);
        groups.map(|group| declaration(group.to_vec())).collect()
    }

    /// Declares a variable and uses it. It may hide an outer variable from the middle of a block.
    pub fn late_declaration(&mut self, depth: usize) -> Vec<Stmt> {
        let may_hide = self.target.has(Part::Hiding);
        let hidden =
            self.random.pick(&self.scope.readable).filter(|_| may_hide && self.random.chance(55));
        let name = hidden.map_or_else(|| self.fresh(Type::Int, "w").name(), |it| it.name());
        let typ = hidden.map(|it| it.typ).filter(|_| self.random.chance(70));
        let local = bind(typ.unwrap_or_else(|| self.any_type()), name);

        let outer = (self.scope.readable.clone(), self.scope.assignable.clone());
        self.scope.readable.retain(|it| it.name() != name);
        self.scope.assignable.retain(|it| it.name() != name);
        let value = self.pure(local.typ, 1);
        let mut stmts = if self.may_use(Extension::Initializers, 70) {
            vec![declare(local, Some(value))]
        } else {
            vec![declare(local, None), perform(assign(name, value))]
        };
        self.scope.readable.push(local);
        self.scope.assignable.push(local);
        // If the hidden variable may be a loop counter, nest no loop here that could reuse it.
        let is_counter = hidden.is_some() && outer.1.iter().all(|it| it.name() != name);
        stmts.extend(self.statements(0..=1, if is_counter { 0 } else { depth }));
        stmts.extend(self.look_at(local));
        (self.scope.readable, self.scope.assignable) = outer;

        let Some(hidden) = hidden else { return stmts };
        // In some languages a declaration hides the name throughout its block.
        if !self.target.syntax.is_foreign {
            stmts.splice(..0, self.look_at(hidden));
        }
        let mut block = stmt(StmtKind::Block(stmts));
        if !self.target.has(Feature::InnerBlock) {
            block = branch(self.condition(), block, None);
        }
        [block].into_iter().chain(self.look_at(hidden)).collect()
    }

    pub fn look_at(&self, bind: Bind) -> Option<Stmt> {
        (!self.scope.is_pure).then(|| show(&self.program.names, bind.typ, variable(bind.name())))
    }

    /// The constant's value is worked out from literals, and perhaps from a global constant.
    fn constant_declaration(&mut self) -> (Bind, Declaration) {
        let typ = if self.any_type() == Type::Float { Type::Float } else { Type::Int };
        let constant = Bind { is_const: true, ..self.fresh(typ, "k") };
        let earlier = self
            .globals
            .iter()
            .find(|it| it.is_const && it.typ == typ)
            .map(|it| variable(it.name()));
        let left = earlier.unwrap_or_else(|| self.literal(typ));
        let value = match self.random.one_of([Op::Add, Op::Sub, Op::Mult, Op::Div]) {
            Op::Div => binop(left, Op::Div, self.constant_divisor(typ)),
            op => binop(left, op, self.literal(typ)),
        };
        (constant, declaration(vec![declarator(constant, Some(value))]))
    }
}
