//! The ways to break each rule of MicroC, as small pieces of text.
//!
//! A piece may use the variables and functions that `wrong.rs` declares on demand. `#` marks a type
//! that classic MicroC omits. `wrong.rs` drops the pieces that are valid in the target's edition,
//! so the loops here simply try every combination.

use crate::microc::features::{Edition, Extension, Feature, Mistakes};
use crate::microc::syntax::builtins::Builtin;
use crate::microc::syntax::value::Type;
use crate::tester::porting::Target;

#[derive(Clone)]
pub struct Mistake {
    /// The rule that the mistake breaks.
    pub rule: &'static str,
    pub piece: Piece,
}

#[derive(Clone)]
pub enum Piece {
    Statement(String),
    /// Top-level declarations, which are put before or after `main`.
    Declarations(String),
    Program(&'static str),
}

/// The mistakes that the table of extensions lists for the target's extensions.
pub fn of_extensions(target: &Target) -> Vec<Mistake> {
    let mut mistakes = Vec::new();
    let mut add = |rules: Mistakes, piece: fn(String) -> Piece| {
        for &(rule, texts) in rules {
            mistakes.extend(texts.iter().map(|&text| Mistake { rule, piece: piece(text.into()) }));
        }
    };
    for row in Extension::all().filter(|&it| target.has(it)).map(Extension::row) {
        add(row.wrong_statements, Piece::Statement);
        add(row.wrong_declarations, Piece::Declarations);
    }
    mistakes
}

const SYNTAX_IN_STATEMENTS: [(&str, &[&str]); 9] = [
    ("semicolons", &["i = 1 i = 2;", "{ i = 1 }", "{ return 1 }", "for (i = 0; i < 1) i = 1;"]),
    (
        "parentheses",
        &["i = (1;", "i = 1);", "if i < 1 i = 1; else i = 2;", "while i < 1 i = 1;", "();"],
    ),
    (
        "operands",
        &["1 +;", "1 1;", "i = ;", "1 == == 1;", "if () i = 1; else i = 2;", "while () i = 1;"],
    ),
    ("commas", &["three(1, 2, 3,);", "three(, 1, 2, 3);", "three(1 2, 3);"]),
    ("what can be assigned to", &["1 = 1;", "zero() = 1;"]),
    ("an `else` needs an `if`", &["else i = 1;"]),
    ("stray characters", &["i = 1; @", "i = `1;", "i = 1 $;", "i = 1; \\"]),
    ("the form of numbers", &["x = .5;", "x = 1.5e;", "x = 1.5.5;", "i = 1a;"]),
    ("the case of letters", &["I = i;", "Print(1);", "b = True;", "Return 1;"]),
];

const SYNTAX_IN_DECLARATIONS: [(&str, &[&str]); 6] = [
    ("semicolons", &["int g int h;", "#int f() { int a return 0; }"]),
    ("commas", &["#int f(#int a,) { return 0; }", "#int f(#int a #int c) { return 0; }"]),
    ("braces", &["#int f() { return 0;", "#int f() { return 0; } }"]),
    ("the form of names", &["int _g;", "int 1g;", "int while;"]),
    ("comments", &["/* /* g */ */", "*/"]),
    ("where declarations stand", &["#int f() { 1; int a; return 0; }", "1;"]),
];

pub fn all(target: &Target) -> Vec<Mistake> {
    let mut types = vec![Type::Int, Type::Bool, Type::Float, Type::Void];
    types.retain(|&typ| target.has(Feature::Type(typ)));
    let mut list = List { target, types, mistakes: Vec::new() };
    list.operators();
    list.calls();
    list.statements();
    list.names();
    list.declarations();
    list.syntax();
    list.mistakes
}

fn value(typ: Type) -> &'static str {
    match typ {
        Type::Int => "1",
        Type::Bool => "true",
        Type::Float | Type::Single => "1.5",
        Type::Void => "nothing()",
        Type::String => "s",
        Type::Array(_) => "v",
    }
}

