//! Finds the features that a checked expression uses.

use super::feature::{Builder, Feature};
use super::library::HELPERS;
use crate::base::names::{Name, Names};
use crate::languages::fasto::ast::{
    Binding, Callee, Combinator, Expr, ExprKind, FunArgKind, Op, Traversal,
};
use crate::languages::fasto::builtins::Builtin;
use crate::languages::fasto::value::{Basic, Type};

struct Uses<'a> {
    names: &'a Names,
    /// The variables in scope, with the innermost last.
    scope: Vec<(Name, Type)>,
    /// Every name bound so far, even if its scope has ended, since an optimiser may widen a scope.
    ever_bound: Vec<Name>,
    found: Vec<Feature>,
}

pub fn features(body: &Expr, names: &Names) -> Vec<Feature> {
    let mut uses =
        Uses { names, scope: Vec::new(), ever_bound: Vec::new(), found: vec![Feature::Write] };
    uses.expr(body);
    uses.found
}

pub fn any(expr: &Expr, is_wanted: impl Fn(&Expr) -> bool) -> bool {
    let mut is_found = false;
    expr.walk(&mut |part| is_found |= is_wanted(part));
    is_found
}

/// The name of the function that `expr` calls, or passes to `map` or another combinator.
pub fn callee<'a>(expr: &Expr, names: &'a Names) -> Option<&'a str> {
    match &expr.kind {
        ExprKind::Call(call) => Some(names.text(call.function.name)),
        ExprKind::Traversal(it) if let FunArgKind::Named(ident, _) = it.function.kind => {
            Some(names.text(ident.name))
        }
        _ => None,
    }
}

pub fn has_effect(expr: &Expr, names: &Names) -> bool {
    any(expr, |part| {
        let is_noisy = |name| HELPERS.iter().any(|it| it.has_effect && it.name == name);
        matches!(part.kind, ExprKind::Read(_) | ExprKind::Write(..))
            || callee(part, names).is_some_and(is_noisy)
    })
}

fn mentions(expr: &Expr, name: Name) -> bool {
    any(
        expr,
        |part| matches!(&part.kind, ExprKind::Variable(it) | ExprKind::Index(it, _) if it.ident.name == name),
    )
}

