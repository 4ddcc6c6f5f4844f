//! Random MicroC programs. Unlike those of `microc generate`, they may overflow, divide by zero,
//! recurse for ever, index out of bounds and depend on the order of evaluation.

use crate::base::random::Random;

const FUNCTIONS: usize = 4;
/// The suffix of each type's printing built-in: `print`, `printb` and `printf`.
const PRINTERS: [&str; 3] = ["", "b", "f"];
const INTEGERS: [&str; 12] = [
    "0",
    "1",
    "2",
    "3",
    "7",
    "10",
    "64",
    "65536",
    "2147483647",
    "2147483648",
    "3037000500",
    "4611686018427387903",
];

/// What the extended programs can use, besides the variables that `Writer::declare` makes.
const PRELUDE: &str = "int _sum(const int[], int); // a prototype
const int zero = 0, four = zero ? 1 / zero : 0x4, table[][2] = {{3, 017}, -1};
int _sum(const int items[], int n) { for (;;) return n ? items[n - 1] + _sum(items, n - 1) : 0; ; }
";

#[derive(Clone, Copy, PartialEq)]
pub enum ProgramKind {
    Classic,
    Typed,
    /// Typed, with every extension.
    Extended,
}

#[derive(Clone, Copy, PartialEq)]
enum Type {
    Int,
    Bool,
    Float,
}

impl Type {
    fn before_name(self) -> &'static str {
        ["int ", "bool ", "float "][self as usize]
    }
}

/// `slips` is the chance, in percent, that an expression gets a random type, which may be wrong.
pub fn program(random: &mut Random, kind: ProgramKind, slips: usize) -> String {
    let (is_typed, is_extended) = (kind != ProgramKind::Classic, kind == ProgramKind::Extended);
    let mut writer = Writer { random, is_typed, is_extended, is_in_loop: false, slips };
    let mut text = if is_extended { PRELUDE.to_owned() } else { String::new() };
    text += &writer.declare("g");
    let array_formal = if is_extended { ", int r[]" } else { "" };
    for index in 0..=FUNCTIONS {
        let result = writer.result_of(index);
        let formals = [Type::Int, result].map(|typ| writer.written(typ));
        let header = match index {
            FUNCTIONS => format!("{}main()", writer.written(result)),
            _ => format!(
                "{}f{index}({}p, {}q{array_formal})",
                writer.written(result),
                formals[0],
                formals[1]
            ),
        };
        let mut locals = writer.declare("v");
        if index == FUNCTIONS {
            locals += if is_extended { "int p = 1, q; int r[3]; " } else { "int p; int q; " };
        }
        // Vary the number of locals and the base case, since the engines specialise calls on both.
        for spare in 0..writer.random.below(6) {
            locals += &format!("int spare{spare}; ");
        }
        if index < FUNCTIONS && writer.random.chance(50) {
            let bound = writer.random.one_of(INTEGERS);
            locals += &format!("if (p < {bound}) return {}; ", writer.expr(result, 1));
        }
        let body: String = (0..3).map(|_| writer.stmt(result, 2)).collect();
        text += &format!("\n{header} {{ {locals}{body} return {}; }}\n", writer.expr(result, 2));
    }
    text
}

struct Writer<'a> {
    random: &'a mut Random,
    is_typed: bool,
    is_extended: bool,
    is_in_loop: bool,
    slips: usize,
}

