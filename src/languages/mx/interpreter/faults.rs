//! The wording of the run-time errors about names, conditions and calls.

use super::Interpreter;
use crate::base::diagnostic::Diagnostic;
use crate::base::errors;
use crate::base::fault::Fault;
use crate::base::source::Span;
use crate::base::suggestion::Suggester;
use crate::base::text::count;
use crate::languages::mx::ast::{Function, Scope, Variable};
use crate::languages::mx::check::{Use, unknown_name};
use crate::languages::mx::codes;
use crate::languages::mx::value::Value;

impl<const IS_WATCHED: bool> Interpreter<'_, '_, IS_WATCHED> {
    #[cold]
    #[inline(never)]
    pub(super) fn no_value(&self, &Variable { ident, scope }: &Variable, how: Use) -> Fault {
        let known = self.state.globals.iter().filter_map(|(name, it)| it.as_ref().map(|_| name));
        match scope {
            Scope::Global | Scope::Unresolved => {
                unknown_name(ident, how, self.names, known, &mut Suggester::default())
            }
            Scope::Local(_) => errors::used_before_defined(self.names.text(ident.name), ident.span)
                .note("a name that a function assigns is local throughout that function"),
        }
        .into()
    }

    #[cold]
    #[inline(never)]
    pub(super) fn gave_nothing(&self, function: &Variable, span: Span) -> Fault {
        let message = format!("{} gives no value", self.names.quoted(function.ident.name));
        Diagnostic::error(codes::NO_VALUE, message).label(span, "a value is needed here").into()
    }
}

#[cold]
pub(super) fn not_a_condition(value: &Value, span: Span) -> Fault {
    let help = "to ask whether any cell is true, write `sum(sum(mask)) > 0`";
    let is_mask = matches!(value, Value::Mask(_));
    errors::invalid_condition(span, &value.noun()).maybe_help(is_mask.then_some(help)).into()
}

#[cold]
pub(super) fn not_callable(value: &Value, span: Span) -> Fault {
    let error = value.is_not("a function", "what is called", span).into_diagnostic();
    let is_grid = matches!(value, Value::Matrix(_) | Value::Mask(_));
    error.maybe_help(is_grid.then_some("index with square brackets, as in `A[i, j]`")).into()
}

#[cold]
pub(super) fn argument_count(function: &Function, given: usize, span: Span) -> Fault {
    let wanted = function.params.len();
    errors::argument_count(&function.name, span, wanted, given)
        .label(function.name_span, format!("defined with {}", count(wanted, "parameter")))
        .into()
}
