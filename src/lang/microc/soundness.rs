//! A program that passes the type checker never meets a type fault while running.
//!
//! Values carry no tags, so this test keeps its own: it works out each value's type as the value
//! is made, without the checker's help, and holds every operation to the language's rules.

use std::collections::HashMap;

use super::ast::{Assign, Callee, Expr, ExprKind, Function, If, Loop, Op, Program, Uop};
use super::interpreter::{Observed, Observer};
use super::value::{Type, Value};
use super::{check, parse, walk};
use crate::base::host::Host;
use crate::base::limits::Limits;
use crate::base::names::Name;
use crate::base::source::{Source, Span};
use crate::lang::Options;
use crate::properties::careless_program;

struct Tags<'a> {
    program: &'a Program,
    types: HashMap<Span, Type>,
    latest: Type,
}

impl Tags<'_> {
    fn declared(&self, name: Name, at: Span) -> Type {
        let locals = self.program.function_at(at).into_iter().flat_map(|it| it.variables().rev());
        locals.chain(&self.program.globals).find(|it| it.name() == name).expect("declared").typ
    }
}

impl Observer for Tags<'_> {
    fn evaluated(&mut self, expr: &Expr, value: Value) {
        let operands: Vec<_> = expr.operands().map(|operand| self.types[&operand.span]).collect();
        let typ = match (&expr.kind, &operands[..]) {
            (ExprKind::Literal(typ, _), []) => *typ,
            (ExprKind::Local(name) | ExprKind::Global(name), []) => self.declared(*name, expr.span),
            (ExprKind::Assign(_), &[typ]) => typ,
            (ExprKind::Unop(it), &[typ])
                if (it.op == Uop::Not) == (typ == Type::Bool) && it.typ == typ =>
            {
                typ
            }
            (ExprKind::Binop(it), &[left, right]) if left == right && it.operands == left => {
                let is_equality = matches!(it.op, Op::Equal | Op::Neq);
                assert!(is_equality || it.op.is_logical() == (left == Type::Bool));
                if it.op.is_arithmetic() { left } else { Type::Bool }
            }
            (ExprKind::Call(call), _) => match call.callee {
                Callee::Builtin(builtin) if operands == [builtin.formal()] => Type::Void,
                Callee::Function(index) => {
                    let callee = &self.program.functions[index];
                    assert!(callee.formals.iter().map(|formal| formal.typ).eq(operands));
                    callee.header.typ
                }
                _ => panic!("a call of {:?} with {operands:?}", call.callee),
            },
            _ => panic!("{expr:?} is given {operands:?}"),
        };
        match typ {
            Type::Bool => assert!(matches!(value.0, 0 | 1)),
            Type::Int => assert!(i32::try_from(value.0).is_ok()),
            Type::Float | Type::Void => {}
        }
        self.types.insert(expr.span, typ);
        self.latest = typ;
    }

    fn assigned(&mut self, _: &mut Host, assign: &Assign, _: Value) -> Observed {
        assert_eq!(self.latest, self.declared(assign.target.name, assign.target.span));
        Ok(())
    }

    fn branched(&mut self, _: &mut Host, _: &If, _: bool) -> Observed {
        assert_eq!(self.latest, Type::Bool);
        Ok(())
    }

    fn looped(&mut self, _: &mut Host, _: &Loop, _: Span, _: bool) -> Observed {
        assert_eq!(self.latest, Type::Bool);
        Ok(())
    }

    /// Each of these programs' functions ends in a `return`.
    fn returned(&mut self, _: &mut Host, function: &Function, _: Value) -> Observed {
        assert_eq!(self.latest, function.header.typ);
        Ok(())
    }
}

#[test]
fn a_checked_program_meets_no_type_fault() {
    let (mut accepted, tried) = (0, 300);
    for seed in 0..tried {
        let mut program = parse(&Source::new("", careless_program(seed)), None).expect("it parses");
        let Ok(main) = check::prepare(&mut program) else { continue };
        accepted += 1;
        let limits = Limits { max_steps: Some(500), max_depth: 10, timeout: None };
        let tags = Tags { program: &program, types: HashMap::new(), latest: Type::Void };
        // A limit or a division by zero may end the run. Only a panic of `Tags` is a failure.
        let _ = walk(
            &program,
            main,
            &Options::default(),
            &mut Host::new(&mut Vec::new(), limits),
            tags,
        );
    }
    assert!((tried / 10..tried * 9 / 10).contains(&accepted), "{accepted} were accepted");
}
