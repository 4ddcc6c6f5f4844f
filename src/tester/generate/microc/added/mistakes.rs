//! The ways to break the rules of each extension. `s` is a `string`, `v` an array of `int`, and `w`
//! one of `float`. A piece that needs what the target lacks is dropped later.

use crate::microc::features::Extension;
use crate::microc::features::Extension::*;
use crate::tester::generate::microc::mistakes::{Mistake, Piece};
use crate::tester::porting::Target;

type Rules = &'static [(Extension, &'static str, &'static [&'static str])];

#[rustfmt::skip]
const IN_STATEMENTS: Rules = &[
    (LineComments, "a `//` comment takes the rest of its line", &["i = 1 // ;\n"]),
    (Remainder, "the operands of `%`", &["1.5 % 1.5;", "1 % 1.5;", "true % true;", "b = 1 % 1;"]),
    (Increment, "the operand of `++` and `--`", &["b++;", "x++;", "--b;", "--x;", "1++;", "zero()++;"]),
    (Increment, "variables must be declared", &["missing++;"]),
    (CompoundAssignment, "the operands of `+=` and its like", &["i += 1.5;", "x -= 1;", "i *= true;", "b += true;", "x %= 1.5;", "1 += 1;"]),
    (CompoundAssignment, "variables must be declared", &["missing += 1;"]),
    (Initializers, "the type of a first value", &["int a = true;", "bool a = 1;", "float a = 1;", "int a = 1, c = 1.5;"]),
    (Initializers, "locals have different names", &["int a = 1, a = 2;", "int a = 1; int a = 2;"]),
    (Initializers, "variables must be declared", &["int a = missing;"]),
    (LocalDeclarations, "a name lasts only to the end of its block", &["{ int a; } a = 1;", "if (i < 1) { int a; } else { a = 1; }", "while (i < 1) { int a; } a = 1;", "for (int a = 0; a < 1; a = 1) i = 1; a = 1;"]),
    (LocalDeclarations, "a name is declared before it is used", &["a = 1; int a;", "{ a = 1; int a; }"]),
    (LocalDeclarations, "the names in one block differ", &["{ int a; i = 1; int a; }", "int a; i = 1; bool a;"]),
    (LocalDeclarations, "a block's name hides another", &["{ bool i; i = 1; }"]),
    (LocalDeclarations, "a local cannot be `void`", &["{ void a; }"]),
    (Break, "`break` stands in a loop", &["break;", "if (i < 1) break;", "while (i < 1) i = 1; break;"]),
    (Break, "`continue` stands in a loop", &["continue;", "while (i < 1) i = 1; if (i < 1) continue;"]),
    (DoWhile, "the condition of a `do`", &["do i = 1; while (1);", "do { i = 1; } while (missing);"]),
    (DoWhile, "the body of a `do`", &["do { i = true; } while (i < 1);"]),
    (Conditional, "the condition of `?:`", &["i = 1 ? 1 : 2;"]),
    (Conditional, "the branches of `?:` have one type", &["true ? 1 : 1.5;", "true ? true : 1;", "b = true ? 1 : 2;"]),
    (ShortCircuit, "an operand that is skipped is still checked", &["true || 1;", "false && missing;"]),
    (Strings, "a string is not converted", &["s = 1;", "i = \"a\";", "prints(1);", "print(\"a\");", "if (s) i = 1; else i = 2;", "take_int(s);"]),
    (Strings, "a string has no arithmetic", &["s - s;", "s * 2;", "-s;"]),
    (Strings, "a string is closed", &["s = \"a;"]),
    (Arrays, "an index is an `int`", &["v[1.5];", "v[true];", "v[1.5] = 1;", "v[b] = 1;"]),
    (Arrays, "the type of an item", &["v[0] = true;", "w[0] = 1;", "b = v[0];", "i = w[0];"]),
    (Arrays, "only an array has items", &["i[0];", "i[0] = 1;", "missing[0] = 1;"]),
    (Arrays, "an array is no number", &["i = v;", "v = 1;", "v + 1;", "print(v);", "take_int(v);"]),
    (Arrays, "the type of an array argument", &["take_array(w);", "take_array(1);", "take_array(v[0]);"]),
    (Conversions, "only a number can be cast", &["i = (int) nothing();", "i = (int) s;"]),
    (Constants, "a `const` is never assigned", &["const int a = 1; a = 2;", "const int a = 1; a++;", "const int a[2] = {1, 2}; a[0] = 3;"]),
    (NestedArrays, "an item has an index for each size", &["int m[2][3]; m[0][0][0] = 1;", "int m[2][3]; m[0] = 1;", "int m[2][3]; i = m[0];"]),
    (NestedArrays, "the type of an array argument", &["int m[2][3]; take_array(m);", "int m[2][3]; take_array(m[0][0]);"]),
    (ArrayInitializers, "a list fits its array", &["int a[2] = {1, 2, 3};", "int a[2][2] = {{1, 2, 3}};", "int a[2] = 1;"]),
    (ArrayInitializers, "variables must be declared", &["int a[2] = {1, missing};"]),
    (InputOutput, "the number of arguments", &["putint();", "putch(1, 1);"]),
    (CSpelling, "the form of numbers", &["i = 09;", "i = 0x;"]),
];

#[rustfmt::skip]
const IN_DECLARATIONS: Rules = &[
    (Initializers, "the type of a first value", &["int g = true;", "float g = 1;"]),
    (Initializers, "globals have different names", &["int g = 1, g = 2;"]),
    (Break, "`break` stands in a loop", &["int f() { while (true) return h(); return 0; }\nint h() { break; return 0; }"]),
    (Strings, "a string is not converted", &["string f() { return 1; }", "int f() { return \"a\"; }"]),
    (Arrays, "the size of an array", &["int f() { int a[1.5]; return 0; }", "int f() { int a[true]; return 0; }"]),
    (Arrays, "an array cannot hold `void`", &["int f() { void a[3]; return 0; }"]),
    (Constants, "a `const` is never assigned", &["const int g = 1;\nint f() { g = 2; return 0; }"]),
    (NestedArrays, "the type of an array argument", &["int f(int m[][3]) { return 0; }\nint h() { int m[2][4]; return f(m); }"]),
    (Prototypes, "a prototype agrees with its function", &["int f(int a);\nint f(int a, int c) { return 0; }", "void f(int a);\nint f(int a) { return 0; }"]),
];

pub fn mistakes(target: &Target) -> Vec<Mistake> {
    let mut mistakes = Vec::new();
    let mut add = |rules: Rules, piece: fn(String) -> Piece| {
        for &(_, rule, texts) in rules.iter().filter(|it| target.has(it.0)) {
            mistakes.extend(texts.iter().map(|&text| Mistake { rule, piece: piece(text.into()) }));
        }
    };
    add(IN_STATEMENTS, Piece::Statement);
    add(IN_DECLARATIONS, Piece::Declarations);
    mistakes
}
