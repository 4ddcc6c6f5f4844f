//! What the built-in functions do. All engines share this.

use super::float_format::FloatFormat;
use super::items::Cells;
use super::value::Value;
use super::{glyphs, input};
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::source::Span;
use crate::microc::ast::Program;
use crate::microc::check::errors::index_out_of_range;
use crate::microc::syntax::builtins::Builtin;
use crate::microc::syntax::single::hexadecimal;
use crate::microc::syntax::value::Word;

impl Builtin {
    /// `value` is the argument that is not an array, if any. A `void` built-in gives zero.
    #[inline]
    pub fn call(
        self,
        value: Word,
        array: Option<Cells>,
        program: &Program,
        host: &mut Host,
        span: Span,
    ) -> Result<Word, Fault> {
        // Some programs mostly call `print`, so it skips the costlier entry into `call_any`.
        match self {
            Builtin::Print => print(value, host, span),
            _ => self.call_any(value, array, program, host, span),
        }
    }

    #[inline(never)]
    fn call_any(
        self,
        value: Word,
        array: Option<Cells>,
        program: &Program,
        host: &mut Host,
        span: Span,
    ) -> Result<Word, Fault> {
        match self {
            Builtin::Print | Builtin::PrintB => return print(value, host, span),
            Builtin::CountingPrint => {
                let digits = value.0.to_string();
                host.write_line(&digits, span)?;
                return Ok(Word(digits.len() as i64 + 1));
            }
            Builtin::PrintF => host.write_line(&FloatFormat::G.apply(value.float()), span)?,
            Builtin::PrintS => host.write_line(program.string(value), span)?,
            Builtin::GetInt => return Ok(Word(input::integer(host, span)?.into())),
            Builtin::GetCh => {
                return Ok(Word(input::next_if(host, span, |_| true)?.map_or(-1, i64::from)));
            }
            Builtin::PutInt => host.write(itoa::Buffer::new().format(value.0).as_bytes(), span)?,
            Builtin::PutCh => host.write(&[value.0 as u8], span)?,
            Builtin::GetFloat => return Ok(input::float(host, span)?.into()),
            Builtin::PutFloat => host.write(hexadecimal(value.float()).as_bytes(), span)?,
            Builtin::PutFixed => {
                host.write(FloatFormat::Fixed(6).apply(value.float()).as_bytes(), span)?
            }
            Builtin::PutF => unreachable!("each piece of its format is a call of another built-in"),
            Builtin::GetArray | Builtin::GetFArray => {
                let count = input::integer(host, span)?.into();
                let (items, cells) = first_cells(array, count, span)?;
                for cell in cells {
                    // Some official inputs of the SysY contest have fewer items than they announce.
                    let item = match self {
                        _ if input::has_ended(host, span)? => break,
                        Builtin::GetArray => Value::Int(input::integer(host, span)?.into()),
                        _ => Value::Single(input::float(host, span)?),
                    };
                    items.set(cell, item);
                }
                return Ok(Word(count));
            }
            Builtin::PutArray | Builtin::PutFArray => {
                let (items, cells) = first_cells(array, value.0, span)?;
                let write = |cell| match items.get(cell) {
                    Value::Single(number) => format!(" {}", hexadecimal(number.into())),
                    integer => format!(" {}", integer.bits().0),
                };
                let numbers: String = cells.map(write).collect();
                host.write_line(&format!("{}:{numbers}", value.0), span)?;
            }
            Builtin::StartTime | Builtin::StopTime => {}
            Builtin::PrintBig => {
                for row in glyphs::picture(value.0) {
                    host.write_line(&row, span)?;
                }
            }
        }
        Ok(Word::ZERO)
    }
}

#[inline(never)]
fn print(value: Word, host: &mut Host, span: Span) -> Result<Word, Fault> {
    host.write_line(itoa::Buffer::new().format(value.0), span)?;
    Ok(Word::ZERO)
}

fn first_cells(array: Option<Cells>, count: i64, span: Span) -> Result<Cells, Fault> {
    let (items, cells) = array.expect("the checker wants an array here");
    if count > cells.len() as i64 {
        return Err(index_out_of_range(&items.declaration, cells.len(), count - 1, span));
    }
    Ok((items, cells.start..cells.start + count.max(0) as usize))
}
