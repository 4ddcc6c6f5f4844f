//! What the built-in functions do. All engines share this.

use super::float_format::FloatFormat;
use super::glyphs;
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::source::Span;
use crate::lang::microc::syntax::ast::Program;
use crate::lang::microc::syntax::builtins::Builtin;
use crate::lang::microc::syntax::value::Word;

impl Builtin {
    /// Gives zero where the result is `void`.
    #[inline(never)]
    pub fn call(
        self,
        value: Word,
        program: &Program,
        host: &mut Host,
        span: Span,
    ) -> Result<Word, Fault> {
        match self {
            Builtin::Print | Builtin::PrintB => {
                host.write_line(itoa::Buffer::new().format(value.0), span)?;
            }
            Builtin::CountingPrint => {
                let digits = value.0.to_string();
                host.write_line(&digits, span)?;
                return Ok(Word(digits.len() as i64 + 1));
            }
            Builtin::PrintF => host.write_line(&FloatFormat::G.apply(value.float()), span)?,
            Builtin::PrintS => host.write_line(program.string(value), span)?,
            Builtin::PrintBig => {
                for row in glyphs::picture(value.0) {
                    host.write_line(&row, span)?;
                }
            }
        }
        Ok(Word::ZERO)
    }
}
