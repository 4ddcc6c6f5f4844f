//! The one table of extensions. The gate's messages, the lexer's keywords, `--help`, the editors'
//! lists and the tests of other compilers all read it.

use crate::base::codes::Code;
use crate::microc::codes;

/// A feature of C that students add to MicroC. Each is always parsed, and is an error while it is
/// switched off.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Extension {
    LineComments,
    Remainder,
    Increment,
    CompoundAssignment,
    Initializers,
    LocalDeclarations,
    Break,
    DoWhile,
    Conditional,
    ShortCircuit,
    Strings,
    Arrays,
    Conversions,
    Constants,
    NestedArrays,
    ArrayInitializers,
    Prototypes,
    InputOutput,
    CSpelling,
}

/// One extension's names, messages and test programs.
pub struct Row {
    pub extension: Extension,
    /// The name that `--extend` takes.
    pub name: &'static str,
    /// The extensions that this extension needs, and switches on too.
    pub builds_on: &'static [Extension],
    pub is_in_sysy: bool,
    /// An example of each token that the extension adds, separated by spaces.
    pub tokens: &'static str,
    pub code: Code,
    /// Follows "MicroC has no" in the error for using the extension while it is off.
    pub noun: &'static str,
    /// The error's help: how to write the code without the extension.
    pub help: &'static str,
    /// A tiny program that uses the extension: the text before `main`, and the body of `main`.
    pub example: (&'static str, &'static str),
    /// Statements that a compiler must reject. `i`, `b`, `x` and `s` are an `int`, a `bool`, a
    /// `float` and a `string`. `v` is an array of `int`, and `w` one of `float`.
    pub wrong_statements: Mistakes,
    /// Globals and functions that a compiler must reject.
    pub wrong_declarations: Mistakes,
}

/// Rules of the language, each with some ways to break it.
pub type Mistakes = &'static [(&'static str, &'static [&'static str])];

