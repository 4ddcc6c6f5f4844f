//! What a trace of TIL shows: each declaration, assignment, branch and call.

use super::Interpreter;
use crate::base::fault::Fault;
use crate::base::source::Span;
use crate::base::watcher::{Watcher, brief};
use crate::languages::til::ast::{Declaration, Expr, Variable};
use crate::languages::til::check::Checked;
use crate::languages::til::value::Value;

impl<const IS_WATCHED: bool> Interpreter<'_, '_, IS_WATCHED> {
    pub fn run_in_steps(&mut self, checked: Checked) -> Result<Option<Value>, Fault> {
        self.watcher.iter_mut().for_each(|it| _ = it.open("Program", None));
        let result = self.run(checked);
        self.watcher.iter_mut().for_each(Watcher::finish);
        result
    }

    #[inline(always)]
    pub(super) fn open_block(&mut self) -> usize {
        self.watcher.as_mut().filter(|_| IS_WATCHED).map_or(0, |it| it.open("Block", None))
    }

    #[inline(always)]
    pub(super) fn close_block(&mut self, height: usize) {
        if let Some(watcher) = self.watcher.as_mut().filter(|_| IS_WATCHED) {
            watcher.close(height);
        }
    }

    #[inline(always)]
    pub(super) fn tell_of_declaration(
        &mut self,
        Declaration { ident, .. }: Declaration,
    ) -> Result<(), Fault> {
        let Some(watcher) = self.watcher.as_mut().filter(|_| IS_WATCHED) else { return Ok(()) };
        let name = self.names.text(ident.name);
        watcher.declare(name, None);
        watcher.step(ident.span, &format!("declare {name}"), self.host)
    }

    #[inline(always)]
    pub(super) fn tell_of_assignment(&mut self, target: &Variable) -> Result<(), Fault> {
        let Some(watcher) = self.watcher.as_mut().filter(|_| IS_WATCHED) else { return Ok(()) };
        let name = self.names.text(target.ident.name);
        let value = brief(self.env[target.place.index()].value.as_ref().map(Value::show));
        let sentence = format!("{name} := {value}");
        watcher.assign(name, value.into());
        watcher.step(target.ident.span, &sentence, self.host)
    }

    #[inline(always)]
    pub(super) fn tell_of_branch(&mut self, condition: &Expr, holds: bool) -> Result<(), Fault> {
        let Some(watcher) = self.watcher.as_mut().filter(|_| IS_WATCHED) else { return Ok(()) };
        watcher.branch(condition.span, holds, self.host)
    }

    #[inline(always)]
    pub(super) fn tell_of_call(&mut self, span: Span) -> Result<(), Fault> {
        let Some(watcher) = self.watcher.as_mut().filter(|_| IS_WATCHED) else { return Ok(()) };
        watcher.announce(span, &watcher.text(span), self.host)
    }
}