impl Writer<'_> {
    fn types(&self) -> &'static [Type] {
        if self.is_typed { &[Type::Int, Type::Bool, Type::Float] } else { &[Type::Int] }
    }

    fn any_type(&mut self) -> Type {
        self.random.pick(self.types()).unwrap_or(Type::Int)
    }

    fn result_of(&self, function: usize) -> Type {
        if function == FUNCTIONS { Type::Int } else { self.types()[function % self.types().len()] }
    }

    fn written(&self, typ: Type) -> &'static str {
        if self.is_typed { typ.before_name() } else { "" }
    }

    /// Declares a variable of each type, and with extensions two arrays of each type too.
    fn declare(&mut self, prefix: &str) -> String {
        let mut text = String::new();
        for &typ in self.types() {
            text += &format!("{}{prefix}{}", typ.before_name(), typ as usize);
            if self.is_extended {
                let value = if self.random.chance(50) {
                    format!(" = {}", self.literal(typ))
                } else {
                    String::new()
                };
                let [first, second] = [(); 2].map(|()| self.literal(typ));
                let (row, rows) = match self.random.below(3) {
                    0 => (
                        format!(" = {{{first}, {second}}}"),
                        format!(" = {{{{{first}}}, {second}}}"),
                    ),
                    _ => Default::default(),
                };
                let number = typ as usize;
                text += &format!(
                    "{value}, {prefix}a{number}[four]{row}, {prefix}m{number}[2][3]{rows}"
                );
            }
            text += "; ";
        }
        text
    }

    fn array(&mut self, typ: Type) -> String {
        match self.random.below(4) {
            0 if typ == Type::Int => "r".to_owned(),
            3 => {
                let row = self.random.one_of(["0", "1", "1", "(p > 0)", "(p > 0)", "g0 % 2"]);
                format!("{}m{}[{row}]", self.random.one_of(["g", "v"]), typ as usize)
            }
            choice => format!("{}a{}", if choice == 1 { "g" } else { "v" }, typ as usize),
        }
    }

    /// A variable or an item. Most indices are in range, or few programs would get far.
    fn place(&mut self, typ: Type, depth: usize) -> String {
        if !self.is_extended || self.random.chance(55) {
            return self.variable(typ);
        }
        let index = match self.random.below(100) {
            0..2 => self.expr(Type::Int, depth),
            2..6 => "p".to_owned(),
            6..50 if depth > 0 => format!("({} % 2 + 1)", self.expr(Type::Int, depth)),
            _ => self.random.below(3).to_string(),
        };
        format!("{}[{index}]", self.array(typ))
    }

    fn literal(&mut self, typ: Type) -> &'static str {
        match typ {
            Type::Int => self.random.one_of(INTEGERS),
            Type::Bool => self.random.one_of(["true", "false"]),
            Type::Float => self.random.one_of(["0.0", "0.1", "2.", "1.0e308"]),
        }
    }

    fn body(&mut self, result: Type, depth: usize) -> String {
        let was_in_loop = std::mem::replace(&mut self.is_in_loop, true);
        let body = format!("{{ {}{}}} ", self.stmt(result, depth), self.stmt(result, 0));
        self.is_in_loop = was_in_loop;
        body
    }

    fn extended_stmt(&mut self, result: Type, depth: usize) -> String {
        let typ = self.any_type();
        let (name, number) = (typ.before_name(), typ as usize);
        match self.random.below(if depth == 0 { 3 } else { 7 }) {
            0 if self.is_in_loop => {
                format!("if ({}) {}; ", self.condition(), self.random.one_of(["break", "continue"]))
            }
            0 => format!("prints({} ? \"yes\" : \"\"); ", self.condition()),
            1 if self.random.chance(30) => {
                format!("{{ putint({}); putch(10);; }} ", self.expr(typ, 1))
            }
            2 if self.random.chance(30) => {
                let (first, second) = (self.constant(3), self.constant(2));
                format!(
                    "{{ {name}const k = {first}, ks[] = {{{second}}}; print{}(k); printf(ks[0]); }} ",
                    PRINTERS[number]
                )
            }
            1 | 2 => format!("{}; ", self.extended_expr(typ, 1)),
            3 => format!("do {}while (g0++ < 3); ", self.body(result, depth - 1)),
            4 => format!(
                "for (int p = 2; p >= 0 && {}; p--) {}",
                self.condition(),
                self.body(result, depth - 1)
            ),
            5 => format!(
                "{{ {name}v{number} = {}; {}}} ",
                self.expr(typ, 1),
                self.stmt(result, depth - 1)
            ),
            _ => format!(
                "{{ {name}v{number}, va{number}[3]; {}{}}} ",
                self.stmt(result, depth - 1),
                self.stmt(result, 0)
            ),
        }
    }

    /// A constant expression of any type. It may divide by zero, or be too large for an `int`.
    fn constant(&mut self, depth: usize) -> String {
        if depth == 0 {
            let typ = self.any_type();
            let literal = self.literal(typ);
            return self
                .random
                .one_of([literal, literal, "zero", "four", "table[0][1]", ".5"])
                .to_owned();
        }
        let [a, b, c] = [(); 3].map(|()| {
            let depth = self.random.below(depth);
            self.constant(depth)
        });
        match self.random.below(6) {
            0 => format!("({a} ? {b} : {c})"),
            1 => format!("({} {a})", self.random.one_of(["-", "+", "!", "(float)", "(bool)"])),
            _ => format!(
                "({a} {} {b})",
                self.random.one_of(["+", "-", "*", "/", "<", "!=", "&&", "||"])
            ),
        }
    }

    /// An expression with an operand of any type, which `conversions` converts.
    fn converting_expr(&mut self, typ: Type, depth: usize) -> String {
        let other_type = self.any_type();
        let (own, other) = (self.expr(typ, depth), self.expr(other_type, depth));
        match (self.random.below(6), typ) {
            (0, _) => format!("(({}) {other})", typ.before_name()),
            (1, _) => format!("(({}) = {other})", self.place(typ, depth)),
            (2, _) => format!(
                "(({}) {}= {other})",
                self.place(typ, depth),
                self.random.one_of(["+", "-", "*"])
            ),
            (_, Type::Bool) => {
                format!("({own} {} {other})", self.random.one_of(["&&", "||", "<", "=="]))
            }
            (3, Type::Int) => format!(
                "(+({}))",
                self.random.one_of([
                    "getch()",
                    "getint()",
                    "table[p > 0][1]",
                    "_sum(table[1], 2)",
                    "_sum(r, 3)"
                ])
            ),
            (_, Type::Int) => format!("({own} + !{other})"),
            // The fast engines turn `a - a / b * b` into `a % b`, but not if an `a` is a float.
            (3, Type::Float) => {
                let (a, b) = (self.random.one_of(["0", "2"]), self.expr(Type::Int, 0));
                format!("({a}.0 - {a} / {b} * {b})")
            }
            (_, Type::Float) => {
                format!("({other} {} {own})", self.random.one_of(["+", "-", "*", "/"]))
            }
        }
    }

    fn extended_expr(&mut self, typ: Type, depth: usize) -> String {
        if self.random.chance(30) {
            return self.converting_expr(typ, depth);
        }
        match (self.random.below(6), typ) {
            (0, Type::Int) => {
                format!("({}{})", self.place(typ, depth), self.random.one_of(["++", "--"]))
            }
            (1, Type::Int) => {
                format!("({}{})", self.random.one_of(["++", "--"]), self.place(typ, depth))
            }
            (2, Type::Int) => {
                let (left, sign) =
                    (self.place(typ, depth), self.random.one_of(["%", "%", "%=", "/="]));
                let right = if self.random.chance(85) {
                    self.random.one_of(["2", "7", "64", "-1", "-3"]).to_owned()
                } else {
                    self.expr(typ, depth)
                };
                format!("({left} {sign} {right})")
            }
            (0..5, Type::Int | Type::Float) => {
                let (target, sign) =
                    (self.place(typ, depth), self.random.one_of(["+=", "-=", "*="]));
                format!("({target} {sign} {})", self.expr(typ, depth))
            }
            _ => format!(
                "({} ? {} : {})",
                self.expr(Type::Bool, depth),
                self.expr(typ, depth),
                self.expr(typ, depth)
            ),
        }
    }

    fn variable(&mut self, typ: Type) -> String {
        match self.random.below(3) {
            0 if typ == Type::Int => "p".to_owned(),
            choice => format!("{}{}", if choice == 1 { "g" } else { "v" }, typ as usize),
        }
    }

    fn condition(&mut self) -> String {
        self.expr(if self.is_typed { Type::Bool } else { Type::Int }, 2)
    }

    fn stmt(&mut self, result: Type, depth: usize) -> String {
        if self.is_extended && self.random.chance(45) {
            return self.extended_stmt(result, depth);
        }
        let typ = self.any_type();
        match self.random.below(if depth == 0 { 2 } else { 7 }) {
            0 => format!("{} = {}; ", self.place(typ, 1), self.expr(typ, 2)),
            1 | 2 => format!("print{}({}); ", PRINTERS[typ as usize], self.expr(typ, 3)),
            3 => format!(
                "if ({}) {}else {}",
                self.condition(),
                self.stmt(result, depth - 1),
                self.stmt(result, depth - 1)
            ),
            4 => format!("if ({}) return {}; ", self.condition(), self.expr(result, 2)),
            5 => format!("for (p = 0; p < 3; p = p + 1) {}", self.body(result, depth - 1)),
            _ => format!("while ((g0 = g0 + 1) < 5) {}", self.body(result, depth - 1)),
        }
    }

    fn expr(&mut self, typ: Type, depth: usize) -> String {
        let typ = if self.random.chance(self.slips) { self.any_type() } else { typ };
        let inner = depth.saturating_sub(1);
        if self.is_extended && depth > 0 && self.random.chance(25) {
            return self.extended_expr(typ, inner);
        }
        match (self.random.below(if depth == 0 { 2 } else { 12 }), typ) {
            (0, _) => self.literal(typ).to_owned(),
            (1, _) => self.place(typ, inner),
            (2 | 3, _) => format!("({} = {})", self.place(typ, inner), self.expr(typ, inner)),
            (4, _) => {
                let callee =
                    if self.is_typed { typ as usize } else { self.random.below(FUNCTIONS) };
                let array = if self.is_extended {
                    format!(", {}", self.array(Type::Int))
                } else {
                    String::new()
                };
                format!(
                    "f{callee}({}, {}{array})",
                    self.expr(Type::Int, inner),
                    self.expr(typ, inner)
                )
            }
            (5, Type::Bool) => format!("(!{})", self.expr(typ, inner)),
            (5, _) => {
                format!("({}-{})", if self.is_typed { "" } else { "0" }, self.expr(typ, inner))
            }
            (6 | 7, Type::Bool) => self.binary(typ, &["&&", "||", "==", "!="], inner),
            (choice, _) if typ == Type::Bool || (choice == 6 && !self.is_typed) => {
                let operands =
                    Some(self.any_type()).filter(|&it| it != Type::Bool).unwrap_or(Type::Int);
                self.binary(operands, &["==", "!=", "<", "<=", ">", ">="], inner)
            }
            (8, Type::Int) if self.random.chance(40) => {
                let (a, b) = (self.expr(typ, 0), self.expr(typ, 0));
                format!("({a} - {a} / {b} * {b})")
            }
            // Mostly divide by a non-zero constant, or few programs would survive a division.
            (7, Type::Int) => format!(
                "({} / {})",
                self.expr(typ, inner),
                self.random.pick(&INTEGERS[1..]).unwrap_or("1")
            ),
            _ => self.binary(typ, &["+", "-", "*", "+", "-", "*", "+", "/"], inner),
        }
    }

    fn binary(&mut self, operands: Type, operators: &[&str], depth: usize) -> String {
        let operator = self.random.pick(operators).unwrap_or("+");
        format!("({} {operator} {})", self.expr(operands, depth), self.expr(operands, depth))
    }
}
