//! Works out what each name means: a local, a global, a function or a built-in.

use super::errors;
use crate::base::diagnostic::Diagnostics;
use crate::base::names::{Ident, Name, NameMap};
use crate::base::suggestion::Suggester;
use crate::lang::microc::syntax::ast::{
    Bind, Call, Callee, ExprKind, Function, Program, Scope, Stmt,
};
use crate::lang::microc::syntax::builtins::Builtin;
use crate::lang::microc::syntax::dialect::Dialect;

/// The declarations in scope.
pub struct InScope {
    locals: NameMap<Option<Bind>>,
    globals: NameMap<Option<Bind>>,
    functions: NameMap<Option<usize>>,
    /// Names declared twice in a way that is an error. A call of one is not checked further.
    pub ambiguous_functions: NameMap<bool>,
}

impl InScope {
    pub fn new(program: &Program) -> Self {
        let names = &program.names;
        let mut in_scope = Self {
            locals: NameMap::new(names),
            globals: NameMap::new(names),
            functions: NameMap::new(names),
            ambiguous_functions: NameMap::new(names),
        };
        for global in &program.globals {
            in_scope.globals[global.name()].get_or_insert(*global);
        }
        for (index, function) in program.functions.iter().enumerate() {
            let first = *in_scope.functions[function.name()].get_or_insert(index);
            in_scope.ambiguous_functions[function.name()] =
                first != index && program.dialect() == Dialect::Typed;
        }
        in_scope
    }

    pub fn enter(&mut self, function: &Function) {
        function.variables().for_each(|bind| self.locals[bind.name()] = Some(*bind));
    }

    pub fn leave(&mut self, function: &Function) {
        function.variables().for_each(|bind| self.locals[bind.name()] = None);
    }

    pub fn variable(&self, name: Name) -> Option<Bind> {
        self.locals[name].or(self.globals[name])
    }

    fn scope(&self, name: Name) -> Scope {
        match (&self.locals[name], &self.globals[name]) {
            (Some(_), _) => Scope::Local,
            (None, Some(_)) => Scope::Global,
            (None, None) => Scope::Unresolved,
        }
    }
}

pub fn resolve(
    program: &Program,
    body: &mut [Stmt],
    in_scope: &InScope,
    suggester: &mut Suggester,
    diagnostics: &mut Diagnostics,
) {
    let mut resolver =
        Resolver { program, in_scope, diagnostics, suggester, undeclared: Default::default() };
    for stmt in body {
        stmt.walk_mut(&mut |expr| {
            if let Some(name) = expr.variable() {
                expr.kind = match resolver.variable(Ident { name, span: expr.span }) {
                    Scope::Local => ExprKind::Local(name),
                    Scope::Global => ExprKind::Global(name),
                    Scope::Unresolved => ExprKind::Id(name),
                };
            }
            match &mut expr.kind {
                ExprKind::Assign(assign) => assign.scope = resolver.variable(assign.target),
                ExprKind::Call(call) => call.callee = resolver.callee(call),
                _ => {}
            }
        });
    }
}

struct Resolver<'a> {
    program: &'a Program,
    in_scope: &'a InScope,
    diagnostics: &'a mut Diagnostics,
    suggester: &'a mut Suggester,
    /// One missing declaration is one mistake, however often the function uses the name.
    undeclared: rustc_hash::FxHashSet<Name>,
}

impl Resolver<'_> {
    fn variable(&mut self, variable: Ident) -> Scope {
        let scope = self.in_scope.scope(variable.name);
        let is_statement =
            || matches!(self.program.names.text(variable.name), "break" | "continue");
        if scope == Scope::Unresolved && (self.undeclared.insert(variable.name) || is_statement()) {
            self.diagnostics.push(errors::undeclared_variable(
                self.program,
                variable,
                self.suggester,
            ));
        }
        scope
    }

    fn callee(&mut self, call: &Call) -> Callee {
        let program = self.program;
        let name = call.function.name;
        let defined = self.in_scope.functions[name];
        let builtin = Builtin::named(program.names.text(name), program.edition)
            .filter(|&builtin| defined.is_none() || !program.edition.lets_replace(builtin));
        match (builtin, defined) {
            (Some(builtin), _) if call.actuals.len() == 1 => Callee::Builtin(builtin),
            (_, Some(index)) => {
                let callee = &program.functions[index];
                if call.actuals.len() != callee.formals.len()
                    && !self.in_scope.ambiguous_functions[name]
                {
                    self.diagnostics.push(errors::argument_count(program, call, callee));
                }
                Callee::Function(index)
            }
            (_, None) => {
                self.diagnostics.push(errors::undefined_function(program, call, self.suggester));
                Callee::Unresolved
            }
        }
    }
}
