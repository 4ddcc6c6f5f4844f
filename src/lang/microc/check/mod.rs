//! Everything that is found out about a program before it runs.

mod declarations;
mod effects;
pub mod errors;
mod flow;
mod resolve;
mod symbols;
mod type_errors;
pub mod typed_tree;
mod types;
mod unassigned;
mod warnings;

pub use effects::{Access, Effects};
pub use flow::can_end;

use self::resolve::InScope;
use super::syntax::ast::{Function, Program};
use super::syntax::dialect::Dialect;
use super::syntax::value::Type;
use crate::base::analysis::Findings;
use crate::base::diagnostic::Diagnostics;
use crate::base::source::Source;
use crate::base::suggestion::Suggester;
use crate::lang::redefinition::{allowing_later_definitions, check_reachable};

/// A program that may be run, from one of its functions. Only this module can make one.
///
/// Names are resolved and types are right. Classic MicroC alone may still hold a name that means
/// nothing, which is an error only when the run reaches it.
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

/// Checks as much as the dialect does before running `main`.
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

/// Every error, and where there is none, every warning.
pub fn analyse(program: &mut Program, source: &Source) -> Findings {
    let (_, mut diagnostics) = find_errors(program);
    // After an error, warnings are mostly its side effects: a misspelt use leaves a variable unused.
    if !diagnostics.has_errors() {
        warnings::find(program, source, &mut diagnostics);
    }
    Findings { symbols: symbols::table(program), diagnostics }
}

/// Checks the declarations of an entry at the prompt, which need not have a `main`.
pub fn check_declarations(program: &Program) -> Result<(), Diagnostics> {
    let mut diagnostics = Diagnostics::default();
    declarations::check(program, &mut diagnostics);
    diagnostics.or_ok(())
}

/// Checks the functions that the prompt has just been given.
pub fn check_definitions(
    program: &mut Program,
    new: std::ops::Range<usize>,
) -> Result<(), Diagnostics> {
    let mut checker = Checker::new(program);
    for index in new {
        checker.function(program, index);
    }
    allowing_later_definitions(checker.diagnostics)
}

/// What is known of the statements that were typed at the prompt.
pub struct CheckedEntry<'a> {
    pub checked: Checked<'a>,
    /// Of the last expression statement.
    pub last_type: Option<Type>,
    /// Classic MicroC leaves these for the run to reach.
    pub has_unknown_names: bool,
}

/// Checks the function at `entry`, and every function that it can reach.
pub fn check_entry(program: &mut Program, entry: usize) -> Result<CheckedEntry<'_>, Diagnostics> {
    let mut checker = Checker::new(program);
    let last_type = checker.function(program, entry);
    check_reachable(program.functions[entry].callees(), |index| {
        checker.function(program, index);
        program.functions[index].callees()
    });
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

/// Gives the index of `main` too.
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

    fn functions(&mut self, program: &mut Program) {
        for index in 0..program.functions.len() {
            self.function(program, index);
        }
    }

    /// Checks one function's body. Gives the type of its last expression statement, if that is known.
    fn function(&mut self, program: &mut Program, index: usize) -> Option<Type> {
        // The body is lent out, so that it can be annotated while the rest of the program is read.
        let mut body = std::mem::take(&mut program.functions[index].body);
        let function = &program.functions[index];
        self.in_scope.enter(function);
        resolve::resolve(
            program,
            &mut body,
            &self.in_scope,
            &mut self.suggester,
            &mut self.diagnostics,
        );
        let last_type = match program.dialect() {
            Dialect::Classic => types::mark_as_integers(&mut body),
            Dialect::Typed => {
                types::check(program, function, &mut body, &self.in_scope, &mut self.diagnostics)
            }
        };
        self.in_scope.leave(function);
        program.functions[index].body = body;
        last_type
    }
}
