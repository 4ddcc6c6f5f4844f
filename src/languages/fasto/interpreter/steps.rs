//! What a trace shows: each call and `let`, and each turn of a `map`, `filter`, `reduce` or `scan`.

use super::{Frame, Interpreter};
use crate::base::fault::Fault;
use crate::base::source::Span;
use crate::base::watcher::{Watcher, brief};
use crate::languages::fasto::ast::{Bind, Binding, Callee, FunArgKind, Function, Op, Traversal};
use crate::languages::fasto::value::{Type, Value};

impl<'a, const IS_WATCHED: bool> Interpreter<'a, '_, IS_WATCHED> {
    pub fn run_in_steps(&mut self, main: &'a Function, prints_result: bool) -> Result<(), Fault> {
        let result = self.run_main(main, prints_result);
        self.watcher.iter_mut().for_each(Watcher::finish);
        result
    }

    #[inline(always)]
    pub(super) fn open_block(&mut self) -> usize {
        self.watcher.as_mut().filter(|_| IS_WATCHED).map_or(0, |it| it.open("let", None))
    }

    #[inline(always)]
    pub(super) fn close_block(&mut self, height: usize) {
        if let Some(watcher) = self.watcher.as_mut().filter(|_| IS_WATCHED) {
            watcher.close(height);
        }
    }

    /// Opens the call's scope in the watcher, and gives the height that `close_block` takes.
    #[inline(always)]
    pub(super) fn tell_of_call(
        &mut self,
        function: &Function,
        frame: Frame,
        site: Option<Span>,
    ) -> Result<usize, Fault> {
        let Some(watcher) = self.watcher.as_mut().filter(|_| IS_WATCHED) else { return Ok(0) };
        let name = self.names.text(function.header.ident.name);
        let (height, mut values) = (watcher.open(name, site), Vec::new());
        for (&Bind { typ, ident, .. }, value) in function.params.iter().zip(&self.stack[frame..]) {
            let value = brief([value.show(typ, self.edition)]);
            watcher.declare(self.names.text(ident.name), Some(value.clone().into()));
            values.push(value);
        }
        let sentence = format!("call {name}({})", values.join(", "));
        watcher.step(site.unwrap_or(function.header.span), &sentence, self.host)?;
        Ok(height)
    }

    #[inline(always)]
    pub(super) fn tell_of_result(
        &mut self,
        function: &Function,
        result: &Value,
    ) -> Result<(), Fault> {
        let Some(watcher) = self.watcher.as_mut().filter(|_| IS_WATCHED) else { return Ok(()) };
        let Bind { typ, ident, .. } = function.header;
        let (name, result) = (self.names.text(ident.name), brief([result.show(typ, self.edition)]));
        watcher.step(function.body.span, &format!("{name} gives {result}"), self.host)
    }

    #[inline(always)]
    pub(super) fn tell_of_binding(
        &mut self,
        binding: &Binding,
        value: &Value,
    ) -> Result<(), Fault> {
        let Some(watcher) = self.watcher.as_mut().filter(|_| IS_WATCHED) else { return Ok(()) };
        let (name, value) = (
            self.names.text(binding.ident.name),
            brief(binding.typ.map(|typ| value.show(typ, self.edition))),
        );
        let sentence = format!("let {name} = {value}");
        watcher.declare(name, Some(value.into()));
        watcher.step(binding.ident.span.to(binding.value.span), &sentence, self.host)
    }

    /// Opens a scope for a `fn`'s parameters, and gives the height that `close_block` takes.
    #[inline(always)]
    pub(super) fn tell_of_turn(
        &mut self,
        it: &Traversal,
        arguments: &[Value],
    ) -> Result<usize, Fault> {
        let Some(watcher) = self.watcher.as_mut().filter(|_| IS_WATCHED) else { return Ok(0) };
        let height = watcher.open(it.combinator.name(), None);
        let types = |params: &[Bind]| params.iter().map(|it| it.typ).collect();
        let types: Vec<_> = match &it.function.kind {
            FunArgKind::Lambda(lambda) => types(&lambda.params),
            FunArgKind::Named(_, Callee::Function(index)) => types(&self.functions[*index].params),
            FunArgKind::Operator(Op::And | Op::Or) => vec![Type::BOOL; 2],
            FunArgKind::Operator(Op::Plus | Op::Minus | Op::Times | Op::Divide) => {
                vec![Type::INT; 2]
            }
            // The tree has no operand types for a built-in or a comparison, so show no values.
            FunArgKind::Named(..) | FunArgKind::Operator(_) => Vec::new(),
        };
        let values: Vec<_> = arguments
            .iter()
            .zip(types)
            .map(|(it, typ)| brief([it.show(typ, self.edition)]))
            .collect();
        if let FunArgKind::Lambda(lambda) = &it.function.kind {
            for (param, value) in lambda.params.iter().zip(&values) {
                watcher.declare(self.names.text(param.ident.name), Some(value.clone().into()));
            }
        }
        let with = if values.is_empty() {
            String::new()
        } else {
            format!(", with {}", values.join(" and "))
        };
        watcher.step(
            it.function.span,
            &format!("a turn of {}{with}", it.combinator.name()),
            self.host,
        )?;
        Ok(height)
    }
}
