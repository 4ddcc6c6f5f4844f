//! An edition's keywords, and a line of help for each of its built-ins.

use super::features::{Edition, Extension};
use super::lexer::Token;
use super::syntax::builtins::Builtin;
use super::syntax::choice::Choice;
use crate::base::source::Source;
use crate::base::syntax::keywords;
use crate::base::vocabulary::{BuiltinHelp, Vocabulary};

pub fn vocabulary(choice: Choice) -> Vocabulary {
    let edition = choice.features.edition;
    let is_in_edition =
        |word: &&str| choice.scan(&Source::new("", *word)).all(|it| it.token != Token::Id);
    let help = |builtin: Builtin| {
        BuiltinHelp::new(match builtin {
            Builtin::Print if edition == Edition::Of2014 => {
                ("print(value)", "Prints an integer on a line.")
            }
            Builtin::Print => ("void print(int value)", "Prints an integer on a line."),
            Builtin::CountingPrint => (
                "int print(int value)",
                "Prints an integer on a line, and gives the number of characters written.",
            ),
            Builtin::PrintB => {
                ("void printb(bool value)", "Prints 1 for true and 0 for false, on a line.")
            }
            Builtin::PrintF => {
                ("void printf(float value)", "Prints a float on a line, to six digits.")
            }
            Builtin::PrintBig => {
                ("void printbig(int code)", "Prints the character with this code in large type.")
            }
            Builtin::GetInt => ("int getint()", "Reads an integer."),
            Builtin::GetCh => {
                ("int getch()", "Reads one byte, or gives -1 at the end of the input.")
            }
            Builtin::PutInt => ("void putint(int value)", "Writes an integer, with no line end."),
            Builtin::PutCh => ("void putch(int code)", "Writes the byte with this code."),
            Builtin::GetArray => (
                "int getarray(int items[])",
                "Reads a count and so many integers, and gives the count.",
            ),
            Builtin::PutArray => (
                "void putarray(int count, int items[])",
                "Writes the count, a colon and so many items, on a line.",
            ),
            Builtin::GetFloat => ("float getfloat()", "Reads a float, in decimal or hexadecimal."),
            Builtin::PutFloat => ("void putfloat(float value)", "Writes a float as in 0x1.8p+0."),
            Builtin::GetFArray => ("int getfarray(float items[])", "As getarray, for floats."),
            Builtin::PutFArray => {
                ("void putfarray(int count, float items[])", "As putarray, for floats.")
            }
            Builtin::PutF | Builtin::PutFixed => {
                ("void putf(format, ...)", "Writes as in C, with %d, %c, %f and %%.")
            }
            Builtin::StartTime => {
                ("void starttime()", "Does nothing. In the contest it starts a timer.")
            }
            Builtin::StopTime => {
                ("void stoptime()", "Does nothing. In the contest it stops the timer.")
            }
            Builtin::PrintS => ("void prints(string text)", "Prints a string, and ends the line."),
        })
    };
    let of_extensions = Extension::keywords().map(|(keyword, _)| keyword);

    Vocabulary {
        keywords: keywords::<Token>().chain(of_extensions).filter(is_in_edition).collect(),
        builtins: choice.features.builtins().map(help).collect(),
        entry: Some("main"),
    }
}
