//! Works out what each name means: a local, a global, a function or a built-in.

use rustc_hash::{FxHashMap, FxHashSet};

use super::errors;
use crate::base::diagnostic::Diagnostics;
use crate::base::errors::duplicate;
use crate::base::names::{Ident, Name, NameMap};
use crate::base::source::Span;
use crate::base::suggestion::Suggester;
use crate::lang::microc::features::Dialect;
use crate::lang::microc::syntax::ast::{
    Bind, BlockLocal, Call, Callee, Declarator, Expr, ExprKind, ExtendedStmt, Function, Program,
    Scope, Stmt, StmtKind,
};

/// The declarations that hold throughout a function.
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

    /// The declaration of the variable that a resolved expression reads or assigns.
    pub fn declaration(&self, expr: &Expr, block_locals: &[BlockLocal]) -> Option<Bind> {
        match expr.mention()? {
            (ident, Scope::Local) => self.locals[ident.name],
            (ident, Scope::Global) => self.globals[ident.name],
            (_, Scope::Block(index)) => Some(block_locals[index as usize].bind),
            (_, Scope::Unresolved) => None,
        }
    }
}

/// Gives the variables that the statements declare. With no `function`, those are globals.
pub fn resolve(
    program: &Program,
    function: Option<&Function>,
    body: &mut [Stmt],
    in_scope: &InScope,
    suggester: &mut Suggester,
    diagnostics: &mut Diagnostics,
) -> Vec<BlockLocal> {
    let mut resolver = Resolver {
        program,
        function,
        in_scope,
        diagnostics,
        suggester,
        undeclared: FxHashSet::default(),
        block_locals: Vec::new(),
        by_name: FxHashMap::default(),
        block: Block { span: function.map(|it| it.span).unwrap_or_default(), declared: Vec::new() },
    };
    body.iter_mut().for_each(|stmt| resolver.stmt(stmt));
    resolver.block_locals
}

struct Resolver<'a> {
    program: &'a Program,
    function: Option<&'a Function>,
    in_scope: &'a InScope,
    diagnostics: &'a mut Diagnostics,
    suggester: &'a mut Suggester,
    /// One missing declaration is one mistake, however often the function uses the name.
    undeclared: FxHashSet<Name>,
    block_locals: Vec<BlockLocal>,
    /// The indices of the block locals that are in scope, the innermost last.
    by_name: FxHashMap<Name, Vec<u32>>,
    block: Block,
}

struct Block {
    span: Span,
    /// The indices of its variables so far, in order.
    declared: Vec<u32>,
}

impl Resolver<'_> {
    fn stmt(&mut self, stmt: &mut Stmt) {
        if let StmtKind::Extended(extended) = &mut stmt.kind
            && let ExtendedStmt::Declare(declaration) = &mut **extended
        {
            return declaration.declarators.iter_mut().for_each(|it| self.declarator(it));
        }
        let opens_scope = matches!(stmt.kind, StmtKind::Block(_))
            || matches!(stmt.extended(), Some(ExtendedStmt::DeclaringFor { .. }));
        let inner = Block { span: stmt.span, declared: Vec::new() };
        let outer = opens_scope.then(|| std::mem::replace(&mut self.block, inner));
        stmt.exprs_mut().for_each(|expr| self.expr(expr));
        stmt.stmts_mut().for_each(|inner| self.stmt(inner));
        let Some(outer) = outer else { return };
        for index in std::mem::replace(&mut self.block, outer).declared {
            self.by_name.entry(self.block_locals[index as usize].bind.name()).or_default().pop();
        }
    }

    /// As in C, a variable is in scope from its name on, and so in its own initial value.
    fn declarator(&mut self, declarator: &mut Declarator) {
        declarator.scope = match self.function {
            Some(function) => Scope::Block(self.declare(declarator.bind, function)),
            None => Scope::Global,
        };
        declarator.value.iter_mut().for_each(|value| self.expr(value));
    }

    fn declare(&mut self, bind: Bind, function: &Function) -> u32 {
        let (name, index) = (bind.name(), self.block_locals.len() as u32);
        let visible = self.by_name.entry(name).or_default();
        let earlier = match visible.last() {
            Some(last) if self.block.declared.binary_search(last).is_ok() => {
                Some(self.block_locals[*last as usize].bind)
            }
            // A local may hide a formal, as the course's locals may.
            _ if self.block.span == function.span => {
                let is_formal =
                    |it: &Bind| function.formals.last().is_some_and(|last| it.span <= last.span);
                self.in_scope.locals[name].filter(|it| !is_formal(it))
            }
            _ => None,
        };
        if let Some(earlier) = earlier {
            let text = self.program.names.text(name);
            self.diagnostics.push(duplicate("local", text, bind.ident.span, earlier.ident.span));
        }
        visible.push(index);
        self.block.declared.push(index);
        let scope = Span::new(bind.ident.span.start, self.block.span.end);
        self.block_locals.push(BlockLocal { bind, scope });
        index
    }

    fn expr(&mut self, root: &mut Expr) {
        root.walk_mut(&mut |expr| {
            if let Some(ident @ Ident { name, .. }) = expr.bare_variable() {
                expr.kind = match self.variable(ident) {
                    Scope::Block(index) => ExprKind::BlockLocal(name, index),
                    Scope::Local => ExprKind::Local(name),
                    Scope::Global => ExprKind::Global(name),
                    Scope::Unresolved => ExprKind::Id(name),
                };
            }
            match &mut expr.kind {
                ExprKind::Assign(assign) => assign.scope = self.variable(assign.target),
                ExprKind::Call(call) => call.callee = self.callee(call),
                _ => {}
            }
        });
    }

    fn variable(&mut self, variable: Ident) -> Scope {
        let name = variable.name;
        if let Some(&index) = self.by_name.get(&name).and_then(|visible| visible.last()) {
            return Scope::Block(index);
        } else if self.in_scope.locals[name].is_some() {
            return Scope::Local;
        } else if self.in_scope.globals[name].is_some() {
            return Scope::Global;
        }
        let is_statement = matches!(self.program.names.text(name), "break" | "continue");
        if self.undeclared.insert(name) || is_statement {
            let is_out_of_scope = self.by_name.contains_key(&name);
            let mut ended = self.block_locals.iter().rev();
            let ended = is_out_of_scope.then(|| ended.find(|it| it.bind.name() == name)).flatten();
            self.diagnostics.push(match ended {
                Some(local) => errors::out_of_scope(self.program, variable, local),
                None => errors::undeclared_among(
                    self.program,
                    variable,
                    &self.block_locals,
                    self.suggester,
                ),
            });
        }
        Scope::Unresolved
    }

    fn callee(&mut self, call: &Call) -> Callee {
        let program = self.program;
        let name = call.function.name;
        let defined = self.in_scope.functions[name];
        let builtin = (program.features.builtin(program.names.text(name))).filter(|&builtin| {
            defined.is_none() || !program.features.edition.lets_replace(builtin)
        });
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
