//! Works out what each name means: a local, a global, a function or a built-in.

use rustc_hash::{FxHashMap, FxHashSet};

use super::shapes::{Known, SizeEvaluator};
use super::{declarations, errors};
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::names::{Ident, Name, NameMap};
use crate::base::source::Span;
use crate::base::suggestion::Suggester;
use crate::microc::ast::{
    Bind, Call, Callee, Declaration, Declarator, Expr, ExprKind, Function, Init, Level, Local,
    Program, Scope, Size, Stmt, StmtKind, Variable,
};
use crate::microc::codes;
use crate::microc::features::Dialect;

/// What each name means at the place that is being checked.
pub struct InScope {
    /// An index into the function's table of variables.
    locals: NameMap<Option<u32>>,
    globals: NameMap<Option<Bind>>,
    functions: NameMap<Option<usize>>,
    /// Functions that a typed program defines twice. Calls of them are not checked further.
    pub ambiguous_functions: NameMap<bool>,
    pub known: Known,
}

impl InScope {
    pub fn new(program: &Program) -> Self {
        let names = &program.names;
        let mut in_scope = Self {
            locals: NameMap::new(names),
            globals: NameMap::new(names),
            functions: NameMap::new(names),
            ambiguous_functions: NameMap::new(names),
            known: Known::default(),
        };
        for global in program.global_binds() {
            in_scope.globals[global.name()].get_or_insert(*global);
        }
        for (index, function) in program.functions.iter().enumerate() {
            let first = *in_scope.functions[function.name()].get_or_insert(index);
            in_scope.ambiguous_functions[function.name()] =
                first != index && program.dialect() == Dialect::Typed;
        }
        in_scope
    }

    /// A resolved variable's declaration. `locals` are the enclosing function's variables.
    pub fn declaration(&self, variable: Variable, locals: &[Local]) -> Option<Bind> {
        match variable.scope {
            Scope::Local(index) => Some(locals[index as usize].bind),
            Scope::Global => self.globals[variable.name],
            Scope::Unresolved => None,
        }
    }
}

pub struct Resolver<'a> {
    program: &'a Program,
    in_scope: &'a mut InScope,
    suggester: &'a mut Suggester,
    diagnostics: &'a mut Diagnostics,
    /// The function's variables so far, which become `Function::variables`.
    variables: Vec<Local>,
    block: Block,
    /// The latest local of each name whose block has ended.
    ended: FxHashMap<Name, u32>,
    /// The names already reported as undeclared, so that each gets only one error.
    undeclared: FxHashSet<Name>,
}

struct Block {
    level: Level,
    end: u32,
    /// The indices of its variables so far, in order.
    declared: Vec<u32>,
}

impl<'a> Resolver<'a> {
    pub fn new(
        program: &'a Program,
        in_scope: &'a mut InScope,
        suggester: &'a mut Suggester,
        diagnostics: &'a mut Diagnostics,
    ) -> Self {
        let block = Block { level: Level::Formal, end: 0, declared: Vec::new() };
        let (variables, ended, undeclared) = Default::default();
        Self { program, in_scope, suggester, diagnostics, variables, block, ended, undeclared }
    }

    pub fn globals(mut self, globals: &mut [Declaration]) {
        for global in globals.iter_mut().flat_map(|it| &mut it.declarators) {
            global.scope = Scope::Global;
            global.sizes.iter_mut().flat_map(|it| &mut it.value).for_each(|it| self.expr(it));
            global.value.iter_mut().for_each(|value| self.expr(value));
            self.measure(|it| it.declarator(global));
            if let Some(first) = &mut self.in_scope.globals[global.bind.name()]
                && first.span == global.bind.span
            {
                *first = global.bind;
            }
        }
    }

    /// Computes the sizes of array formals. Any body may call the function, so this runs first.
    pub fn formals(mut self, function: &Function, all_sizes: &mut [Vec<Size>]) {
        for (formal, sizes) in function.formals.iter().zip(all_sizes) {
            sizes.iter_mut().flat_map(|it| &mut it.value).for_each(|it| self.expr(it));
            self.measure(|it| it.formal(formal, sizes));
        }
    }

    fn measure(&mut self, action: impl FnOnce(&mut SizeEvaluator)) {
        let mut known = std::mem::take(&mut self.in_scope.known);
        action(&mut SizeEvaluator {
            features: self.program.features,
            known: &mut known,
            declaration_of: &|expr| self.in_scope.declaration(expr.variable()?, &self.variables),
            diagnostics: self.diagnostics,
        });
        self.in_scope.known = known;
    }

    /// Resolves the names in `body`, and gives the function's variables.
    pub fn function(mut self, function: &Function, body: &mut [Stmt]) -> Vec<Local> {
        self.in_block(Level::Formal, function.span, |this| {
            for formal in &function.formals {
                this.declare(*formal);
            }
            this.in_block(Level::Top, function.span, |this| {
                body.iter_mut().for_each(|stmt| this.stmt(stmt))
            });
        });
        self.variables
    }

