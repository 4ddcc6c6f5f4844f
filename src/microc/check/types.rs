//! The typed dialect's type checker. An expression whose type is unknown, because of an error
//! inside it, has the type `None` and causes no further errors.

use super::resolve::InScope;
use super::type_errors::{self, Expectation, Typed};
use crate::base::diagnostic::Diagnostics;
use crate::microc::ast::{
    Assign, Bind, Call, Callee, Declaration, Declarator, Expr, ExprKind, Function, Init, Op,
    Operation, Program, Stmt, StmtKind, Uop, Variable,
};
use crate::microc::features::{Extension, Feature};
use crate::microc::syntax::builtins::{Builtin, Piece};
use crate::microc::syntax::value::Type;

/// Marks every expression as `int`, which is classic MicroC's only type, and gives that type.
pub fn mark_as_integers(body: &mut [Stmt]) -> Option<Type> {
    let int = Some(Type::Int);
    for stmt in body {
        stmt.walk_mut(&mut |expr| expr.typ = int);
    }
    int
}

pub struct TypeChecker<'a> {
    program: &'a Program,
    /// None while the initial values of globals are checked.
    function: Option<&'a Function>,
    in_scope: &'a InScope,
    diagnostics: &'a mut Diagnostics,
    open_loops: usize,
    /// The type of the last expression statement.
    last_type: Option<Type>,
}

impl<'a> TypeChecker<'a> {
    pub fn new(
        program: &'a Program,
        function: Option<&'a Function>,
        in_scope: &'a InScope,
        diagnostics: &'a mut Diagnostics,
    ) -> Self {
        Self { program, function, in_scope, diagnostics, open_loops: 0, last_type: None }
    }

    /// Gives the type of the last expression statement.
    pub fn body(mut self, stmts: &mut [Stmt]) -> Option<Type> {
        stmts.iter_mut().for_each(|stmt| self.stmt(stmt));
        self.last_type
    }

    fn stmt(&mut self, stmt: &mut Stmt) {
        match &mut stmt.kind {
            StmtKind::Declare(declaration) => self.declaration(declaration),
            StmtKind::Block(_) => {}
            StmtKind::Expr(expr) => self.last_type = self.expr(expr),
            StmtKind::Return(value) => {
                let header = self.function.expect("a statement is in a function").header;
                match value {
                    Some(value) => self.expect(value, Expectation::Result(header)),
                    None if header.typ == Type::Void => {}
                    None => self.diagnostics.push(type_errors::bare_return(
                        self.program,
                        header,
                        stmt.span,
                    )),
                }
            }
            StmtKind::If(branches) => self.condition(&mut branches.condition),
            StmtKind::For(parts) | StmtKind::While(parts) => {
                match &mut parts.init {
                    Some(Init::Declare(declaration)) => self.declaration(declaration),
                    Some(Init::Expr(start)) => {
                        self.expr(start);
                    }
                    None => {}
                }
                if let Some(condition) = &mut parts.condition {
                    self.condition(condition);
                }
                if let Some(step) = &mut parts.step {
                    self.expr(step);
                }
            }
            StmtKind::Break | StmtKind::Continue if self.open_loops > 0 => {}
            StmtKind::Break => self.diagnostics.push(type_errors::outside_loop("break", stmt.span)),
            StmtKind::Continue => {
                self.diagnostics.push(type_errors::outside_loop("continue", stmt.span))
            }
        }
        let opened = usize::from(stmt.is_loop());
        self.open_loops += opened;
        for inner in stmt.stmts_mut() {
            self.stmt(inner);
        }
        self.open_loops -= opened;
    }

    pub fn declaration(&mut self, declaration: &mut Declaration) {
        for Declarator { bind, value, .. } in &mut declaration.declarators {
            let Some(value) = value else { continue };
            match (bind.typ, value.list()) {
                (Type::Array(_), Some(_)) => self.list(value, *bind),
                (Type::Array(_), None) => {
                    self.diagnostics.push(type_errors::array_assigned(bind.ident.span))
                }
                (Type::Void, _) => {}
                _ => self.expect(value, Expectation::Variable(*bind, bind.ident.span)),
            }
        }
    }

    fn list(&mut self, value: &mut Expr, array: Bind) {
        match (&mut value.kind, array.typ.item()) {
            (ExprKind::List(values), _) => values.iter_mut().for_each(|it| self.list(it, array)),
            (_, Some(typ)) => self.expect(value, Expectation::Item(typ, array.ident.span)),
            (_, None) => {}
        }
    }

    /// Marks `expr` for conversion to `wanted`, if `conversions` allows. Gives the resulting type.
    fn convert(&self, expr: &mut Expr, wanted: Type) -> Option<Type> {
        let converts = |typ: Type| typ != wanted && typ.is_scalar() && wanted.is_scalar();
        let is_converted =
            expr.typ.is_some_and(converts) && self.program.features.has(Extension::Conversions);
        expr.converted = is_converted.then_some(wanted);
        expr.used_type()
    }

