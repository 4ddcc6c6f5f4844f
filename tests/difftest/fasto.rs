//! A small Fasto of its own, with the mistakes that students' compilers have.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Flaw {
    ZeroTimesDropsEffect,
    TimesZeroDropsEffect,
    AndFalseDropsEffect,
    OrIsNotLazy,
    ConstantOutlivesRebinding,
    CopyIsCapturedByFn,
    UnusedWriteIsRemoved,
    NotBindsTightest,
    NotBindsLoosest,
    AndAsLooseAsOr,
    ProductAsLooseAsSum,
    NegateLooserThanSum,
    DivisionIsUnsigned,
    ReplicateStoresWords,
    ScanSwapsOperands,
    FilterKeepsFirstItem,
    BindingsAreParallel,
}
use Flaw::*;

#[rustfmt::skip]
pub const FLAWS: [Flaw; 17] = [
    ZeroTimesDropsEffect, TimesZeroDropsEffect, AndFalseDropsEffect, OrIsNotLazy, ConstantOutlivesRebinding,
    CopyIsCapturedByFn, UnusedWriteIsRemoved, NotBindsTightest, AndAsLooseAsOr, ProductAsLooseAsSum,
    NegateLooserThanSum, DivisionIsUnsigned, ReplicateStoresWords, ScanSwapsOperands, FilterKeepsFirstItem,
    BindingsAreParallel, NotBindsLoosest,
];

#[derive(Clone, PartialEq, PartialOrd)]
enum Value {
    Int(i32),
    Bool(bool),
    Char(char),
    Array(Vec<Value>),
}

enum Expr {
    Constant(Value),
    Name(String),
    /// An operator, a keyword or a function, with its operands.
    Apply(String, Vec<Expr>),
    Let(Vec<(String, Expr)>, Box<Expr>),
    Function(Vec<String>, Box<Expr>),
}

struct Parser {
    /// The next is last.
    tokens: Vec<String>,
    flaw: Option<Flaw>,
}

fn tokens(mut text: &str) -> Vec<String> {
    let mut tokens = Vec::new();
    while let Some(first) = text.trim_start().chars().next() {
        text = text.trim_start();
        let length = match first {
            '\'' | '"' => text[1..].find(first).unwrap() + 2,
            _ if first.is_alphanumeric() => text.find(|it: char| !it.is_alphanumeric()).unwrap(),
            _ => 1 + usize::from(["==", "=>", "&&", "||"].iter().any(|it| text.starts_with(it))),
        };
        tokens.insert(0, text[..length].to_owned());
        text = &text[length..];
    }
    tokens
}

impl Parser {
    fn next(&mut self) -> String {
        self.tokens.pop().expect("Parse error")
    }

    fn takes(&mut self, token: &str) -> bool {
        self.tokens.pop_if(|next| next == token).is_some()
    }

    /// From the type of the result to the end of the body. Also gives the name, if there is one.
    fn function(&mut self) -> (String, Expr) {
        let mut words = Vec::new();
        while !self.takes("=") && !self.takes("=>") {
            words.push(self.next());
        }
        let opener = words.iter().position(|it| it == "(").unwrap();
        let params =
            words[opener..].windows(2).filter(|it| it[0] != "(" && (it[1] == "," || it[1] == ")"));
        let params = params.map(|pair| pair[0].clone()).collect();
        (words[opener - 1].clone(), Expr::Function(params, Box::new(self.expr(0))))
    }

    fn strength(&self, operator: &str) -> Option<u8> {
        Some(match (operator, self.flaw) {
            ("||", _) | ("&&", Some(AndAsLooseAsOr)) => 1,
            ("&&", _) => 2,
            ("==" | "<", _) => 4,
            ("+" | "-", _) | ("*" | "/", Some(ProductAsLooseAsSum)) => 5,
            ("*" | "/", _) => 6,
            _ => return None,
        })
    }

    /// Takes the operators that bind more tightly than `outside`.
    fn expr(&mut self, outside: u8) -> Expr {
        let mut left = self.operand();
        while let Some(strength) =
            self.tokens.last().and_then(|it| self.strength(it)).filter(|&it| it > outside)
        {
            let operator = self.next();
            left = Expr::Apply(operator, vec![left, self.expr(strength)]);
        }
        left
    }

    fn list(&mut self, closer: &str) -> Vec<Expr> {
        let mut items = Vec::new();
        while !self.takes(closer) {
            items.push(self.expr(0));
            self.takes(",");
        }
        items
    }

