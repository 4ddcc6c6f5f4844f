//! `--result`: the value of `main`, laid out as the course's interpreter does it.

use super::Interpreter;
use crate::base::fault::Fault;
use crate::base::source::Span;
use crate::languages::fasto::ast::{Bind, Function};
use crate::languages::fasto::value::{Type, Value, show_basic};

impl<'a, const IS_WATCHED: bool> Interpreter<'a, '_, IS_WATCHED> {
    pub fn run_main(&mut self, main: &'a Function, prints_result: bool) -> Result<(), Fault> {
        let result = self.run(main, 0, None)?;
        if prints_result { self.write_result(&result, main.header) } else { Ok(()) }
    }

    fn write_result(&mut self, result: &Value, main: Bind) -> Result<(), Fault> {
        self.host.write(b"\n\nResult of 'main': ", main.span)?;
        self.write_value(result, main.typ, main.span)?;
        self.host.write(b"\n\n", main.span)
    }

    fn write_value(&mut self, value: &Value, typ: Type, span: Span) -> Result<(), Fault> {
        // Rows can be shared, so a value that takes little memory can take very long to write.
        self.meter.poll(span)?;
        let Some(item_type) = typ.item() else {
            let text = show_basic(value.basic(), typ.basic, self.edition);
            return self.host.write(text.as_bytes(), span);
        };
        self.host.write(b"{ ", span)?;
        for (index, item) in value.array().items().enumerate() {
            if index > 0 {
                self.host.write(b", ", span)?;
            }
            self.write_value(&item, item_type, span)?;
        }
        self.host.write(b" }", span)
    }
}