    /// Applies C's usual arithmetic conversions. Two `bool`s become `int`s only if `as_numbers`.
    fn balance(&self, left: &mut Expr, right: &mut Expr, as_numbers: bool) {
        let common =
            left.typ.zip(right.typ).and_then(|(a, b)| a.common(b).filter(|_| as_numbers || a != b));
        if let Some(common) = common {
            self.convert(left, common);
            self.convert(right, common);
        }
    }

    /// The size of each dimension of `array`, which is a whole array or a row such as `m[i]`.
    fn sizes(&self, array: &Expr) -> Vec<u32> {
        let bind = array.root().variable().and_then(|it| self.declaration_of(it));
        let sizes = bind.map(|it| self.in_scope.known.sizes(&it)).unwrap_or_default();
        sizes.get(array.indices().len()..).unwrap_or_default().to_vec()
    }

    /// Gives the type of an assignment's target, and reports a target that is `const`.
    fn target(&mut self, target: &mut Expr) -> Option<Type> {
        let typ = self.expr(target)?;
        let bind = self.declaration_of(target.root().variable()?)?;
        if bind.is_const {
            self.diagnostics.push(type_errors::constant_assigned(bind, target.span));
        }
        Some(typ)
    }

    /// Checks an argument. For an array formal, `rows` are the formal's sizes after the first.
    fn argument(&mut self, actual: &mut Expr, expectation: Expectation, rows: &[u32]) {
        self.expect(actual, expectation);
        let sizes =
            if actual.typ == Some(expectation.typ()) { self.sizes(actual) } else { Vec::new() };
        if let [_, given @ ..] = &sizes[..]
            && given != rows
            && actual.is_array()
        {
            self.diagnostics.push(type_errors::other_rows(actual.span, given, rows));
        }
    }

    fn condition(&mut self, expr: &mut Expr) {
        self.expr(expr);
        if let Some(typ) = self.convert(expr, Type::Bool).filter(|&typ| typ != Type::Bool) {
            expr.wanted = Some(Type::Bool);
            self.diagnostics.push(type_errors::condition(self.program, Typed { expr, typ }));
        }
    }

    fn expect(&mut self, expr: &mut Expr, expectation: Expectation) {
        self.expr(expr);
        // As in C, a `float` index is an error, and is never converted.
        let is_exact = matches!(expectation, Expectation::Index) && expr.is_float();
        let typ = if is_exact { expr.typ } else { self.convert(expr, expectation.typ()) };
        if let Some(typ) = typ.filter(|&typ| typ != expectation.typ()) {
            expr.wanted = Some(expectation.typ());
            self.diagnostics.push(type_errors::mismatch(
                self.program,
                Typed { expr, typ },
                expectation,
            ));
        }
    }

    fn expr(&mut self, expr: &mut Expr) -> Option<Type> {
        (expr.typ, expr.converted) = (self.type_of(expr), None);
        expr.typ
    }

    fn type_of(&mut self, expr: &mut Expr) -> Option<Type> {
        match &mut expr.kind {
            ExprKind::Invalid => None,
            ExprKind::List(_) => {
                self.diagnostics.push(type_errors::list_for_variable(expr.span));
                None
            }
            ExprKind::Literal(typ, _) => Some(*typ),
            ExprKind::Variable(variable) => Some(self.declaration_of(*variable)?.typ),
            ExprKind::Item(item) => {
                let array = self.expr(&mut item.array);
                self.expect(&mut item.index, Expectation::Index);
                if let Some(typ) = array.filter(|typ| typ.item().is_none()) {
                    self.diagnostics.push(type_errors::no_array(
                        Typed { expr: &item.array, typ }.spoken(self.program),
                    ));
                }
                let sizes = self.sizes(&item.array);
                item.stride = sizes.iter().skip(1).product();
                if sizes.len() > 1 { array } else { array?.item() }
            }
            ExprKind::Binop(binop) => {
                for operand in [&mut binop.left, &mut binop.right] {
                    self.expr(operand);
                    let is_refused = binop.op.is_logical()
                        && self.convert(operand, Type::Bool).is_some_and(|typ| typ != Type::Bool);
                    operand.wanted = is_refused.then_some(Type::Bool);
                }
                if !binop.op.is_logical() {
                    self.balance(
                        &mut binop.left,
                        &mut binop.right,
                        !matches!(binop.op, Op::Equal | Op::Neq),
                    );
                }
                self.operation(binop.operation())
            }
            ExprKind::Unop(unop) => {
                let wanted = match (unop.op, self.expr(&mut unop.operand)?) {
                    (Uop::Not, _) => Type::Bool,
                    (Uop::Cast(typ), _) | (_, typ @ (Type::Float | Type::Single)) => typ,
                    (Uop::Neg | Uop::Plus, _) => Type::Int,
                };
                let typ = self.convert(&mut unop.operand, wanted)?;
                if typ == wanted {
                    return Some(typ);
                }
                let operand = Typed { expr: &unop.operand, typ };
                self.diagnostics.push(type_errors::unary(
                    self.program,
                    unop.op,
                    expr.span,
                    operand,
                ));
                None
            }
            ExprKind::Assign(assign) if assign.op.is_none() => self.assignment(assign),
            ExprKind::Assign(assign) => {
                let typ = self.target(&mut assign.target);
                self.expr(&mut assign.value);
                self.balance(&mut assign.target, &mut assign.value, true);
                self.operation(expr.operation()?).and(typ)
            }
            ExprKind::Increment(increment) => {
                let typ = self.target(&mut increment.target)?;
                if typ != Type::Int {
                    self.diagnostics.push(type_errors::increment(increment, typ));
                }
                Some(typ)
            }
            ExprKind::Conditional(choice) => {
                self.condition(&mut choice.condition);
                self.expr(&mut choice.then).zip(self.expr(&mut choice.otherwise))?;
                self.balance(&mut choice.then, &mut choice.otherwise, false);
                let (first, second) = (choice.then.used_type()?, choice.otherwise.used_type()?);
                if first != second || first.item().is_some() {
                    self.diagnostics.push(type_errors::branches(choice, first, second));
                    return None;
                }
                Some(first)
            }
            ExprKind::Call(call) => self.call(call),
        }
    }

