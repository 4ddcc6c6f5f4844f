//! Everything that is found out about a program before it runs.

mod const_arrays;
mod constants;
mod declarations;
mod effects;
pub mod errors;
mod flow;
pub mod other_rules;
mod resolve;
mod shapes;
mod symbols;
mod type_errors;
pub mod typed_tree;
mod types;
mod unassigned;
mod warnings;

pub use effects::{Effect, Effects};
pub use flow::{Exit, can_end, leaves};
pub use symbols::table as symbols;
pub use warnings::find as warnings;

use self::resolve::{InScope, Resolver};
use self::types::TypeChecker;
use super::ast::{Function, Program};
use super::features::Dialect;
use super::syntax::value::Type;
use crate::base::diagnostic::Diagnostics;
use crate::base::redefinition::{allowing_later_definitions, check_reachable};
use crate::base::suggestion::Suggester;

/// A checked program, and the function to start from. Only this module can make a `Checked`.
///
/// Names are resolved and types are right. A classic program may still hold an undeclared name,
/// which is an error only when the run reaches it.
#[derive(Clone, Copy)]
pub struct Checked<'a> {
    program: &'a Program,
    entry: usize,
}

impl<'a> Checked<'a> {
    pub fn program(self) -> &'a Program {
        self.program
    }

    pub fn entry(self) -> &'a Function {
        &self.program.functions[self.entry]
    }

    pub fn entry_index(self) -> usize {
        self.entry
    }
}

/// Checks a program before a run: a typed program fully, and a classic one only for a valid `main`.
pub fn check(program: &mut Program) -> Result<Checked<'_>, Diagnostics> {
    if program.dialect() == Dialect::Typed {
        return check_strictly(program);
    }
    Checker::new(program).functions(program);
    let mut diagnostics = Diagnostics::default();
    let main = declarations::find_main(program, &mut diagnostics);
    admit(program, main, diagnostics)
}

/// Refuses a program for any error that `microc check` would give.
pub fn check_strictly(program: &mut Program) -> Result<Checked<'_>, Diagnostics> {
    let (main, diagnostics) = find_errors(program);
    admit(program, main, diagnostics)
}

/// Finds every error. Names and types are filled into the tree even if there are errors.
pub fn all_errors(program: &mut Program) -> Diagnostics {
    find_errors(program).1
}

/// Checks the declarations of an entry at the prompt, which need not have a `main`.
pub fn check_declarations(program: &Program) -> Result<(), Diagnostics> {
    let mut diagnostics = Diagnostics::default();
    declarations::check(program, &mut diagnostics);
    diagnostics.or_ok(())
}

/// Checks the functions that the prompt has just been given, and the values of its new globals.
pub fn check_definitions(
    program: &mut Program,
    new: std::ops::Range<usize>,
) -> Result<(), Diagnostics> {
    let mut checker = Checker::new(program);
    checker.global_values(program);
    for index in new {
        checker.function(program, index);
    }
    allowing_later_definitions(checker.diagnostics)
}

/// The result of checking the statements that were typed at the prompt.
pub struct CheckedEntry<'a> {
    pub checked: Checked<'a>,
    /// The type of the last expression statement.
    pub last_type: Option<Type>,
    /// In classic MicroC, an unknown name is an error only when the run reaches it.
    pub has_unknown_names: bool,
}

/// Checks the function at `entry`, and every function that it can reach.
pub fn check_entry(program: &mut Program, entry: usize) -> Result<CheckedEntry<'_>, Diagnostics> {
    let mut checker = Checker::new(program);
    checker.global_values(program);
    let last_type = checker.function(program, entry);
    check_reachable(program.functions[entry].callees(), |index| {
        checker.function(program, index);
        program.functions[index].callees()
    });
    checker.finish(program);
    let has_unknown_names = checker.diagnostics.has_errors();
    if program.dialect() == Dialect::Typed {
        checker.diagnostics.or_ok(())?;
    }
    Ok(CheckedEntry { checked: Checked { program, entry }, last_type, has_unknown_names })
}

fn admit(
    program: &Program,
    main: Option<usize>,
    diagnostics: Diagnostics,
) -> Result<Checked<'_>, Diagnostics> {
    match main {
        Some(entry) if !diagnostics.has_errors() => Ok(Checked { program, entry }),
        _ => Err(diagnostics.without_warnings()),
    }
}

/// Gives the index of `main`, if there is one, and every error.
fn find_errors(program: &mut Program) -> (Option<usize>, Diagnostics) {
    let mut checker = Checker::new(program);
    declarations::check(program, &mut checker.diagnostics);
    checker.functions(program);
    let main = declarations::find_main(program, &mut checker.diagnostics);
    (main, checker.diagnostics)
}

struct Checker {
    in_scope: InScope,
    suggester: Suggester,
    diagnostics: Diagnostics,
}

impl Checker {
    fn new(program: &Program) -> Self {
        Self {
            in_scope: InScope::new(program),
            suggester: Suggester::default(),
            diagnostics: Diagnostics::default(),
        }
    }

    fn global_values(&mut self, program: &mut Program) {
        let Self { in_scope, suggester, diagnostics } = self;
        // The globals are moved out, so that they can be changed while `program` is borrowed.
        let mut globals = std::mem::take(&mut program.globals);
        Resolver::new(program, in_scope, suggester, diagnostics).globals(&mut globals);
        for index in 0..program.functions.len() {
            let mut sizes = std::mem::take(&mut program.functions[index].formal_sizes);
            Resolver::new(program, in_scope, suggester, diagnostics)
                .formals(&program.functions[index], &mut sizes);
            program.functions[index].formal_sizes = sizes;
        }
        if program.dialect() == Dialect::Typed {
            let mut checker = TypeChecker::new(program, None, in_scope, diagnostics);
            globals.iter_mut().for_each(|global| checker.declaration(global));
        }
        program.globals = globals;
    }

    /// Checks the initial values of globals, and then every function.
    fn functions(&mut self, program: &mut Program) {
        self.global_values(program);
        for index in 0..program.functions.len() {
            self.function(program, index);
        }
        self.finish(program);
    }

    /// Runs last, since the check of `const` arrays follows calls from one function to another.
    fn finish(&mut self, program: &mut Program) {
        const_arrays::check(program, &mut self.diagnostics);
        program.shapes = self.in_scope.known.shapes.clone();
    }

    /// Checks one function's body. Gives the type of its last expression statement, if that is known.
    fn function(&mut self, program: &mut Program, index: usize) -> Option<Type> {
        let Self { in_scope, suggester, diagnostics } = self;
        let mut body = std::mem::take(&mut program.functions[index].body);
        let resolver = Resolver::new(program, in_scope, suggester, diagnostics);
        program.functions[index].variables =
            resolver.function(&program.functions[index], &mut body);
        let last_type = match program.dialect() {
            Dialect::Classic => types::mark_as_integers(&mut body),
            Dialect::Typed => {
                let function = Some(&program.functions[index]);
                TypeChecker::new(program, function, in_scope, diagnostics).body(&mut body)
            }
        };
        program.functions[index].body = body;
        last_type
    }
}
