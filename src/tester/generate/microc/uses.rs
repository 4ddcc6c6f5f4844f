//! Lists the features that a checked program uses. Comments are not in the tree, and do not count.

use rustc_hash::FxHashSet;

use crate::base::options::Overflow;
use crate::microc::ast::{
    Callee, Declaration, Declarator, Expr, ExprKind, Function, Level, Op, Program, Scope, Stmt,
    StmtKind, Uop,
};
use crate::microc::check::{Effects, can_end};
use crate::microc::features::{Dialect, Extension, Feature, Part};
use crate::microc::syntax::builtins::Builtin;
use crate::microc::syntax::value::{Type, Word};
use crate::tester::porting::LARGEST_SMALL_INTEGER;

/// The features that the program uses, in the order of `Feature::all`.
pub fn features(program: &Program) -> Vec<Feature> {
    let mut uses = Uses { found: FxHashSet::default(), program, effects: Effects::new(program) };
    uses.globals();
    uses.shared_names();
    uses.note_if(
        Extension::Prototypes,
        !program.prototypes.is_empty() || !program.void_formals.is_empty(),
    );
    uses.note_if(Feature::Functions, program.functions.len() > 1);
    let main = program.main();
    for (index, function) in program.functions.iter().enumerate() {
        uses.function(function);
        if main != Some(index) {
            let is_classic = program.dialect() == Dialect::Classic;
            uses.note_if(Feature::NoFormals, function.formals.is_empty());
            uses.note_if(Feature::EmptyFunction, function.statements().is_empty());
            uses.note_if(Feature::ImplicitReturn, is_classic && can_end(&function.body));
        }
        let callees = function.callees();
        uses.note_if(Feature::Recursion, callees.contains(&index));
        uses.note_if(Feature::CallBeforeDefinition, callees.iter().any(|&callee| callee > index));
    }
    Feature::all().into_iter().filter(|feature| uses.found.contains(feature)).collect()
}

/// The feature, if any, that is needed to use this expression as a statement.
pub fn as_statement(program: &Program, effect: &Expr) -> Option<Feature> {
    if let Some(callee) = effect.callee() {
        return (program.functions[callee].header.typ != Type::Void)
            .then_some(Feature::UnusedResult);
    }
    let acts = effect.is_assignment() || matches!(effect.kind, ExprKind::Call(_));
    (!acts).then_some(Feature::ExpressionStatement)
}

struct Uses<'a> {
    found: FxHashSet<Feature>,
    program: &'a Program,
    effects: Effects,
}

