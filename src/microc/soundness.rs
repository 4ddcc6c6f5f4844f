//! A program that passes the type checker never meets a value of the wrong type while running.
//!
//! The plain interpreter's values carry their types, and its operators panic on a wrong type. This
//! test watches every other place where a value has to have a certain type.

use super::interpreter::{self, Address, Event, Globals, Memory, Observer, Value};
use super::syntax::value::Type;
use super::{Extensions, Request, check, parse};
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::limits::Limits;
use crate::base::options::Options;
use crate::base::source::Source;
use crate::properties::mistyped_program;

struct TypeWatcher {
    latest: Type,
}

fn type_at(address: Address, memory: Memory) -> Type {
    let typ = memory.ledger.owner(address).declaration.typ;
    typ.item().unwrap_or(typ)
}

impl Observer for TypeWatcher {
    fn observe(&mut self, event: Event, memory: Memory, _: &mut Host) -> Result<(), Fault> {
        match event {
            Event::Evaluated(expr, value) => {
                if let Value::Int(number) = value {
                    assert!(i32::try_from(number).is_ok());
                }
                self.latest = expr.converted.unwrap_or(value.typ());
            }
            Event::Assigned { address, .. } => {
                assert_eq!(memory.store.get(address).typ(), type_at(address, memory))
            }
            Event::CopiedBack { formal, original, .. } => {
                assert_eq!(formal.typ, type_at(original, memory))
            }
            Event::Looped(stmt, _) if stmt.condition().is_none() => {}
            Event::Branched(..) | Event::Looped(..) => assert_eq!(self.latest, Type::Bool),
            Event::Calling(..) => {
                for variable in memory
                    .ledger
                    .variables()
                    .iter()
                    .filter(|it| it.declaration.typ.item().is_none())
                {
                    assert_eq!(memory.store.get(variable.address).typ(), variable.declaration.typ);
                }
            }
            Event::Returned(function, value, _) => assert_eq!(value.typ(), function.header.typ),
            Event::Printing(builtin, value, _) => assert_eq!(value.typ(), builtin.formal()),
            _ => {}
        }
        Ok(())
    }
}

#[test]
fn a_checked_program_meets_no_value_of_the_wrong_type() {
    let (mut accepted, tried) = (0, 300);
    for seed in 0..tried {
        let mut program = parse(
            &Source::new("", mistyped_program(seed)),
            Request {
                edition: None,
                extensions: [Extensions::NONE, Extensions::ALL][seed as usize % 2],
                ..Request::default()
            },
        )
        .expect("it parses");
        let Ok(checked) = check::check(&mut program) else { continue };
        accepted += 1;
        let limits = Limits { max_steps: Some(500), max_depth: 10, timeout: None };
        let mut watcher = TypeWatcher { latest: Type::Void };
        let (mut globals, mut output) = (Globals::of(checked.program()).unwrap(), Vec::new());
        let mut host = Host::new(&mut output, limits);
        // A limit or a division by zero may end the run. Only a panic is a failure.
        let _ =
            interpreter::run(checked, &mut globals, &Options::default(), &mut host, &mut watcher);
    }
    assert!((tried / 10..tried * 9 / 10).contains(&accepted), "{accepted} were accepted");
}