    fn operand(&mut self) -> Expr {
        let token = self.next();
        let operands = match token.as_str() {
            "(" => return self.list(")").remove(0),
            "fn" => return self.function().1,
            "true" | "false" => return Expr::Constant(Value::Bool(token == "true")),
            "let" => {
                let mut bindings = Vec::new();
                while !self.takes("in") {
                    let (name, _) = (self.next(), self.next());
                    bindings.push((name, self.expr(0)));
                    self.takes(";");
                }
                return Expr::Let(bindings, Box::new(self.expr(0)));
            }
            "if" => ["then", "else", ""].map(|after| (self.expr(0), self.takes(after)).0).into(),
            "not" if self.flaw == Some(NotBindsLoosest) => vec![self.expr(0)],
            "not" => vec![self.expr(if self.flaw == Some(NotBindsTightest) { 7 } else { 3 })],
            "~" => vec![self.expr(if self.flaw == Some(NegateLooserThanSum) { 4 } else { 7 })],
            "{" => self.list("}"),
            _ if let Ok(number) = token.parse() => return Expr::Constant(Value::Int(number)),
            _ if token.starts_with(['\'', '"']) => {
                let mut letters: Vec<_> =
                    token[1..token.len() - 1].chars().map(Value::Char).collect();
                return Expr::Constant(if token.starts_with('"') {
                    Value::Array(letters)
                } else {
                    letters.remove(0)
                });
            }
            _ if self.takes("(") => self.list(")"),
            _ if self.takes("[") => {
                return Expr::Apply("[".into(), vec![Expr::Name(token), self.list("]").remove(0)]);
            }
            _ => return Expr::Name(token),
        };
        Expr::Apply(token, operands)
    }
}

/// A variable, and what an optimiser would know of it.
#[derive(Clone)]
struct Variable {
    name: String,
    value: Value,
    is_constant: bool,
    copy_of: Option<String>,
    is_param: bool,
}

struct Machine {
    functions: Vec<(String, Expr)>,
    flaw: Option<Flaw>,
}

/// As the course's compiled programs do, it reports an error on standard output, with status 0.
fn fail(message: &str) -> ! {
    println!("Runtime error at line 1: {message}");
    std::process::exit(0)
}

impl Value {
    fn int(&self) -> i32 {
        let Value::Int(number) = self else { panic!("Type error") };
        *number
    }

    fn is_true(&self) -> bool {
        let Value::Bool(truth) = self else { panic!("Type error") };
        *truth
    }

    fn items(self) -> Vec<Value> {
        let Value::Array(items) = self else { panic!("Type error") };
        items
    }

    fn write(&self) {
        match self {
            Value::Int(number) => print!("{number} "),
            Value::Bool(truth) => print!("{truth}"),
            Value::Char(letter) => print!("{letter}"),
            Value::Array(letters) => letters.iter().for_each(Value::write),
        }
    }
}

fn mentions(expr: &Expr, name: &str) -> bool {
    match expr {
        Expr::Constant(_) => false,
        Expr::Name(it) => it == name,
        Expr::Apply(_, operands) => operands.iter().any(|it| mentions(it, name)),
        Expr::Let(bindings, body) => {
            mentions(body, name) || bindings.iter().any(|it| mentions(&it.1, name))
        }
        Expr::Function(_, body) => mentions(body, name),
    }
}

impl Machine {
    fn has(&self, flaw: Flaw) -> bool {
        self.flaw == Some(flaw)
    }

    fn eval(&self, expr: &Expr, scope: &[Variable]) -> Value {
        match expr {
            Expr::Constant(value) => value.clone(),
            Expr::Name(name) => {
                let mut named = scope.iter().rev().filter(|it| it.name == *name);
                let own = named.next().unwrap();
                let stale = named.find(|it| it.is_constant && !own.is_constant && !own.is_param);
                let original = scope.iter().rev().find(|it| Some(&it.name) == own.copy_of.as_ref());
                let captured = original.filter(|it| it.is_param && self.has(CopyIsCapturedByFn));
                stale
                    .filter(|_| self.has(ConstantOutlivesRebinding))
                    .or(captured)
                    .unwrap_or(own)
                    .value
                    .clone()
            }
            Expr::Let(bindings, body) => {
                let mut inner = scope.to_vec();
                for (name, value) in bindings {
                    let is_unused = name.len() <= 3 && bindings.len() == 1 && !mentions(body, name);
                    if is_unused
                        && self.has(UnusedWriteIsRemoved)
                        && matches!(value, Expr::Apply(it, _) if it == "write")
                    {
                        continue;
                    }
                    inner.push(Variable {
                        name: name.clone(),
                        is_constant: matches!(value, Expr::Constant(_)),
                        copy_of: if let Expr::Name(original) = value {
                            Some(original.clone())
                        } else {
                            None
                        },
                        is_param: false,
                        value: self.eval(
                            value,
                            if self.has(BindingsAreParallel) { scope } else { &inner },
                        ),
                    });
                }
                self.eval(body, &inner)
            }
            Expr::Apply(name, operands) => self.apply(name, operands, scope),
            Expr::Function(..) => panic!("Parse error"),
        }
    }

