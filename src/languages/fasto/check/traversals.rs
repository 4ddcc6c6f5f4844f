//! The types of `map`, `filter`, `reduce` and `scan`, and of the functions that they take.

use std::fmt;

use super::{Checker, mismatch};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::languages::fasto::ast::{Bind, Callee, Combinator, FunArg, FunArgKind, Traversal};
use crate::languages::fasto::codes;
use crate::languages::fasto::value::Type;

/// A message lists at most this many parameter types. No traversal passes more than two arguments.
const MAX_LISTED_PARAMS: usize = 8;

#[derive(PartialEq)]
pub(super) struct Signature {
    pub params: Vec<Type>,
    pub result: Type,
}

impl Checker<'_> {
    pub(super) fn traversal(&mut self, traversal: &mut Traversal) -> Option<Type> {
        let Traversal { combinator, function, neutral, array } = traversal;
        let name = combinator.name();
        let what = format!("the last argument of `{name}`");
        let item = self.expr(array).and_then(|typ| self.item_of(typ, array.span, &what, None));
        let neutral = neutral.as_mut().and_then(|expr| Some((self.expr(expr)?, expr.span)));
        let signature = self.signature(function, item);
        let item = item?;
        let with_items = |it: Diagnostic| it.label(array.span, format!("its items are `{item}`"));

        let mut is_sound = true;
        if let Some((found, span)) = neutral.filter(|&(found, _)| found != item) {
            let message = format!("the neutral element must be `{item}`, but this is `{found}`");
            self.found.push(with_items(mismatch(message, span, found)));
            is_sound = false;
        }
        let (found, defined) = signature?;
        let wanted = match combinator {
            Combinator::Map => Signature { params: vec![item], result: found.result },
            Combinator::Filter => Signature { params: vec![item], result: Type::BOOL },
            Combinator::Reduce | Combinator::Scan => {
                Signature { params: vec![item; 2], result: item }
            }
        };
        if found != wanted {
            let message = format!("`{name}` needs a function of type `{wanted}`, not `{found}`");
            let error = Diagnostic::error(codes::TYPE_MISMATCH, message)
                .label(function.span, format!("this is `{found}`"));
            self.found.push(with_items(error).maybe_label(defined, "defined here"));
            is_sound = false;
        }
        is_sound.then_some(match combinator {
            Combinator::Map | Combinator::Scan => found.result.array(),
            Combinator::Filter => item.array(),
            Combinator::Reduce => item,
        })
    }

    /// The function argument's type, and the span of its definition if the program names it.
    fn signature(
        &mut self,
        it: &mut FunArg,
        item: Option<Type>,
    ) -> Option<(Signature, Option<Span>)> {
        let declared = |params: &[Bind], result| {
            let params = params.iter().take(MAX_LISTED_PARAMS + 1).map(|param| param.typ).collect();
            Signature { params, result }
        };
        match &mut it.kind {
            FunArgKind::Operator(op) => {
                let (operand, result) = op.signature(item);
                Some((Signature { params: vec![operand; 2], result }, None))
            }
            FunArgKind::Lambda(it) => {
                self.body("this `fn`", &it.params, (it.result, it.result_span), &mut it.body);
                Some((declared(&it.params, it.result), None))
            }
            FunArgKind::Named(ident, callee) => {
                *callee = self.callee(*ident);
                match *callee {
                    Callee::Unresolved => None,
                    Callee::Builtin(builtin) => {
                        let (param, result) = builtin.signature(item);
                        Some((Signature { params: vec![param], result }, None))
                    }
                    Callee::Function(index) => {
                        let it = &self.headers[index];
                        Some((declared(&it.params, it.header.typ), Some(it.header.ident.span)))
                    }
                }
            }
        }
    }
}

impl fmt::Display for Signature {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let params: Vec<_> =
            self.params.iter().take(MAX_LISTED_PARAMS).map(Type::to_string).collect();
        let params = if params.is_empty() { "()".to_owned() } else { params.join(" * ") };
        let more = if self.params.len() > MAX_LISTED_PARAMS { " ..." } else { "" };
        write!(formatter, "{params}{more} -> {}", self.result)
    }
}
