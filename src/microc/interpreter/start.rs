//! Sets the interpreter up for a run, and connects it to the world outside: the built-ins, the
//! observer and the limits.
//!
//! `#[inline(never)]` keeps the recursive `eval` and `exec` small, since a browser's stack is short.

use super::Interpreter;
use super::env::{Address, Env, Store, Variables};
use super::globals::Globals;
use super::items::Items;
use super::ledger::Ledger;
use super::observer::{Event, Memory, Observer};
use super::operators::Operators;
use super::value::{Array, Value};
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::memory::max_variables;
use crate::base::options::Options;
use crate::base::source::Span;
use crate::microc::ast::Call;
use crate::microc::check::Checked;
use crate::microc::syntax::builtins::{Builtin, Piece};
use crate::microc::syntax::value::Word;

/// Calls in progress may hold this many variables in all, which is about 1 GiB.
const MAX_VARIABLES: usize = 12_000_000;

/// Calls the program's entry function, which is `main` except at the prompt. The run starts from
/// `globals`, and leaves their last values there.
pub fn run(
    checked: Checked,
    globals: &mut Globals,
    options: &Options,
    host: &mut Host,
    observer: &mut dyn Observer,
) -> Result<Word, Fault> {
    let (program, entry) = (checked.program(), checked.entry());
    let (mut store, mut ledger, mut addresses) =
        (Store::default(), Ledger::default(), Variables::default());
    for global in program.global_binds() {
        let address = match globals.arrays.remove(&global.name()) {
            Some(items) => store.allocate_array(items),
            None => store.allocate(Value::from_bits(global.typ, globals.values[global.name()])),
        };
        // If two globals have the same name, the later declaration wins.
        addresses.insert(global.name(), address);
        ledger.declare(global, address);
    }
    let operators = Operators::new(program.dialect(), options.overflow);
    let (rules, meter) = (options.rules, host.start_meter());
    let mut interpreter =
        Interpreter { program, store, operators, rules, ledger, meter, host, observer };
    let result = interpreter.run_body(entry, &[], entry.header.span, &Env::new(&addresses));
    let ending = interpreter.watch(Event::Ended);

    let mut store = interpreter.store;
    for (&name, &address) in &addresses {
        globals.values[name] = store.get(address).bits();
        globals.arrays.extend(store.arrays.0.remove(&address.cell()).map(|items| (name, items)));
    }
    result.and_then(|value| ending.map(|()| value.bits()))
}

impl Store {
    /// Stores the items, and allocates a cell for the array's variable, which points to them.
    pub fn allocate_array(&mut self, items: Items) -> Address {
        let array = Array { cell: self.size() as u32, first: 0, length: items.length() as u32 };
        self.arrays.0.insert(self.size(), items);
        self.allocate(Value::Array(array))
    }
}

impl<'a> Interpreter<'a, '_> {
    #[inline(never)]
    pub(super) fn call_builtin(
        &mut self,
        builtin: Builtin,
        call: &'a Call,
        site: Span,
        env: &Env<'a>,
    ) -> Result<Value, Fault> {
        if builtin == Builtin::PutF {
            return self.call_putf(call, site, env);
        }
        let (mut value, mut array) = (Value::Void, None);
        for actual in &call.actuals {
            match self.eval(actual, env)? {
                Value::Array(it) => array = Some(it),
                other => value = other,
            }
        }
        self.watch(Event::Printing(builtin, value, site))?;
        let cells = array.map(|it| (self.store.arrays.items_mut(it.cell as usize), it.indices()));
        let result = builtin.call(value.bits(), cells, self.program, self.host, site)?;
        Ok(Value::from_bits(builtin.result(self.program.dialect()), result))
    }

    fn call_putf(&mut self, call: &'a Call, site: Span, env: &Env<'a>) -> Result<Value, Fault> {
        let values: Vec<_> =
            call.actuals.iter().map(|it| self.eval(it, env)).collect::<Result<_, _>>()?;
        self.watch(Event::Printing(Builtin::PutF, values[0], site))?;
        let mut arguments = values[1..].iter().map(|it| it.bits());
        for piece in self.program.format_of(call).into_iter().flatten() {
            let (writer, value) = match piece {
                Piece::Byte(byte) => (Builtin::PutCh, Word(byte.into())),
                Piece::Argument(writer) => (writer, arguments.next().unwrap_or_default()),
            };
            writer.call(value, None, self.program, self.host, site)?;
        }
        Ok(Value::Void)
    }

    /// Counts a call towards the limits on steps, depth and variables.
    #[inline(never)]
    pub(super) fn enter_call(&mut self, site: Span) -> Result<(), Fault> {
        if self.store.size() + self.ledger.copied_names > max_variables(MAX_VARIABLES) {
            return Err(self.meter.stack_full(site));
        }
        self.meter.enter_call(site)
    }

    #[inline(never)]
    pub(super) fn watch(&mut self, event: Event) -> Result<(), Fault> {
        self.observer.observe(event, Memory { store: &self.store, ledger: &self.ledger }, self.host)
    }
}
