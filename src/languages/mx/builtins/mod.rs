//! The built-in functions. Each is the initial value of a global, so a program may reuse its name.

mod call;
mod drawing;
mod files;
mod matrices;
mod printing;
mod reductions;

pub use call::{BuiltinState, Call};
pub use printing::print;

use super::matlab_names;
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
    /// Holds the number of arguments, as `Procedure` does.
    Function(usize, fn(&mut Call) -> Result<Value, Fault>),
    OneOrTwoArguments(fn(&mut Call) -> Result<Value, Fault>),
    Procedure(usize, fn(&mut Call) -> Result<(), Fault>),
}

const fn builtin(name: &'static str, action: Action) -> Builtin {
    Builtin { name, action }
}

pub const BUILTINS: &[Builtin] = {
    use Action::{Function, Math, OneOrTwoArguments, Print, Procedure};
    &[
        builtin("print", Print),
        builtin("input", Function(0, printing::input)),
        builtin("zeros", Function(2, matrices::zeros)),
        builtin("eye", OneOrTwoArguments(matrices::eye)),
        builtin("random", Function(2, matrices::random)),
        builtin("width", Function(1, |call| Ok(Value::Int(call.shape_of(0)?.columns as i64)))),
        builtin("height", Function(1, |call| Ok(Value::Int(call.shape_of(0)?.rows as i64)))),
        builtin("inv", Function(1, matrices::inv)),
        builtin("flip", Function(1, matrices::flip)),
        builtin("mirror", Function(1, matrices::mirror)),
        builtin("sum", Function(1, reductions::sum)),
        builtin("min", OneOrTwoArguments(|call| reductions::extreme(call, i64::min, f64::min))),
        builtin("max", OneOrTwoArguments(|call| reductions::extreme(call, i64::max, f64::max))),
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
        builtin("pow", Function(2, |call| call.pairwise(f64::powf))),
        builtin("load", Function(4, files::load)),
        builtin("save", Procedure(3, files::save)),
        builtin("plot", Procedure(1, drawing::plot)),
        builtin("paint", Procedure(1, drawing::paint)),
        builtin("color", Procedure(3, drawing::color)),
        builtin("colormap", Procedure(1, drawing::colormap)),
    ]
};

const CONSTANTS: [(&str, f64); 1] = [("pi", std::f64::consts::PI)];

/// Each global that has a value before the program starts.
pub fn predefined() -> impl Iterator<Item = (&'static str, Value)> {
    let functions = (0..)
        .zip(BUILTINS)
        .map(|(index, &Builtin { name, .. })| (name, Value::Builtin { name, index }));
    functions.chain(CONSTANTS.map(|(name, number)| (name, Value::Double(number))))
}

impl Builtin {
    pub fn as_math(&self) -> Option<fn(f64) -> f64> {
        if let Action::Math(function) = self.action { Some(function) } else { None }
    }

    #[inline(never)]
    pub fn run(&self, mut call: Call) -> Result<Option<Value>, Fault> {
        call.meter.poll(call.span)?;
        let arity = match self.action {
            Action::Print => call.values.len(),
            Action::Math(_) => 1,
            Action::OneOrTwoArguments(_) => call.values.len().clamp(1, 2),
            Action::Function(arity, _) | Action::Procedure(arity, _) => arity,
        };
        let given = call.values.len();
        if given != arity {
            let error = errors::argument_count(self.name, call.span, arity, given);
            return Err(error.maybe_help(matlab_names::advice_on_call(self.name, given)).into());
        }
        match self.action {
            Action::Print => {
                for value in call.values {
                    print(value, call.span, call.host, call.meter)?;
                }
                Ok(None)
            }
            Action::Math(function) => call.cells(0)?.map(call.span, function).map(Some),
            Action::Function(_, function) | Action::OneOrTwoArguments(function) => {
                function(&mut call).map(Some)
            }
            Action::Procedure(_, procedure) => procedure(&mut call).map(|()| None),
        }
    }
}