impl Uses<'_> {
    fn note(&mut self, feature: impl Into<Feature>) {
        self.found.insert(feature.into());
    }

    fn note_if(&mut self, feature: impl Into<Feature>, is_used: bool) {
        if is_used {
            self.note(feature);
        }
    }

    fn typ(&mut self, typ: Type) {
        self.note(Feature::Type(typ));
        self.note_if(Extension::Strings, typ == Type::String);
        self.note_if(Extension::Arrays, typ.item().is_some());
    }

    fn globals(&mut self) {
        let program = self.program;
        let first_function = program.functions.first().map(|it| it.span);
        for declaration in &program.globals {
            self.note(Feature::Globals);
            self.note_if(
                Feature::LateGlobals,
                first_function.is_some_and(|it| it < declaration.span),
            );
            self.declaration(declaration);
        }
        for global in program.global_variables() {
            self.typ(global.bind.typ);
            self.note(Feature::Global(global.bind.typ));
            self.note_if(Part::GlobalInitializer, global.value.is_some());
            self.note_if(Part::GlobalArray, global.bind.length.is_some());
            global.value.iter().for_each(|value| self.value(value));
        }
    }

    fn shared_names(&mut self) {
        let functions = &self.program.functions;
        let mut names = FxHashSet::default();
        let mut outermost =
            functions.iter().map(|it| &it.header).chain(self.program.global_binds());
        let are_distinct = outermost.all(|bind| names.insert(bind.name()));
        let mut locals = functions.iter().flat_map(|it| &it.variables);
        let hides = locals.any(|it| it.hides.is_some() || names.contains(&it.bind.name()));
        self.note_if(Feature::SharedNames, hides || !are_distinct);
    }

    fn function(&mut self, function: &Function) {
        self.typ(function.header.typ);
        self.note(Feature::Result(function.header.typ));
        self.note_if(Feature::SeveralFormals, function.formals.len() > 1);
        self.note_if(Extension::NestedArrays, function.formal_sizes.iter().any(|it| it.len() > 1));
        for formal in &function.formals {
            self.note(Feature::Formals);
            self.note(Feature::Formal(formal.typ));
            self.note_if(Part::ArrayFormal, formal.typ.item().is_some());
        }
        for local in &function.variables {
            self.typ(local.bind.typ);
            self.note_if(Feature::Locals, local.level != Level::Formal);
            self.note_if(Extension::LocalDeclarations, local.level == Level::Inner);
            self.note_if(Part::Hiding, local.level == Level::Inner && local.hides.is_some());
        }
        let declares = |stmt: &Stmt| stmt.declaration().is_some();
        let declares_late = function.body.iter().skip_while(|it| declares(it)).any(declares);
        self.note_if(Extension::LocalDeclarations, declares_late);
        self.note_if(Feature::InnerBlock, function.body.iter().any(Stmt::is_block));
        function.body.iter().for_each(|stmt| self.stmt(stmt, false));
    }

    fn declaration(&mut self, Declaration { declarators, .. }: &Declaration) {
        let has_value = declarators.iter().any(|it| it.value.is_some());
        self.note_if(Extension::Initializers, has_value || declarators.len() > 1);
        self.note_if(Part::SeveralNames, declarators.len() > 1);
        for Declarator { bind, sizes, value, scope, .. } in declarators {
            let global_values =
                value.iter().filter(|_| *scope == Scope::Global).flat_map(Expr::leaves);
            let mut constants = sizes.iter().flat_map(|it| &it.value).chain(global_values);
            self.note_if(
                Extension::Constants,
                bind.is_const || constants.any(|it| it.constant().is_none()),
            );
            self.note_if(Extension::NestedArrays, sizes.len() > 1);
            self.note_if(
                Extension::CSpelling,
                self.program.names.text(bind.name()).starts_with('_'),
            );
        }
    }

    fn stmt(&mut self, stmt: &Stmt, is_in_control: bool) {
        let mut discarded = [None, None];
        match &stmt.kind {
            StmtKind::Declare(declaration) => self.declaration(declaration),
            StmtKind::Expr(effect) => discarded[0] = Some(effect),
            StmtKind::Block(stmts) => {
                self.note_if(Feature::EmptyBlock, stmts.is_empty());
                self.note_if(Feature::InnerBlock, stmts.iter().any(Stmt::is_block));
            }
            StmtKind::Return(value) => self.note_if(Feature::BareReturn, value.is_none()),
            StmtKind::If(it) => {
                self.note(Feature::If);
                self.note(if it.otherwise.is_some() {
                    Feature::Else
                } else {
                    Feature::IfWithoutElse
                });
                let is_known = self.found.contains(&Feature::ReturnInBothBranches);
                self.note_if(
                    Feature::ReturnInBothBranches,
                    !is_known && !can_end(std::slice::from_ref(stmt)),
                );
            }
            StmtKind::For(it) => {
                self.note(Feature::For);
                let is_whole = it.init.is_some() && it.condition.is_some() && it.step.is_some();
                self.note_if(Feature::EmptyForClause, !is_whole);
                // The `= 0` in `for (int i = 0; ...)` does not count as `Initializers`.
                if let Some(declaration) = it.declaration() {
                    self.note(Part::ForDeclaration);
                    self.note_if(Part::SeveralNames, declaration.declarators.len() > 1);
                }
                discarded = [it.start(), it.step.as_ref()];
            }
            StmtKind::While(it) if it.tests_first() => self.note(Feature::While),
            StmtKind::While(_) => self.note(Extension::DoWhile),
            StmtKind::Break => self.note(Extension::Break),
            StmtKind::Continue => {
                self.note(Extension::Break);
                self.note(Part::Continue);
            }
        }
        for expr in stmt.exprs() {
            if discarded.iter().flatten().any(|&it| std::ptr::eq(it, expr)) {
                self.found.extend(as_statement(self.program, expr));
                self.expr(expr);
            } else {
                self.value(expr);
            }
        }
        self.note_if(Feature::Nesting, is_in_control && stmt.is_control());
        for inner in stmt.stmts() {
            self.note_if(Feature::NestedReturn, matches!(inner.kind, StmtKind::Return(_)));
            self.note_if(Feature::UnbracedBody, stmt.is_control() && !inner.is_block());
            self.note_if(Feature::ReturnEndsLoopBody, stmt.is_loop() && inner.ends_in_return());
            self.stmt(inner, is_in_control || stmt.is_control());
        }
    }

    /// Records the features of an expression whose value is used.
    fn value(&mut self, expr: &Expr) {
        let assigns_item = matches!(&expr.kind, ExprKind::Assign(it) if it.op.is_none() && it.target.item().is_some());
        self.note_if(Feature::AssignmentAsValue, expr.is_assignment());
        self.note_if(Part::StepAsValue, matches!(expr.kind, ExprKind::Increment(_)));
        self.note_if(Part::ItemAssignmentAsValue, assigns_item);
        self.expr(expr);
    }

    fn expr(&mut self, expr: &Expr) {
        self.note_if(Extension::Conversions, expr.converted.is_some());
        match &expr.kind {
            ExprKind::List(_) => self.note(Extension::ArrayInitializers),
            ExprKind::Unop(unop) if unop.op == Uop::Plus => self.note(Extension::CSpelling),
            ExprKind::Unop(unop) if let Uop::Cast(typ) = unop.op => {
                self.typ(typ);
                self.note(Extension::Conversions);
                self.note(Part::Casts);
            }
            ExprKind::Variable(_) | ExprKind::Invalid => {}
            ExprKind::Literal(typ, value) => self.literal(*typ, *value),
            ExprKind::Item(_) => self.note(Extension::Arrays),
            ExprKind::Binop(binop) => {
                self.note(Feature::Operator(binop.op));
                self.found.extend(binop.left.typ.map(|typ| Feature::OperatorOn(binop.op, typ)));
                // Skipping arithmetic counts too, since it can fail if overflow is checked.
                let may_skip =
                    binop.op.is_logical() && self.program.features.has(Extension::ShortCircuit);
                self.note_if(
                    Extension::ShortCircuit,
                    may_skip && !self.effects.of(&binop.right).is_harmless(Overflow::Fail),
                );
            }
            ExprKind::Unop(unop) => {
                self.note(Feature::Prefix(unop.op));
                self.note_if(
                    Feature::FloatNegation,
                    (unop.op, unop.operand.typ) == (Uop::Neg, Some(Type::Float)),
                );
            }
            ExprKind::Assign(assign) => match assign.op {
                None => self.note_if(Feature::Assignment, assign.target.variable().is_some()),
                Some(op) => {
                    self.note(Extension::CompoundAssignment);
                    self.note(Part::Compound(op));
                    self.note_if(Part::CompoundItem, assign.target.item().is_some());
                }
            },
            ExprKind::Increment(increment) => {
                self.note(Extension::Increment);
                self.note_if(Part::PrefixStep, increment.is_prefix);
            }
            ExprKind::Conditional(_) => self.note(Extension::Conditional),
            ExprKind::Call(call) => match call.callee {
                Callee::Builtin(Builtin::CountingPrint) => self.note(Feature::PRINT),
                Callee::Builtin(Builtin::PrintS) => self.note(Extension::Strings),
                Callee::Builtin(builtin) if !builtin.is_printer() => {
                    self.note(Extension::InputOutput);
                    self.note_if(Part::Input, builtin == Builtin::GetInt);
                }
                Callee::Builtin(builtin) => self.note(Feature::Builtin(builtin)),
                Callee::Function(_) | Callee::Unresolved => {}
            },
        }
        self.note_if(Extension::Remainder, expr.operation().is_some_and(|it| it.op == Op::Rem));
        self.note_if(Feature::Parentheses, expr.has_parentheses);
        expr.operands().for_each(|operand| self.value(operand));
    }

    fn literal(&mut self, typ: Type, value: Word) {
        self.typ(typ);
        self.note_if(Feature::LargeIntegers, typ == Type::Int && value.0 > LARGEST_SMALL_INTEGER);
        if typ == Type::String {
            let text = self.program.string(value);
            let is_punctuation = |it: char| it.is_ascii_punctuation() && !matches!(it, '"' | '\\');
            self.note_if(Part::Punctuation, text.contains(is_punctuation));
            self.note_if(Part::Escapes, text.contains(['\n', '\t', '"', '\\']));
        }
    }
}