    fn in_block(&mut self, level: Level, span: Span, resolve: impl FnOnce(&mut Self)) {
        let inner = Block { level, end: span.end, declared: Vec::new() };
        let outer = std::mem::replace(&mut self.block, inner);
        resolve(self);
        for index in std::mem::replace(&mut self.block, outer).declared.into_iter().rev() {
            let Local { bind, hides, .. } = self.variables[index as usize];
            self.in_scope.locals[bind.name()] = hides;
            if level == Level::Inner {
                self.ended.insert(bind.name(), index);
            }
        }
    }

    fn stmt(&mut self, stmt: &mut Stmt) {
        if let StmtKind::Declare(declaration) = &mut stmt.kind {
            return self.declaration(declaration);
        }
        self.in_block(Level::Inner, stmt.span, |this| {
            if let StmtKind::For(parts) = &mut stmt.kind
                && let Some(Init::Declare(counter)) = &mut parts.init
            {
                this.declaration(counter);
                parts.condition.iter_mut().chain(&mut parts.step).for_each(|it| this.expr(it));
            } else {
                stmt.exprs_mut().for_each(|expr| this.expr(expr));
            }
            stmt.stmts_mut().for_each(|inner| this.stmt(inner));
        });
    }

    /// As in C, a variable is in scope from its name on, and so in its own initial value.
    fn declaration(&mut self, declaration: &mut Declaration) {
        for declarator in &mut declaration.declarators {
            declarator.sizes.iter_mut().flat_map(|it| &mut it.value).for_each(|it| self.expr(it));
            let index = self.declare(declarator.bind);
            declarator.scope = Scope::Local(index);
            self.check_local(declarator, self.variables[index as usize]);
            declarator.value.iter_mut().for_each(|value| self.expr(value));
            self.measure(|it| it.declarator(declarator));
            self.variables[index as usize].bind = declarator.bind;
        }
    }

    fn declare(&mut self, bind: Bind) -> u32 {
        let index = self.variables.len() as u32;
        let hides = self.in_scope.locals[bind.name()].replace(index);
        self.variables.push(Local {
            bind,
            level: self.block.level,
            extent: Span::new(bind.ident.span.start, self.block.end),
            hides,
            is_duplicate: hides.is_some_and(|it| self.block.declared.binary_search(&it).is_ok()),
        });
        self.block.declared.push(index);
        index
    }

    fn check_local(&mut self, Declarator { bind, value, .. }: &Declarator, local: Local) {
        let program = self.program;
        self.diagnostics.extend(declarations::void_variable(program, bind, "local"));
        let Some(hidden) = local.hides.map(|index| self.variables[index as usize]) else { return };
        let hides_formal = (hidden.level, local.level) == (Level::Formal, Level::Top);
        if local.is_duplicate || (hides_formal && program.features.edition.has_scopes_of_c()) {
            let (both, effect) = ([&hidden.bind, bind], "both declare the same variable");
            self.diagnostics.push(declarations::duplicate(program, both, "local", effect));
        } else if hides_formal && value.is_none() {
            let message = format!("the local {} hides a formal", program.names.quoted(bind.name()));
            self.diagnostics.push(
                Diagnostic::warning(codes::HIDDEN_FORMAL, message)
                    .label(bind.ident.span, "this starts at zero, whatever the argument is")
                    .label(hidden.bind.ident.span, "the formal")
                    .help("remove the declaration, or rename the local"),
            );
        }
    }

    fn expr(&mut self, root: &mut Expr) {
        root.walk_mut(&mut |expr| {
            if let ExprKind::Variable(Variable { name, scope }) = &mut expr.kind {
                *scope = self.variable(Ident { name: *name, span: expr.span });
            } else if let ExprKind::Call(call) = &mut expr.kind {
                call.callee = self.callee(call);
            }
        });
    }

    fn variable(&mut self, variable: Ident) -> Scope {
        let (program, name) = (self.program, variable.name);
        if let Some(index) = self.in_scope.locals[name] {
            return Scope::Local(index);
        } else if let Some(global) = self.in_scope.globals[name] {
            let is_early = variable.span.start < global.ident.span.start;
            if is_early
                && program.features.edition.has_scopes_of_c()
                && self.undeclared.insert(name)
            {
                self.diagnostics.push(errors::declared_later(program, variable, &global));
            }
            return Scope::Global;
        }
        let is_statement = matches!(program.names.text(name), "break" | "continue");
        if self.undeclared.insert(name) || is_statement {
            self.diagnostics.push(match self.ended.get(&name) {
                Some(&index) => {
                    errors::out_of_scope(program, variable, &self.variables[index as usize])
                }
                None => {
                    errors::undeclared_variable(program, variable, &self.variables, self.suggester)
                }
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
            (Some(builtin), _) if builtin.takes(call.actuals.len()) => Callee::Builtin(builtin),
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
                self.diagnostics.push(errors::undefined_function(
                    program,
                    call,
                    &self.variables,
                    self.suggester,
                ));
                Callee::Unresolved
            }
        }
    }
}
