//! Handles the operations that a syntax file adds to the language.
//!
//! In the tree an operation is a call. The called function exists only so that we can check and run
//! the program. The compiler never sees it, so it is never edited and its features do not count.

use super::build::{self, constant, give};
use crate::base::source::Span;
use crate::microc::ast::{ExprKind, Function, Program};
use crate::microc::features::Dialect;
use crate::microc::syntax::value::Word;
use crate::tester::porting::{Operation, Target};

/// The program with a stub function, which returns zero, for each operation that it calls.
pub fn with_stand_ins(program: &Program, target: &Target) -> Program {
    let mut program = without_functions(program, target);
    for operation in used(&program, target) {
        let mut bind = |typ, name: &str| build::bind(typ, program.names.intern(name));
        let formals = operation.formals.iter().map(|(name, typ)| bind(*typ, name)).collect();
        let header = bind(operation.result, &operation.name);
        let body = vec![give(Some(constant(Dialect::Typed, operation.result, Word::ZERO)))];
        program.functions.insert(0, Function::new(header, formals, body, Span::default()));
    }
    program
}

pub fn without_functions(program: &Program, target: &Target) -> Program {
    let mut program = program.clone();
    program.functions.retain(|it| target.syntax.operation(program.names.text(it.name())).is_none());
    program
}

/// The syntax file's operations that the program calls.
pub fn used<'a>(program: &Program, target: &'a Target) -> Vec<&'a Operation> {
    let is_called = |operation: &&Operation| {
        let (name, mut is_found) = (program.names.find(&operation.name), false);
        let callers = program.functions.iter().filter(|it| Some(it.name()) != name);
        callers.for_each(|function| {
            function.walk(&mut |expr| {
                is_found |=
                    matches!(&expr.kind, ExprKind::Call(it) if Some(it.function.name) == name);
            })
        });
        is_found
    };
    target.syntax.operations.iter().filter(is_called).collect()
}
