//! The type of each kind of expression.

use super::{Checker, VariableInfo, mismatch, this_is};
use crate::base::diagnostic::Diagnostic;
use crate::base::errors;
use crate::base::source::Span;
use crate::base::symbols::SymbolKind;
use crate::base::text::count;
use crate::languages::fasto::ast::{Binding, Binop, Call, Callee, Expr, ExprKind, If, Op};
use crate::languages::fasto::builtins::Builtin;
use crate::languages::fasto::codes;
use crate::languages::fasto::value::Type;

impl Checker<'_> {
    pub fn expr(&mut self, expr: &mut Expr) -> Option<Type> {
        match &mut expr.kind {
            ExprKind::Literal(basic, _) => Some(Type::of(*basic)),
            ExprKind::Invalid => None,
            ExprKind::String(_) => Some(Type::STRING),
            ExprKind::Variable(variable) => self.variable(variable)?.typ,
            ExprKind::Index(array, index) => {
                self.demand(index, Type::INT, "an index");
                let VariableInfo { typ, span, .. } = self.variable(array)?;
                self.item_of(typ?, array.ident.span, "what is indexed", Some(span))
            }
            ExprKind::Array(items) => self.array(items),
            ExprKind::Binop(binop) => self.binop(binop),
            ExprKind::Not(operand) => self.demand(operand, Type::BOOL, "the operand of `not`"),
            ExprKind::Negate(operand) => self.demand(operand, Type::INT, "the operand of `~`"),
            ExprKind::Call(call) => self.call(call),
            ExprKind::If(branches) => self.branches(branches),
            ExprKind::Let(bindings, body) => {
                let height = self.scopes.height();
                for binding in bindings {
                    self.bind(binding);
                    let scope = binding.value.span.just_after().to(expr.span);
                    self.symbols.set_scope(binding.ident.span, scope);
                }
                let typ = self.expr(body);
                self.scopes.truncate(height);
                typ
            }
            ExprKind::Read(typ) => {
                if !typ.is_basic() {
                    let message = format!("`read` takes `int`, `bool` or `char`, not `{typ}`");
                    let error = Diagnostic::error(codes::TYPE_MISMATCH, message).at(expr.span);
                    self.found
                        .push(error.help("read the items one by one, with `map` over `iota`"));
                    return None;
                }
                Some(*typ)
            }
            ExprKind::Write(value, written) => {
                let typ = written.insert(self.expr(value)?);
                if !typ.is_basic() && *typ != Type::STRING {
                    let message = format!("`write` takes a basic value or a string, not `{typ}`");
                    let error = mismatch(message, value.span, *typ);
                    self.found.push(error.help("write the items one by one, with `map`"));
                }
                Some(*typ)
            }
            ExprKind::Iota(size) => self.demand(size, Type::INT, "a size").map(Type::array),
            ExprKind::Replicate(size, item) => {
                self.demand(size, Type::INT, "a size");
                self.expr(item).map(Type::array)
            }
            ExprKind::Traversal(traversal) => self.traversal(traversal),
            ExprKind::Comprehension(comprehension) => {
                Some(self.comprehension(comprehension, expr.span))
            }
        }
    }

    /// Checks the bound value, and brings the name into scope with that value's type.
    pub fn bind(&mut self, Binding { typ: known, ident, value }: &mut Binding) -> Option<Type> {
        let typ = self.expr(value);
        *known = typ;
        self.declare(
            *ident,
            SymbolKind::Local,
            VariableInfo { typ, span: ident.span, name_span: ident.span },
        );
        typ
    }

    /// Reports an expression that is not of type `wanted`. Gives `wanted` even after an error.
    pub(super) fn demand(&mut self, expr: &mut Expr, wanted: Type, what: &str) -> Option<Type> {
        if let Some(found) = self.expr(expr).filter(|&found| found != wanted) {
            let message = format!("{what} must be `{wanted}`, but this is `{found}`");
            self.found.push(mismatch(message, expr.span, found));
        }
        Some(wanted)
    }

    pub(super) fn item_of(
        &mut self,
        typ: Type,
        span: Span,
        what: &str,
        declared: Option<Span>,
    ) -> Option<Type> {
        if typ.is_basic() {
            let error =
                mismatch(format!("{what} must be an array, but this is `{typ}`"), span, typ);
            self.found.push(error.maybe_label(declared, "declared here"));
        }
        typ.item()
    }

    fn array(&mut self, items: &mut [Expr]) -> Option<Type> {
        let (mut first, mut is_mixed) = (None, false);
        for item in items {
            let Some(found) = self.expr(item) else { continue };
            let (wanted, first_span) = *first.get_or_insert((found, item.span));
            if found != wanted && !is_mixed {
                is_mixed = true;
                let message = format!("an array cannot hold both `{wanted}` and `{found}`");
                self.found
                    .push(mismatch(message, item.span, found).label(first_span, this_is(wanted)));
            }
        }
        first.filter(|_| !is_mixed).map(|(typ, _)| typ.array())
    }

    fn binop(&mut self, Binop { left, op, op_span, right }: &mut Binop) -> Option<Type> {
        let types = [self.expr(left), self.expr(right)];
        let (operand, result) = op.signature(types[0].or(types[1]));
        if types.iter().flatten().any(|&found| found != operand) {
            let known = [left.span, right.span].into_iter().zip(types);
            let known: Vec<_> =
                known.filter_map(|(at, it)| Some((at, format!("`{}`", it?)))).collect();
            let note = if result == Type::BOOL && !matches!(op, Op::And | Op::Or) {
                "a comparison takes two values of one basic type".to_owned()
            } else {
                format!("`{}` takes two `{operand}` values", op.symbol())
            };
            self.found.push(errors::invalid_operands(op.symbol(), *op_span, &known).note(note));
            return (result == Type::BOOL).then_some(result);
        }
        Some(result)
    }

    fn branches(&mut self, If { condition, then, otherwise }: &mut If) -> Option<Type> {
        if let Some(found) = self.expr(condition).filter(|&found| found != Type::BOOL) {
            self.found.push(errors::invalid_condition(condition.span, &format!("`{found}`")));
        }
        match (self.expr(then), self.expr(otherwise)) {
            (Some(first), Some(second)) if first != second => {
                let message = format!("the branches of this `if` give `{first}` and `{second}`");
                let error = mismatch(message, otherwise.result_span(), second);
                self.found.push(error.label(then.result_span(), this_is(first)));
                None
            }
            (first, second) => first.or(second),
        }
    }

    fn call(&mut self, call: &mut Call) -> Option<Type> {
        call.callee = self.callee(call.function);
        // This may be a misspelt `map(f, a)`, so do not also report that `f` is not a variable.
        if matches!(call.callee, Callee::Unresolved)
            && let Some(ExprKind::Variable(first)) = call.args.first().map(|arg| &arg.kind)
            && self.scopes.find(first.ident.name).is_none()
            && (self.by_name[first.ident.name].is_some()
                || Builtin::named(self.names.text(first.ident.name)).is_some())
        {
            for arg in &mut call.args[1..] {
                self.expr(arg);
            }
            return None;
        }
        // While an argument is evaluated, the earlier arguments take up places on the stack.
        let height = self.scopes.height();
        let mut given = Vec::new();
        for arg in &mut call.args {
            given.push(self.expr(arg));
            self.scopes.skip_place();
        }
        self.scopes.truncate(height);

        let (name, span) = (self.names.text(call.function.name), call.function.span);
        let (arity, result, heading) = match call.callee {
            Callee::Unresolved => return None,
            Callee::Builtin(builtin) => (1, builtin.signature(None).1, None),
            Callee::Function(index) => {
                let heading = &self.headers[index];
                (heading.params.len(), heading.header.typ, Some(heading))
            }
        };
        if arity != given.len() {
            let error = errors::argument_count(name, span, arity, given.len());
            let definition = heading.map(|heading| heading.header.ident.span);
            let label = format!("defined with {}", count(arity, "parameter"));
            self.found.push(error.maybe_label(definition, label));
            return Some(result);
        }
        for (position, (arg, found)) in call.args.iter().zip(given).enumerate() {
            let param = heading.map(|heading| heading.params[position]);
            let wanted = match call.callee {
                Callee::Builtin(builtin) => Some(builtin.signature(found).0),
                _ => param.map(|param| param.typ),
            };
            if let Some((wanted, found)) = wanted.zip(found).filter(|(a, b)| a != b) {
                let name = self.names.quoted(call.function.name);
                let message = format!("{name} takes `{wanted}`, but is given `{found}`");
                let error = mismatch(message, arg.span, found);
                let label = format!("declared `{wanted}` here");
                self.found.push(error.maybe_label(param.map(|param| param.span), label));
            }
        }
        Some(result)
    }
}

impl Op {
    /// The operand and result types. A comparison takes any basic type, so it follows `given`.
    pub(super) fn signature(self, given: Option<Type>) -> (Type, Type) {
        match self {
            Op::Plus | Op::Minus | Op::Times | Op::Divide => (Type::INT, Type::INT),
            Op::And | Op::Or => (Type::BOOL, Type::BOOL),
            Op::Equal | Op::Less | Op::Greater => {
                (given.map_or(Type::INT, |given| Type::of(given.basic)), Type::BOOL)
            }
        }
    }
}

impl Expr {
    /// The span of the part that gives the value: in `let x = 1 in x + 2`, the `x + 2`.
    pub(super) fn result_span(&self) -> Span {
        match &self.kind {
            ExprKind::Let(_, body) => body.result_span(),
            _ => self.span,
        }
    }
}
