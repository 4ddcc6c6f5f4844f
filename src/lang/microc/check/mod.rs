//! Everything that is found out about a program before it runs.

mod declarations;
mod effects;
mod flow;
mod resolve;
mod type_errors;
mod types;
mod unassigned;
mod warnings;

pub use effects::{Access, Effects};
pub use flow::can_end;
pub use resolve::Symbols;

use super::ast::Program;
use super::dialect::Dialect;
use super::value::Type;
use crate::base::diagnostic::Diagnostics;
use crate::base::source::Source;

/// Makes a program ready to run, and gives the index of `main`. Classic MicroC's errors about
/// names are left for the run to reach, and warnings for `check`.
pub fn prepare(program: &mut Program) -> Result<usize, Diagnostics> {
    let mut diagnostics = Diagnostics::default();
    let main = match program.dialect {
        Dialect::Classic => {
            functions(program, &mut Diagnostics::default());
            declarations::find_main(program, &mut diagnostics)
        }
        Dialect::Typed => errors(program, &mut diagnostics),
    };
    main.filter(|_| !diagnostics.has_errors()).ok_or_else(|| diagnostics.without_warnings())
}

/// As `prepare`, but any error that `check` would give refuses the program.
pub fn prepare_strictly(program: &mut Program) -> Option<usize> {
    let mut diagnostics = Diagnostics::default();
    errors(program, &mut diagnostics).filter(|_| !diagnostics.has_errors())
}

/// Every error, and where there is none, every warning.
pub fn check(program: &mut Program, source: &Source) -> Diagnostics {
    let mut diagnostics = Diagnostics::default();
    errors(program, &mut diagnostics);
    // After an error, warnings are mostly its echoes: a misspelt use leaves a variable unused.
    if !diagnostics.has_errors() {
        warnings::find(program, source, &mut diagnostics);
    }
    diagnostics
}

/// Checks the declarations of a program that need not have a `main`.
pub fn declarations(program: &Program, diagnostics: &mut Diagnostics) {
    declarations::check(program, diagnostics);
}

/// Checks one function's body. Gives the type of its last expression statement, if that is known.
pub fn function(
    program: &mut Program,
    index: usize,
    symbols: &mut Symbols,
    diagnostics: &mut Diagnostics,
) -> Option<Type> {
    // The body is lent out, so that it can be annotated while the rest of the program is read.
    let mut body = std::mem::take(&mut program.functions[index].body);
    let function = &program.functions[index];
    symbols.enter(function);
    let mut suggester = std::mem::take(&mut symbols.suggester);
    resolve::resolve(program, &mut body, symbols, &mut suggester, diagnostics);
    symbols.suggester = suggester;
    let last_type = match program.dialect {
        Dialect::Classic => Some(Type::Int),
        Dialect::Typed => types::check(program, function, &mut body, symbols, diagnostics),
    };
    symbols.leave(function);
    program.functions[index].body = body;
    last_type
}

/// Gives the index of `main`.
fn errors(program: &mut Program, diagnostics: &mut Diagnostics) -> Option<usize> {
    declarations::check(program, diagnostics);
    functions(program, diagnostics);
    declarations::find_main(program, diagnostics)
}

fn functions(program: &mut Program, diagnostics: &mut Diagnostics) {
    let mut symbols = Symbols::new(program);
    for index in 0..program.functions.len() {
        function(program, index, &mut symbols, diagnostics);
    }
}
