//! Random MicroC with none of the care of `microc generate`: it may wrap, divide by zero, recurse
//! for ever and depend on every order of evaluation.

use crate::base::random::Random;
use crate::lang::microc::Dialect;

const FUNCTIONS: usize = 4;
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

/// `slips` is the chance, in percent, that an expression has any type at all.
pub fn program(random: &mut Random, dialect: Dialect, slips: usize) -> String {
    let mut writer = Writer { random, is_typed: dialect == Dialect::Typed, slips };
    let mut text = writer.declare("g");
    for index in 0..=FUNCTIONS {
        let result = writer.result_of(index);
        let formals = [Type::Int, result].map(|typ| writer.written(typ));
        let header = match index {
            FUNCTIONS => format!("{}main()", writer.written(result)),
            _ => format!("{}f{index}({}p, {}q)", writer.written(result), formals[0], formals[1]),
        };
        let mut locals = writer.declare("v");
        if index == FUNCTIONS {
            locals += "int p; int q; ";
        }
        // Engines call a function in different ways, by its number of variables and its base cases.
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

    fn declare(&self, prefix: &str) -> String {
        let declaration = |&typ: &Type| format!("{}{prefix}{}; ", typ.before_name(), typ as usize);
        self.types().iter().map(declaration).collect()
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
        let typ = self.any_type();
        match self.random.below(if depth == 0 { 2 } else { 7 }) {
            0 => format!("{} = {}; ", self.variable(typ), self.expr(typ, 2)),
            1 | 2 => format!("print{}({}); ", ["", "b", "f"][typ as usize], self.expr(typ, 3)),
            3 => format!(
                "if ({}) {}else {}",
                self.condition(),
                self.stmt(result, depth - 1),
                self.stmt(result, depth - 1)
            ),
            4 => format!("if ({}) return {}; ", self.condition(), self.expr(result, 2)),
            5 => format!(
                "for (p = 0; p < 3; p = p + 1) {{ {}{}}} ",
                self.stmt(result, depth - 1),
                self.stmt(result, 0)
            ),
            _ => format!("while ((g0 = g0 + 1) < 5) {}", self.stmt(result, depth - 1)),
        }
    }

    fn expr(&mut self, typ: Type, depth: usize) -> String {
        let typ = if self.random.chance(self.slips) { self.any_type() } else { typ };
        let inner = depth.saturating_sub(1);
        match (self.random.below(if depth == 0 { 2 } else { 12 }), typ) {
            (0, Type::Int) => self.random.one_of(INTEGERS).to_owned(),
            (0, Type::Bool) => self.random.one_of(["true", "false"]).to_owned(),
            (0, Type::Float) => self.random.one_of(["0.0", "0.1", "2.", "1.0e308"]).to_owned(),
            (1, _) => self.variable(typ),
            (2 | 3, _) => format!("({} = {})", self.variable(typ), self.expr(typ, inner)),
            (4, _) => {
                let callee =
                    if self.is_typed { typ as usize } else { self.random.below(FUNCTIONS) };
                format!("f{callee}({}, {})", self.expr(Type::Int, inner), self.expr(typ, inner))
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
            // Mostly by a constant, or few programs would get past their first division.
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
