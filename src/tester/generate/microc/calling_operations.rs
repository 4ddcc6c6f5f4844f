//! Puts calls of a syntax file's own operations into programs.

use super::build::{call, constant, show};
use super::operations::without_functions;
use super::sample::Sample;
use crate::base::random::Random;
use crate::microc::ast::{Expr, Program};
use crate::microc::features::{Dialect, Feature};
use crate::microc::syntax::value::{Type, Word};
use crate::tester::porting::{Operation, Target};

/// Most tries fail, because a call is not allowed there or the operation rejects an argument.
const TRIES: usize = 12;
const CALLS_IN_EXAMPLE: usize = 6;

/// Replaces random expressions with calls, often reusing their subexpressions as arguments.
pub fn with_operation_calls(mut sample: Sample, random: &mut Random) -> Sample {
    let target = sample.target.clone();
    for operation in target.syntax.operations.iter().filter(|it| target.has(it.feature())) {
        for _ in 0..TRIES {
            let mut program = without_functions(&sample.program, &target);
            let name = program.names.intern(&operation.name);
            let fits = |expr: &Expr| expr.typ == Some(operation.result);
            let mut places = 0;
            program
                .functions
                .iter()
                .for_each(|it| it.walk(&mut |expr| places += usize::from(fits(expr))));
            let mut to_go = random.below(places.max(1)) + 1;
            for stmt in program.functions.iter_mut().flat_map(|it| &mut it.body) {
                stmt.walk_mut(&mut |expr| {
                    if to_go > 0 && fits(expr) {
                        to_go -= 1;
                        if to_go == 0 {
                            *expr = call(name, arguments(operation, Some(expr), random));
                        }
                    }
                });
            }
            sample = Sample::new(&program, &target).unwrap_or(sample);
        }
    }
    sample
}

fn arguments(operation: &Operation, old: Option<&Expr>, random: &mut Random) -> Vec<Expr> {
    let argument = |&(_, typ): &(String, Type)| {
        let mut parts = Vec::new();
        old.iter().for_each(|old| {
            old.walk(&mut |part| parts.extend((part.typ == Some(typ)).then(|| part.clone())))
        });
        if !parts.is_empty() && random.chance(50) {
            return parts.swap_remove(random.below(parts.len()));
        }
        let value = match typ {
            Type::Float => Word::from(random.within(-18..=30) as f64 / 4.0),
            Type::Bool => Word::from(random.chance(50)),
            Type::Int => Word(random.within(-4..=9)),
            _ => Word::ZERO,
        };
        constant(Dialect::Typed, typ, value)
    };
    operation.formals.iter().map(argument).collect()
}

/// The survey's program for an operation. `empty` is a program whose `main` only returns.
pub fn example(feature: Feature, mut empty: Program, target: &Target) -> Option<Sample> {
    let operation = target.syntax.operations.iter().find(|it| it.feature() == feature)?;
    let name = empty.names.intern(&operation.name);
    let (mut random, mut best) = (Random::new(0), None::<Sample>);
    for _ in 0..TRIES * CALLS_IN_EXAMPLE {
        let mut program = best.as_ref().map_or(&empty, |it| &it.program).clone();
        let (name, main) = (program.names.find(&operation.name).unwrap_or(name), program.main()?);
        let line = show(
            &program.names,
            operation.result,
            call(name, arguments(operation, None, &mut random)),
        );
        program.functions[main].body.insert(0, line);
        best = Sample::new(&program, target).or(best);
        if best.as_ref().is_some_and(|it| it.output.lines().count() == CALLS_IN_EXAMPLE) {
            break;
        }
    }
    best
}