    fn call(&self, function: &Expr, arguments: Vec<Value>, scope: &[Variable]) -> Value {
        match function {
            Expr::Name(name) => self.call(
                &self.functions.iter().find(|it| it.0 == *name).unwrap().1,
                arguments,
                &[],
            ),
            Expr::Function(params, body) => {
                let bind = |(name, value): (&String, Value)| Variable {
                    name: name.clone(),
                    value,
                    is_constant: false,
                    copy_of: None,
                    is_param: true,
                };
                self.eval(
                    body,
                    &[scope.to_vec(), params.iter().zip(arguments).map(bind).collect()].concat(),
                )
            }
            _ => panic!("Parse error"),
        }
    }

    fn apply(&self, name: &str, operands: &[Expr], scope: &[Variable]) -> Value {
        let at = |index: usize| self.eval(&operands[index], scope);
        let is = |index: usize, value: Value| matches!(&operands[index], Expr::Constant(it) if *it == value);
        let pass = |arguments: Vec<Value>| self.call(&operands[0], arguments, scope);
        match name {
            "*" if self.has(ZeroTimesDropsEffect) && is(0, Value::Int(0)) => Value::Int(0),
            "*" if self.has(TimesZeroDropsEffect) && is(1, Value::Int(0)) => Value::Int(0),
            "&&" if self.has(AndFalseDropsEffect) && is(1, Value::Bool(false)) => {
                Value::Bool(false)
            }
            "||" if self.has(OrIsNotLazy) => Value::Bool(at(0).is_true() | at(1).is_true()),
            "||" => Value::Bool(at(0).is_true() || at(1).is_true()),
            "&&" => Value::Bool(at(0).is_true() && at(1).is_true()),
            "+" => Value::Int(at(0).int().wrapping_add(at(1).int())),
            "-" => Value::Int(at(0).int().wrapping_sub(at(1).int())),
            "*" => Value::Int(at(0).int().wrapping_mul(at(1).int())),
            "/" => match (at(0).int(), at(1).int()) {
                (_, 0) => fail("division by zero"),
                (left, right) if self.has(DivisionIsUnsigned) => {
                    Value::Int((left as u32 / right as u32) as i32)
                }
                (left, right) => Value::Int(left / right),
            },
            "==" => Value::Bool(at(0) == at(1)),
            "<" => Value::Bool(at(0) < at(1)),
            "not" => Value::Bool(!at(0).is_true()),
            "~" => Value::Int(-at(0).int()),
            "if" => at(if at(0).is_true() { 1 } else { 2 }),
            "{" => Value::Array((0..operands.len()).map(at).collect()),
            "[" => at(0).items().remove(at(1).int() as usize),
            "write" => Some(at(0)).inspect(Value::write).unwrap(),
            "read" => {
                let line = std::io::stdin().lines().next().unwrap().unwrap();
                if mentions(&operands[0], "int") {
                    Value::Int(line.parse().unwrap())
                } else {
                    Value::Char(line.parse().unwrap())
                }
            }
            "ord" => {
                if let Value::Char(letter) = at(0) {
                    Value::Int(letter as i32)
                } else {
                    panic!("Type error")
                }
            }
            "chr" => Value::Char(char::from(at(0).int() as u8)),
            "iota" => Value::Array((0..at(0).int()).map(Value::Int).collect()),
            "replicate" => {
                let size = usize::try_from(at(0).int()).unwrap_or_else(|_| fail("negative size"));
                let mut items = vec![at(1); size];
                if self.has(ReplicateStoresWords)
                    && let [Value::Char(_), second, ..] = &mut items[..]
                {
                    *second = Value::Char('\0');
                }
                Value::Array(items)
            }
            "map" => Value::Array(at(1).items().into_iter().map(|it| pass(vec![it])).collect()),
            "filter" => {
                let items = at(1).items();
                let mut kept: Vec<_> =
                    items.iter().filter(|&it| pass(vec![it.clone()]).is_true()).cloned().collect();
                if self.has(FilterKeepsFirstItem) && kept.is_empty() {
                    kept.extend(items.into_iter().take(1));
                }
                Value::Array(kept)
            }
            "reduce" | "scan" => {
                let (items, mut total, mut totals) = (at(2).items(), at(1), Vec::new());
                for item in items {
                    let is_swapped = name == "scan" && self.has(ScanSwapsOperands);
                    total = pass(if is_swapped { vec![item, total] } else { vec![total, item] });
                    totals.push(total.clone());
                }
                if name == "scan" { Value::Array(totals) } else { total }
            }
            _ => self.call(
                &Expr::Name(name.to_owned()),
                (0..operands.len()).map(at).collect(),
                scope,
            ),
        }
    }
}

pub fn run(text: &str, flaw: Option<Flaw>) {
    let (mut parser, mut functions) = (Parser { tokens: tokens(text), flaw }, Vec::new());
    while parser.takes("fun") {
        let (name, function) = parser.function();
        functions.push((name, function));
    }
    assert!(parser.tokens.is_empty(), "Parse error");
    Machine { functions, flaw }.call(&Expr::Name("main".into()), Vec::new(), &[]);
}