/// In the order of `Extension`.
#[rustfmt::skip]
pub const TABLE: [Row; 19] = [
    Row {
        extension: Extension::LineComments, name: "line-comments", builds_on: &[], is_in_sysy: true, tokens: "//",
        code: codes::LINE_COMMENT, noun: "`//` comments", help: "write `/* ... */`",
        example: ("", "print(7);"),
        wrong_statements: &[("a `//` comment takes the rest of its line", &["i = 1 // ;\n"])],
        wrong_declarations: &[],
    },
    Row {
        extension: Extension::Remainder, name: "remainder", builds_on: &[], is_in_sysy: true, tokens: "%",
        code: codes::REMAINDER, noun: "`%` operator", help: "write `a % b` as `a - a / b * b`, and evaluate each only once",
        example: ("", "print(7 % 4); print(4 % 7);"),
        wrong_statements: &[("the operands of `%`", &["1.5 % 1.5;", "1 % 1.5;", "true % true;", "b = 1 % 1;"])],
        wrong_declarations: &[],
    },
    Row {
        extension: Extension::Increment, name: "increment", builds_on: &[], is_in_sysy: false, tokens: "++",
        code: codes::INCREMENT, noun: "`++` operator", help: "put the index in a variable, and then write `a[i] = a[i] + 1` or the like",
        example: ("", "int a; a = 5; a++; print(a); a--; print(a);"),
        wrong_statements: &[
            ("the operand of `++` and `--`", &["b++;", "x++;", "--b;", "--x;", "1++;", "zero()++;"]),
            ("variables must be declared", &["missing++;"]),
        ],
        wrong_declarations: &[],
    },
    Row {
        extension: Extension::CompoundAssignment, name: "compound-assignment", builds_on: &[], is_in_sysy: false, tokens: "+=",
        code: codes::COMPOUND_ASSIGNMENT, noun: "`+=` operator", help: "put the right side in a variable, and then write `x = x + ...` or the like",
        example: ("", "int a; a = 5; a += 2; print(a); a -= 3; print(a);"),
        wrong_statements: &[
            ("the operands of `+=` and its like", &["i += 1.5;", "x -= 1;", "i *= true;", "b += true;", "x %= 1.5;", "1 += 1;"]),
            ("variables must be declared", &["missing += 1;"]),
        ],
        wrong_declarations: &[],
    },
    Row {
        extension: Extension::Initializers, name: "initializers", builds_on: &[], is_in_sysy: true, tokens: "",
        code: codes::INITIALIZER, noun: "values in declarations", help: "declare each variable on its own, and then assign to it",
        example: ("", "int a = 7; print(a);"),
        wrong_statements: &[
            ("the type of a first value", &["int a = true;", "bool a = 1;", "float a = 1;", "int a = 1, c = 1.5;"]),
            ("locals have different names", &["int a = 1, a = 2;", "int a = 1; int a = 2;"]),
            ("variables must be declared", &["int a = missing;"]),
        ],
        wrong_declarations: &[
            ("the type of a first value", &["int g = true;", "float g = 1;"]),
            ("globals have different names", &["int g = 1, g = 2;"]),
        ],
    },
    Row {
        extension: Extension::LocalDeclarations, name: "local-declarations", builds_on: &[], is_in_sysy: true, tokens: "",
        code: codes::MISPLACED_DECLARATION, noun: "declarations among statements", help: "declare it at the top of the function, and only assign here",
        example: ("", "print(1); int a; a = 7; print(a);"),
        wrong_statements: &[
            ("a name lasts only to the end of its block", &["{ int a; } a = 1;", "if (i < 1) { int a; } else { a = 1; }", "while (i < 1) { int a; } a = 1;", "for (int a = 0; a < 1; a = 1) i = 1; a = 1;"]),
            ("a name is declared before it is used", &["a = 1; int a;", "{ a = 1; int a; }"]),
            ("the names in one block differ", &["{ int a; i = 1; int a; }", "int a; i = 1; bool a;"]),
            ("a block's name hides another", &["{ bool i; i = 1; }"]),
            ("a local cannot be `void`", &["{ void a; }"]),
        ],
        wrong_declarations: &[],
    },
    Row {
        extension: Extension::Break, name: "break", builds_on: &[], is_in_sysy: true, tokens: "break continue",
        code: codes::UNSUPPORTED_STATEMENT, noun: "`break` statement", help: "put the test in the loop's condition, or `return` from the function",
        example: ("", "int i; for (i = 0; i < 5; i = i + 1) if (i == 2) break; print(i);"),
        wrong_statements: &[
            ("`break` stands in a loop", &["break;", "if (i < 1) break;", "while (i < 1) i = 1; break;"]),
            ("`continue` stands in a loop", &["continue;", "while (i < 1) i = 1; if (i < 1) continue;"]),
        ],
        wrong_declarations: &[("`break` stands in a loop", &["int f() { while (true) return h(); return 0; }\nint h() { break; return 0; }"])],
    },
    Row {
        extension: Extension::DoWhile, name: "do-while", builds_on: &[], is_in_sysy: false, tokens: "do",
        code: codes::UNSUPPORTED_STATEMENT, noun: "`do` statement", help: "write a `while` loop whose condition is true the first time",
        example: ("", "int i; i = 0; do { i = i + 1; } while (i < 3); print(i);"),
        wrong_statements: &[
            ("the condition of a `do`", &["do i = 1; while (1);", "do { i = 1; } while (missing);"]),
            ("the body of a `do`", &["do { i = true; } while (i < 1);"]),
        ],
        wrong_declarations: &[],
    },
    Row {
        extension: Extension::Conditional, name: "conditional", builds_on: &[], is_in_sysy: false, tokens: "? :",
        code: codes::UNKNOWN_OPERATOR, noun: "`?` operator", help: "write an `if` with an `else`",
        example: ("", "print(true ? 1 : 2); print(false ? 1 : 2);"),
        wrong_statements: &[
            ("the condition of `?:`", &["i = 1 ? 1 : 2;"]),
            ("the branches of `?:` have one type", &["true ? 1 : 1.5;", "true ? true : 1;", "b = true ? 1 : 2;"]),
        ],
        wrong_declarations: &[],
    },
    Row {
        extension: Extension::ShortCircuit, name: "short-circuit", builds_on: &[], is_in_sysy: true, tokens: "",
        code: codes::NO_SHORT_CIRCUIT, noun: "`&&` or `||` that stops early", help: "test the right side inside an `if`",
        example: ("", "int a; a = 0; printb(0 < a && 1 < 7 / a); printb(true || (a = 7) < 9); print(a);"),
        wrong_statements: &[("an operand that is skipped is still checked", &["true || 1;", "false && missing;"])],
        wrong_declarations: &[],
    },
    Row {
        extension: Extension::Strings, name: "strings", builds_on: &[], is_in_sysy: false, tokens: "string \"\"",
        code: codes::TEXT_LITERAL, noun: "string literals", help: "a program can only print integers, as in `print(42)`",
        example: ("", "string s; s = \"a b\"; prints(s);"),
        wrong_statements: &[
            ("a string is not converted", &["s = 1;", "i = \"a\";", "prints(1);", "print(\"a\");", "if (s) i = 1; else i = 2;", "take_int(s);"]),
            ("a string has no arithmetic", &["s - s;", "s * 2;", "-s;"]),
            ("a string is closed", &["s = \"a;"]),
        ],
        wrong_declarations: &[("a string is not converted", &["string f() { return 1; }", "int f() { return \"a\"; }"])],
    },
    Row {
        extension: Extension::Arrays, name: "arrays", builds_on: &[], is_in_sysy: true, tokens: "[ ]",
        code: codes::ARRAY, noun: "arrays", help: "use a separate variable for each element",
        example: ("", "int a[2]; a[0] = 7; a[1] = 2; print(a[0]); print(a[1]);"),
        wrong_statements: &[
            ("an index is an `int`", &["v[1.5];", "v[true];", "v[1.5] = 1;", "v[b] = 1;"]),
            ("the type of an item", &["v[0] = true;", "w[0] = 1;", "b = v[0];", "i = w[0];"]),
            ("only an array has items", &["i[0];", "i[0] = 1;", "missing[0] = 1;"]),
            ("an array is no number", &["i = v;", "v = 1;", "v + 1;", "print(v);", "take_int(v);"]),
            ("the type of an array argument", &["take_array(w);", "take_array(1);", "take_array(v[0]);"]),
        ],
        wrong_declarations: &[
            ("the size of an array", &["int f() { int a[1.5]; return 0; }", "int f() { int a[true]; return 0; }"]),
            ("an array cannot hold `void`", &["int f() { void a[3]; return 0; }"]),
        ],
    },
    Row {
        extension: Extension::Conversions, name: "conversions", builds_on: &[], is_in_sysy: true, tokens: "",
        code: codes::SYNTAX_ERROR, noun: "casts", help: "nothing converts between types; keep a second variable of the other type",
        example: ("", "int a; a = 7; if (a) print(1); print(1 + (a < 9));"),
        wrong_statements: &[("only a number can be cast", &["i = (int) nothing();", "i = (int) s;"])],
        wrong_declarations: &[],
    },
    Row {
        extension: Extension::Constants, name: "constants", builds_on: &[Extension::Initializers], is_in_sysy: true, tokens: "const",
        code: codes::UNKNOWN_TYPE, noun: "`const` in its types", help: "use a variable, and a literal wherever a constant is needed",
        example: ("", "const int a = 7; print(a);"),
        wrong_statements: &[("a `const` is never assigned", &["const int a = 1; a = 2;", "const int a = 1; a++;", "const int a[2] = {1, 2}; a[0] = 3;"])],
        wrong_declarations: &[("a `const` is never assigned", &["const int g = 1;\nint f() { g = 2; return 0; }"])],
    },
    Row {
        extension: Extension::NestedArrays, name: "nested-arrays", builds_on: &[Extension::Arrays], is_in_sysy: true, tokens: "",
        code: codes::ARRAY, noun: "arrays of arrays", help: "number the cells in one row, as `a[i * width + j]`",
        example: ("", "int m[2][3]; m[0][2] = 7; m[1][0] = 2; print(m[0][2]); print(m[1][0]);"),
        wrong_statements: &[
            ("an item has an index for each size", &["int m[2][3]; m[0][0][0] = 1;", "int m[2][3]; m[0] = 1;", "int m[2][3]; i = m[0];"]),
            ("the type of an array argument", &["int m[2][3]; take_array(m);", "int m[2][3]; take_array(m[0][0]);"]),
        ],
        wrong_declarations: &[("the type of an array argument", &["int f(int m[][3]) { return 0; }\nint h() { int m[2][4]; return f(m); }"])],
    },
    Row {
        extension: Extension::ArrayInitializers, name: "array-initializers", builds_on: &[Extension::Arrays, Extension::Initializers], is_in_sysy: true, tokens: "",
        code: codes::ARRAY, noun: "lists of values", help: "assign its items one by one",
        example: ("", "int a[3] = {7, 2}; print(a[0]); print(a[1]); print(a[2]);"),
        wrong_statements: &[
            ("a list fits its array", &["int a[2] = {1, 2, 3};", "int a[2][2] = {{1, 2, 3}};", "int a[2] = 1;"]),
            ("variables must be declared", &["int a[2] = {1, missing};"]),
        ],
        wrong_declarations: &[],
    },
    Row {
        extension: Extension::Prototypes, name: "prototypes", builds_on: &[], is_in_sysy: false, tokens: "",
        code: codes::PROTOTYPE, noun: "function prototypes", help: "remove it: a function may be called before it is defined",
        example: ("int f(int n); int f(int n) { return n; }", "print(f(7));"),
        wrong_statements: &[],
        wrong_declarations: &[("a prototype agrees with its function", &["int f(int a);\nint f(int a, int c) { return 0; }", "void f(int a);\nint f(int a) { return 0; }"])],
    },
    Row {
        extension: Extension::InputOutput, name: "input-output", builds_on: &[], is_in_sysy: true, tokens: "",
        code: codes::UNDEFINED_FUNCTION, noun: "input", help: "a program reads no input, and prints with `print`",
        example: ("", "putint(7); putch(10);"),
        wrong_statements: &[("the number of arguments", &["putint();", "putch(1, 1);"])],
        wrong_declarations: &[],
    },
    Row {
        extension: Extension::CSpelling, name: "c-spelling", builds_on: &[], is_in_sysy: true, tokens: ".5 0x0 _",
        code: codes::MALFORMED_NUMBER, noun: "C's other spellings", help: "write a number with decimal digits only; a name starts with a letter",
        example: ("", "print(+7);"),
        wrong_statements: &[("the form of numbers", &["i = 09;", "i = 0x;"])],
        wrong_declarations: &[],
    },
];