    /// A `void` variable is an error already, so it counts as unknown.
    fn declaration_of(&self, variable: Variable) -> Option<Bind> {
        let locals = self.function.map_or(&[][..], |function| &function.variables);
        self.in_scope.declaration(variable, locals).filter(|bind| bind.typ != Type::Void)
    }

    fn assignment(&mut self, Assign { target, value, .. }: &mut Assign) -> Option<Type> {
        let Some(typ) = self.target(target) else { return self.expr(value).and(None) };
        if typ.item().is_some() {
            self.diagnostics.push(type_errors::array_assigned(target.span));
            return self.expr(value).and(None);
        }
        let expectation = match target.variable() {
            Some(variable) => Expectation::Variable(self.declaration_of(variable)?, target.span),
            None => Expectation::Item(typ, target.span),
        };
        let errors_before = self.diagnostics.error_count();
        self.expect(value, expectation);
        (self.diagnostics.error_count() == errors_before).then_some(typ)
    }

    /// The result type of a binary operation whose operands have been checked.
    fn operation(&mut self, binop: Operation) -> Option<Type> {
        let (left, right) = (binop.left.used_type()?, binop.right.used_type()?);
        let takes = match binop.op {
            Op::And | Op::Or => left == Type::Bool,
            Op::Equal | Op::Neq => left.is_scalar(),
            Op::Rem => left == Type::Int,
            _ => left == Type::Int || left.is_float(),
        };
        if left != right || !takes {
            // In an edition without floats, the float itself has already got an error.
            if self.program.features.has(Feature::FLOAT) || !(left.is_float() || right.is_float()) {
                self.diagnostics.push(type_errors::binary(self.program, binop, left, right));
            }
            return None;
        }
        Some(if binop.op.is_arithmetic() { left } else { Type::Bool })
    }

    /// `putf` converts no number, since C's `printf` would write nonsense for one of the wrong type.
    fn formatted(&mut self, call: &mut Call) -> Option<()> {
        for actual in &mut call.actuals {
            if self.expr(actual)? == Type::Bool {
                self.convert(actual, Type::Int);
            }
        }
        let given: Vec<_> = call.actuals[1..].iter().filter_map(Expr::used_type).collect();
        let type_of =
            |piece| if let Piece::Argument(it) = piece { Some(it.formal()) } else { None };
        let wanted =
            self.program.format_of(call).map(|it| it.into_iter().filter_map(type_of).collect());
        if wanted.as_ref() != Some(&given) {
            self.diagnostics.push(type_errors::format(call.actuals[0].span, wanted, &given));
        }
        Some(())
    }

    fn call(&mut self, call: &mut Call) -> Option<Type> {
        let callee = match call.callee {
            Callee::Builtin(Builtin::PutF) => return self.formatted(call).map(|()| Type::Void),
            Callee::Builtin(builtin) => {
                for (actual, &typ) in call.actuals.iter_mut().zip(builtin.formals()) {
                    self.expect(actual, Expectation::Builtin(builtin, typ));
                }
                return Some(builtin.result(self.program.dialect()));
            }
            Callee::Function(index) if !self.in_scope.ambiguous_functions[call.function.name] => {
                Some(&self.program.functions[index])
            }
            Callee::Function(_) | Callee::Unresolved => None,
        };
        // With the wrong count, there is no telling which argument was meant for which formal.
        let matched = callee.filter(|callee| callee.formals.len() == call.actuals.len());
        for (index, actual) in call.actuals.iter_mut().enumerate() {
            match matched.map(|callee| callee.formals[index]).filter(|it| it.typ != Type::Void) {
                Some(formal) => {
                    let sizes = self.in_scope.known.sizes(&formal);
                    self.argument(
                        actual,
                        Expectation::Formal(formal, call.function),
                        sizes.get(1..).unwrap_or_default(),
                    );
                }
                None => {
                    self.expr(actual);
                }
            }
        }
        callee.map(|callee| callee.header.typ)
    }
}