impl Uses<'_> {
    fn note(&mut self, feature: Feature, is_used: bool) {
        self.found.extend(is_used.then_some(feature));
    }

    /// Records the features that `expr` uses, and returns its type.
    fn expr(&mut self, expr: &Expr) -> Type {
        let typ = match &expr.kind {
            ExprKind::Let(bindings, body) => self.bindings(bindings, body),
            ExprKind::Traversal(traversal) => self.traversal(traversal),
            _ => {
                let operands: Vec<_> =
                    expr.operands().into_iter().map(|it| self.expr(it)).collect();
                self.simple(expr, &operands)
            }
        };
        if let Some(item) = typ.item() {
            self.found.push(Feature::Arrays);
            self.note(Feature::NestedArrays, !item.is_basic());
            self.note(Feature::ArraysOf(typ.basic), !matches!(expr.kind, ExprKind::String(_)));
        }
        typ
    }

    /// Like `expr`, for an expression that binds no name. `operands` are its operands' types.
    fn simple(&mut self, expr: &Expr, operands: &[Type]) -> Type {
        let type_of =
            |name| self.scope.iter().rev().find(|it| it.0 == name).map_or(Type::INT, |it| it.1);
        let is_zero = |size: &Expr| matches!(size.kind, ExprKind::Literal(_, 0));
        let (feature, typ) = match &expr.kind {
            ExprKind::Literal(Basic::Bool, _) => (Some(Feature::BoolLiterals), Type::BOOL),
            ExprKind::Literal(basic, _) => (None, Type::of(*basic)),
            ExprKind::String(_) => (None, Type::STRING),
            ExprKind::Variable(it) => (None, type_of(it.ident.name)),
            ExprKind::Index(it, _) => (None, type_of(it.ident.name).item().unwrap_or(Type::INT)),
            ExprKind::Array(_) => (None, operands[0].array()),
            ExprKind::Not(_) => (Some(Feature::Not), Type::BOOL),
            ExprKind::Negate(_) => (Some(Feature::Negate), Type::INT),
            ExprKind::Read(typ) => (Some(Feature::Read), *typ),
            ExprKind::Iota(size) => {
                (is_zero(size).then_some(Feature::EmptyArrays), Type::INT.array())
            }
            ExprKind::Replicate(size, _) => {
                self.note(Feature::EmptyArrays, is_zero(size));
                self.note(Feature::BytesIn(Builder::Replicate), is_byte(operands[1]));
                (Some(Feature::Replicate), operands[1].array())
            }
            ExprKind::Binop(binop) => {
                self.note(Feature::EffectIn(binop.op), has_effect(expr, self.names));
                let is_arithmetic =
                    matches!(binop.op, Op::Plus | Op::Minus | Op::Times | Op::Divide);
                (
                    Some(Feature::Operator(binop.op)),
                    if is_arithmetic { Type::INT } else { Type::BOOL },
                )
            }
            ExprKind::Call(call) => self.call(call.callee, call.function.name),
            _ => (None, operands.last().copied().unwrap_or(Type::INT)),
        };
        self.found.extend(feature);
        typ
    }

    fn call(&self, callee: Callee, name: Name) -> (Option<Feature>, Type) {
        match callee {
            Callee::Builtin(builtin) => {
                (None, if builtin == Builtin::Chr { Type::CHAR } else { Type::INT })
            }
            _ => (
                Some(Feature::Functions),
                if self.names.text(name) == "small" { Type::BOOL } else { Type::INT },
            ),
        }
    }

    fn bindings(&mut self, bindings: &[Binding], body: &Expr) -> Type {
        let height = self.scope.len();
        self.note(Feature::SeveralBindings, bindings.len() > 1);
        for (index, Binding { ident, value, .. }) in bindings.iter().enumerate() {
            let mut later = bindings[index + 1..].iter().map(|it| &it.value).chain([body]);
            let is_unused = !later.any(|it| mentions(it, ident.name));
            self.note(Feature::UnusedEffects, is_unused && has_effect(value, self.names));
            self.note(Feature::Copies, matches!(value.kind, ExprKind::Variable(_)));
            let typ = self.expr(value);
            self.bind(ident.name, typ, Feature::LetShadowing);
        }
        let typ = self.expr(body);
        self.scope.truncate(height);
        typ
    }

    fn bind(&mut self, name: Name, typ: Type, shadowing: Feature) {
        if self.ever_bound.contains(&name) {
            self.found.extend([Feature::Shadowing, shadowing]);
        }
        self.ever_bound.push(name);
        self.scope.push((name, typ));
    }

    fn traversal(&mut self, traversal: &Traversal) -> Type {
        let Traversal { combinator, function, neutral, array } = traversal;
        self.found.push(Feature::Traversal(*combinator));
        let item = self.expr(array).item().unwrap_or(Type::INT);
        if let Some(neutral) = neutral {
            self.expr(neutral);
        }
        let height = self.scope.len();
        let result = match &function.kind {
            FunArgKind::Lambda(lambda) => {
                lambda
                    .params
                    .iter()
                    .for_each(|it| self.bind(it.ident.name, it.typ, Feature::FnShadowing));
                self.expr(&lambda.body)
            }
            FunArgKind::Named(ident, callee) => {
                let (feature, typ) = self.call(*callee, ident.name);
                self.found.extend(feature);
                typ
            }
            FunArgKind::Operator(_) => item,
        };
        self.scope.truncate(height);
        self.note(
            Feature::BytesIn(Builder::Filter),
            *combinator == Combinator::Filter && is_byte(item),
        );
        self.note(
            Feature::BytesIn(Builder::Scan),
            *combinator == Combinator::Scan && is_byte(item),
        );
        match combinator {
            Combinator::Reduce => item,
            Combinator::Filter => item.array(),
            Combinator::Map | Combinator::Scan => result.array(),
        }
    }
}

/// The course's back end stores an array item of these types in one byte, and any other in four.
fn is_byte(typ: Type) -> bool {
    typ == Type::CHAR || typ == Type::BOOL
}