struct List<'a> {
    target: &'a Target,
    types: Vec<Type>,
    mistakes: Vec<Mistake>,
}

impl List<'_> {
    fn statement(&mut self, rule: &'static str, text: impl Into<String>) {
        self.mistakes.push(Mistake { rule, piece: Piece::Statement(text.into()) });
    }

    fn declaration(&mut self, rule: &'static str, text: impl Into<String>) {
        self.mistakes.push(Mistake { rule, piece: Piece::Declarations(text.into()) });
    }

    fn pairs(&self) -> Vec<(Type, Type)> {
        let with = |first| self.types.iter().map(move |&second| (first, second));
        self.types.iter().copied().flat_map(with).collect()
    }

    /// The built-ins to misuse. `printbig` is left out for 2016, where not every compiler has it.
    fn builtins(&self) -> Vec<Builtin> {
        let mut builtins = Builtin::of(Edition::Of2018).to_vec();
        builtins.retain(|&builtin| self.target.has(Feature::Builtin(builtin)));
        builtins.retain(|&it| {
            it != Builtin::PrintBig || self.target.features.edition != Edition::Of2016
        });
        builtins
    }

    fn operators(&mut self) {
        for feature in Feature::all() {
            for (left, right) in self.pairs() {
                match feature {
                    // The course's checker lets two `void` calls be compared.
                    Feature::Operator(op) if (left, right) != (Type::Void, Type::Void) => {
                        let text = format!("{} {} {};", value(left), op.symbol(), value(right));
                        self.statement("the operands of a binary operator", text);
                    }
                    Feature::Prefix(op) if left == right => {
                        let text = format!("{}{};", op.symbol(), value(left));
                        self.statement("the operand of a prefix operator", text);
                    }
                    _ => {}
                }
            }
        }
        // A checker rejects these only if it gives the inner expression the correct type.
        for text in
            ["i = 1 < 2;", "i = 1 == 2;", "b = 1 + 2;", "i = b && b;", "i = -x;", "b = i = 1;"]
        {
            self.statement("the type of an assignment", text);
        }
    }

    fn calls(&mut self) {
        let rule = "the types of arguments";
        for (formal, given) in self.pairs().into_iter().filter(|&(formal, _)| formal != Type::Void)
        {
            self.statement(rule, format!("take_{formal}({});", value(given)));
        }
        for given in self.types.clone().into_iter().map(value) {
            for arguments in [[given, "1", "1"], ["1", given, "1"], ["1", "1", given]] {
                self.statement(rule, format!("three({});", arguments.join(", ")));
            }
            for builtin in self.builtins() {
                self.statement(
                    "the argument of a built-in",
                    format!("{}({given});", builtin.name()),
                );
            }
        }
        let rule = "the number of arguments";
        for call in
            ["zero(1);", "take_int();", "take_int(1, 1);", "three(1, 1);", "three(1, 1, 1, 1);"]
        {
            self.statement(rule, call);
        }
        for builtin in self.builtins() {
            let (name, argument) = (builtin.name(), value(builtin.formal()));
            self.statement(rule, format!("{name}();"));
            self.statement(rule, format!("{name}({argument}, {argument});"));
            self.statement("the result of a built-in", format!("i = {name}({argument});"));
        }
    }

    fn statements(&mut self) {
        for (declared, given) in self.pairs() {
            let variable = match declared {
                Type::Bool => "b",
                Type::Float => "x",
                _ => "i",
            };
            let given = value(given);
            self.statement("the type of an assignment", format!("{variable} = {given};"));
            self.declaration(
                "the type of a `return`",
                format!("#{declared} f() {{ return {given}; }}"),
            );
        }
        for typ in self.types.clone() {
            let given = value(typ);
            self.declaration("the type of a `return`", format!("#{typ} f() {{ return; }}"));
            self.statement("the condition of an `if`", format!("if ({given}) i = 1;"));
            self.statement("the condition of an `if`", format!("if ({given}) i = 1; else i = 2;"));
            self.statement("the condition of a `while`", format!("while ({given}) i = 1;"));
            self.statement(
                "the condition of a `for`",
                format!("for (i = 0; {given}; i = 1) i = 1;"),
            );
        }
        for text in [
            "return 1; i = 1;",
            "{ return 1; } i = 1;",
            "{ { return 1; } } i = 1;",
            "return 1; return 1;",
        ] {
            self.statement("nothing may follow a `return`", format!("{{ {text} }}"));
        }
        self.declaration("nothing may follow a `return`", "#int f() { return 1; 1; }");
    }

    fn names(&mut self) {
        for text in ["missing;", "missing = 1;", "i = missing;", "zero;"] {
            self.statement("variables must be declared", text);
        }
        for text in ["missing();", "missing(1);", "i();"] {
            self.statement("functions must be defined", text);
        }
        let user = "#int h() { return a; }";
        for owner in ["#int f() { int a; return 0; }", "#int f(#int a) { return 0; }"] {
            self.declaration("a local belongs to its function", format!("{owner}\n{user}"));
            self.declaration("a local belongs to its function", format!("{user}\n{owner}"));
        }
        for text in [
            "int a;\n#int f() { bool a; a = 1; return 0; }",
            "int a;\n#int f(bool a) { return a; }",
        ] {
            self.declaration("a local hides a global", text);
        }
        for text in ["#int f() { return 0; }", "#int Main() { return 0; }", "int main;", ""] {
            self.mistakes
                .push(Mistake { rule: "there must be a `main`", piece: Piece::Program(text) });
        }
    }

    fn declarations(&mut self) {
        let lists: [&[&str]; 9] = [
            &["int a", "int a"],
            &["int a", "bool a"],
            &["int a", "int c", "int a"],
            &["int a", "bool c", "float a"],
            &["int a", "int c", "int c"],
            &["int c", "int c", "int a", "int d"],
            &["void a"],
            &["void a", "int c"],
            &["int a", "int c", "void d"],
        ];
        for list in lists {
            let (formals, variables) = (list.join(", "), list.join("; ") + ";");
            let [global, formal, local] = if formals.contains("void") {
                [
                    "a global cannot be `void`",
                    "a formal cannot be `void`",
                    "a local cannot be `void`",
                ]
            } else {
                [
                    "globals have different names",
                    "formals have different names",
                    "locals have different names",
                ]
            };
            self.declaration(formal, format!("#int f({formals}) {{ return 0; }}"));
            self.declaration(local, format!("#int f() {{ {variables} return 0; }}"));
            self.declaration(global, variables);
        }
        let rule = "functions have different names";
        let f = "#int f() { return 0; }";
        for second in [f, "#int f(#int a) { return 0; }", "#bool f() { return true; }"] {
            self.declaration(rule, format!("{f}\n{second}"));
            self.declaration(rule, format!("{f}\n#int h() {{ return 0; }}\n{second}"));
        }
        self.declaration(rule, "#int main() { return 0; }");
        for builtin in self.builtins() {
            for formals in [String::new(), format!("#{} a", builtin.formal())] {
                let text = format!("#int {}({formals}) {{ return 0; }}", builtin.name());
                self.declaration("a built-in cannot be redefined", text);
            }
        }
    }

    fn syntax(&mut self) {
        for (rule, texts) in SYNTAX_IN_STATEMENTS {
            texts.iter().for_each(|&text| self.statement(rule, text));
        }
        for (rule, texts) in SYNTAX_IN_DECLARATIONS {
            texts.iter().for_each(|&text| self.declaration(rule, text));
        }
        for (rule, text) in [
            ("comments", "#int main() { return 0; }\n/* never closed"),
            ("braces", "#int main() { return 0; }\n}"),
            ("stray characters", "#int main() { return 0; }\n@"),
        ] {
            self.mistakes.push(Mistake { rule, piece: Piece::Program(text) });
        }
    }
}
