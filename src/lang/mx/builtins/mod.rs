//! The built-in functions. Each is the first value of a global, so a program may reuse its name.

mod call;
mod drawing;
mod files;
mod matrices;
mod printing;

pub use call::{Call, Tools};
pub use printing::print;

use super::value::Value;
use crate::base::errors;
use crate::base::fault::Fault;

pub struct Builtin {
    pub name: &'static str,
    action: Action,
}

enum Action {
    Print,
    /// Applies to a number, or to each element.
    Math(fn(f64) -> f64),
    /// Takes this many arguments.
    Function(usize, fn(&mut Call) -> Result<Value, Fault>),
    Procedure(usize, fn(&mut Call) -> Result<(), Fault>),
}

const fn builtin(name: &'static str, action: Action) -> Builtin {
    Builtin { name, action }
}

pub const BUILTINS: &[Builtin] = {
    use Action::{Function, Math, Print, Procedure};
    &[
        builtin("print", Print),
        builtin("input", Function(0, printing::input)),
        builtin("zeros", Function(2, matrices::zeros)),
        builtin("random", Function(2, matrices::random)),
        builtin("width", Function(1, |call| Ok(Value::Int(call.shape_of(0)?.columns as i64)))),
        builtin("height", Function(1, |call| Ok(Value::Int(call.shape_of(0)?.rows as i64)))),
        builtin("inv", Function(1, matrices::inv)),
        builtin("flip", Function(1, matrices::flip)),
        builtin("mirror", Function(1, matrices::mirror)),
        builtin("sin", Math(f64::sin)),
        builtin("cos", Math(f64::cos)),
        builtin("tan", Math(f64::tan)),
        builtin("asin", Math(f64::asin)),
        builtin("acos", Math(f64::acos)),
        builtin("atan", Math(f64::atan)),
        builtin("exp", Math(f64::exp)),
        builtin("log", Math(f64::ln)),
        builtin("sqrt", Math(f64::sqrt)),
        builtin("abs", Function(1, matrices::abs)),
        builtin("floor", Function(1, |call| matrices::whole(call, f64::floor))),
        builtin("ceil", Function(1, |call| matrices::whole(call, f64::ceil))),
        builtin("round", Function(1, |call| matrices::whole(call, f64::round))),
        builtin("pow", Function(2, matrices::pow)),
        builtin("load", Function(4, files::load)),
        builtin("save", Procedure(3, files::save)),
        builtin("plot", Procedure(1, drawing::plot)),
        builtin("paint", Procedure(1, drawing::paint)),
        builtin("color", Procedure(3, drawing::color)),
        builtin("colormap", Procedure(1, drawing::colormap)),
    ]
};

impl Builtin {
    #[inline(never)]
    pub fn run(&self, mut call: Call) -> Result<Option<Value>, Fault> {
        call.meter.poll(call.span)?;
        let arity = match self.action {
            Action::Print => call.values.len(),
            Action::Math(_) => 1,
            Action::Function(arity, _) | Action::Procedure(arity, _) => arity,
        };
        if arity != call.values.len() {
            return Err(
                errors::argument_count(self.name, call.span, arity, call.values.len()).into()
            );
        }
        match self.action {
            Action::Print => {
                for value in call.values {
                    print(value, call.span, call.host, call.meter)?;
                }
                Ok(None)
            }
            Action::Math(function) => call.cells(0)?.map(call.span, function).map(Some),
            Action::Function(_, function) => function(&mut call).map(Some),
            Action::Procedure(_, procedure) => procedure(&mut call).map(|()| None),
        }
    }
}
