//! The built-ins in LLVM IR, as small functions that call C's `printf`.

use super::spelling::type_name;
use crate::base::translation::Translation;
use crate::microc::features::Dialect;
use crate::microc::syntax::builtins::Builtin;
use crate::microc::syntax::value::Type;

const INPUT_OUTPUT: &str = include_str!("input_output.ll");
/// A template for `getarray` and `putarray`. `TYPE`, `NAME` and `LETTER` depend on the item type.
const ARRAYS: &str = include_str!("arrays.ll");

pub fn name(builtin: Builtin) -> String {
    match builtin {
        Builtin::PrintBig => "@printbig".to_owned(),
        Builtin::PutF => "@printf".to_owned(),
        _ => format!("@builtin.{}", builtin.name()),
    }
}

/// Defines each `print` built-in that is used. Any other built-in brings in `INPUT_OUTPUT`.
pub fn define(builtins: &[Builtin], dialect: Dialect, output: &mut Translation) {
    for &builtin in builtins.iter().filter(|it| it.is_printer()) {
        output.push_text("\n");
        output.push_text(&definition(builtin, dialect));
    }
    if builtins.iter().any(|&builtin| builtin != Builtin::PrintBig) {
        output.push_text("\ndeclare i32 @printf(i8*, ...)");
    }
    if builtins.iter().any(|builtin| !builtin.is_printer()) {
        output.push_text(&format!("\n{INPUT_OUTPUT}"));
    }
    for (pair, typ, name, letter) in [
        ([Builtin::GetArray, Builtin::PutArray], "i32", "int", ""),
        ([Builtin::GetFArray, Builtin::PutFArray], "float", "float", "f"),
    ] {
        if pair.iter().any(|it| builtins.contains(it)) {
            let text = ARRAYS.replace("TYPE", typ).replace("NAME", name).replace("LETTER", letter);
            output.push_text(&format!("\n{text}"));
        }
    }
}

fn definition(builtin: Builtin, dialect: Dialect) -> String {
    // The format for `printf`, the instructions that prepare its argument, and that argument.
    let (format, preparation, argument) = match builtin {
        Builtin::PrintS => ("%s", "", "i8* %value"),
        Builtin::PrintBig => {
            return "; Link with the course's printbig.o.\ndeclare void @printbig(i32)".to_owned();
        }
        Builtin::Print if dialect == Dialect::Classic => {
            ("%lld", "  %wide = sext i63 %value to i64\n", "i64 %wide")
        }
        Builtin::Print | Builtin::CountingPrint => ("%d", "", "i32 %value"),
        Builtin::PrintB => ("%d", "  %wide = zext i1 %value to i32\n", "i32 %wide"),
        Builtin::PrintF => (
            "%g",
            "  ; C shows the sign of a NaN, which differs between processors.\n  \
             %is.nan = fcmp uno double %value, %value\n  \
             %shown = select i1 %is.nan, double 0x7FF8000000000000, double %value\n",
            "double %shown",
        ),
        _ => unreachable!("the others are defined together"),
    };
    let result = builtin.result(dialect);
    let returned = match (builtin, result) {
        (Builtin::CountingPrint, _) => "i32 %count",
        (_, Type::Void) => "void",
        _ => "i63 0",
    };
    let (name, text) = (name(builtin), format!("@format.{}", builtin.name()));
    let (result, formal) = (type_name(result, dialect), type_name(builtin.formal(), dialect));
    let array = format!("[{} x i8]", format.len() + "\n\0".len());
    format!(
        "{text} = private constant {array} c\"{format}\\0A\\00\"\n\
         define {result} {name}({formal} %value) {{\n\
         {preparation}  \
         %format = getelementptr {array}, {array}* {text}, i32 0, i32 0\n  \
         %count = call i32 (i8*, ...) @printf(i8* %format, {argument})\n  \
         ret {returned}\n\
         }}"
    )
}
