//! A classic MicroC interpreter such as a student might write, with one mistake of your choice.
//! It shares no code with the real one, and trusts its input.

use std::collections::HashMap;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Flaw {
    ArgumentsBoundInReverse,
    LessOrEqualAsLess,
    DivisionRoundsDown,
    MinusGroupsRight,
    ElseBindsToOuterIf,
    GlobalWinsOverLocal,
    ReturnOnlyLeavesLoop,
    DivisionGroupsRight,
    EqualityAsTightAsLess,
    OnlyPositiveIsTrue,
    LocalsSharedByRecursion,
    OnlyFourArguments,
    WhileRunsOnce,
    AssignmentGivesOldValue,
}

use Flaw::*;

pub const FLAWS: [Flaw; 14] = [
    ArgumentsBoundInReverse,
    LessOrEqualAsLess,
    DivisionRoundsDown,
    MinusGroupsRight,
    ElseBindsToOuterIf,
    GlobalWinsOverLocal,
    ReturnOnlyLeavesLoop,
    DivisionGroupsRight,
    EqualityAsTightAsLess,
    OnlyPositiveIsTrue,
    LocalsSharedByRecursion,
    OnlyFourArguments,
    WhileRunsOnce,
    AssignmentGivesOldValue,
];

enum Expr<'a> {
    Word(&'a str),
    Assign(&'a str, Box<Expr<'a>>),
    Call(&'a str, Vec<Expr<'a>>),
    Binary(Box<Expr<'a>>, &'a str, Box<Expr<'a>>),
}

enum Stmt<'a> {
    Expr(Expr<'a>),
    Return(Expr<'a>),
    Block(Vec<Stmt<'a>>),
    If(Expr<'a>, Box<Stmt<'a>>, Option<Box<Stmt<'a>>>),
    Loop { condition: Expr<'a>, body: Box<Stmt<'a>>, step: Option<Expr<'a>> },
}

struct Function<'a> {
    formals: Vec<&'a str>,
    locals: Vec<&'a str>,
    body: Stmt<'a>,
}

type Variables<'a> = HashMap<&'a str, i64>;

pub fn run(text: &str, flaw: Option<Flaw>) {
    let text = without_comments(text);
    let mut parser = Parser { tokens: tokens(&text), flaw };
    let (mut globals, mut functions) = (Variables::new(), HashMap::new());
    while !parser.tokens.is_empty() {
        globals.extend(parser.declarations().into_iter().map(|name| (name, 0)));
        let Some(name) = parser.tokens.pop() else { break };
        let formals = parser.list(Parser::next);
        parser.next();
        functions.insert(
            name,
            Function { formals, locals: parser.declarations(), body: parser.block() },
        );
    }
    Machine {
        functions: &functions,
        globals,
        latest: HashMap::new(),
        fuel: 20_000,
        depth: 0,
        flaw,
    }
    .call("main", Vec::new());
}

fn without_comments(text: &str) -> String {
    match text.split_once("/*") {
        Some((before, rest)) => {
            format!("{before} {}", without_comments(rest.split_once("*/").unwrap().1))
        }
        None => text.to_owned(),
    }
}

/// The first token comes last.
fn tokens(text: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    let mut rest = text.trim();
    while !rest.is_empty() {
        let word = rest.find(|it: char| !it.is_alphanumeric() && it != '_').unwrap_or(rest.len());
        let is_pair = ["==", "!=", "<=", ">="].iter().any(|pair| rest.starts_with(pair));
        let (token, after) = rest.split_at(if is_pair { 2 } else { word.max(1) });
        tokens.insert(0, token);
        rest = after.trim_start();
    }
    tokens
}

struct Parser<'a> {
    /// The next one is last.
    tokens: Vec<&'a str>,
    flaw: Option<Flaw>,
}

impl<'a> Parser<'a> {
    fn next(&mut self) -> &'a str {
        self.tokens.pop().unwrap()
    }

    fn eat(&mut self, token: &str) -> bool {
        self.tokens.pop_if(|next| *next == token).is_some()
    }

    fn declarations(&mut self) -> Vec<&'a str> {
        std::iter::from_fn(|| self.eat("int").then(|| (self.next(), self.next()).0)).collect()
    }

    fn list<T>(&mut self, item: fn(&mut Self) -> T) -> Vec<T> {
        self.eat("(");
        std::iter::from_fn(|| (!self.eat(")")).then(|| (item(self), self.eat(",")).0)).collect()
    }

    fn block(&mut self) -> Stmt<'a> {
        Stmt::Block(std::iter::from_fn(|| (!self.eat("}")).then(|| self.stmt(false))).collect())
    }

    fn until(&mut self, end: &str) -> Option<Expr<'a>> {
        (!self.eat(end)).then(|| (self.expr(0), self.next()).0)
    }

    fn stmt(&mut self, is_under_if: bool) -> Stmt<'a> {
        if self.eat("{") {
            self.block()
        } else if self.eat("return") {
            Stmt::Return(self.until(";").unwrap())
        } else if self.eat("if") {
            let (condition, then) = (self.operand(), self.stmt(true).into());
            let leaves_else = is_under_if && self.flaw == Some(ElseBindsToOuterIf);
            Stmt::If(
                condition,
                then,
                (!leaves_else && self.eat("else")).then(|| self.stmt(is_under_if).into()),
            )
        } else if self.eat("while") {
            Stmt::Loop {
                condition: self.operand(),
                body: self.stmt(is_under_if).into(),
                step: None,
            }
        } else if self.eat("for") && self.eat("(") {
            let (init, condition, step) =
                (self.until(";"), self.until(";").unwrap(), self.until(")"));
            let repeat = Stmt::Loop { condition, body: self.stmt(is_under_if).into(), step };
            Stmt::Block(init.map(Stmt::Expr).into_iter().chain([repeat]).collect())
        } else {
            Stmt::Expr(self.until(";").unwrap())
        }
    }

    fn expr(&mut self, loosest: usize) -> Expr<'a> {
        let mut left = self.operand();
        loop {
            let level = match *self.tokens.last().unwrap() {
                "==" | "!=" if self.flaw != Some(EqualityAsTightAsLess) => 0,
                "==" | "!=" | "<" | "<=" | ">" | ">=" => 1,
                "+" | "-" => 2,
                "*" | "/" => 3,
                _ => return left,
            };
            let Some(op) = self.tokens.pop_if(|_| level >= loosest) else { return left };
            let groups_right = matches!(
                (op, self.flaw),
                ("-", Some(MinusGroupsRight)) | ("/", Some(DivisionGroupsRight))
            );
            left =
                Expr::Binary(left.into(), op, self.expr(level + usize::from(!groups_right)).into());
        }
    }

    fn operand(&mut self) -> Expr<'a> {
        match self.next() {
            "(" => self.until(")").unwrap(),
            name if self.eat("=") => Expr::Assign(name, self.expr(0).into()),
            name if self.eat("(") => {
                self.tokens.push("(");
                Expr::Call(name, self.list(|parser| parser.expr(0)))
            }
            word => Expr::Word(word),
        }
    }
}

struct Machine<'a> {
    functions: &'a HashMap<&'a str, Function<'a>>,
    globals: Variables<'a>,
    /// The variables of each function's latest call to end.
    latest: HashMap<&'a str, Variables<'a>>,
    /// A flaw may make a loop endless. Giving up is quicker than waiting for the time limit.
    fuel: usize,
    depth: usize,
    flaw: Option<Flaw>,
}

impl<'a> Machine<'a> {
    fn call(&mut self, name: &'a str, mut arguments: Vec<i64>) -> i64 {
        let Some(function) = self.functions.get(name) else {
            println!("{}", arguments[0]);
            return 0;
        };
        match self.flaw {
            Some(ArgumentsBoundInReverse) => arguments.reverse(),
            Some(OnlyFourArguments) => arguments.iter_mut().skip(4).for_each(|it| *it = 0),
            _ => {}
        }
        let mut locals: Variables = function.formals.iter().copied().zip(arguments).collect();
        locals.extend(function.locals.iter().map(|&local| (local, 0)));
        self.depth += 1;
        assert!(self.depth < 200, "too deep");
        let result = self.exec(&function.body, name, &mut locals).err().unwrap_or(0);
        self.depth -= 1;
        self.latest.insert(name, locals);
        result
    }

    fn exec(
        &mut self,
        stmt: &Stmt<'a>,
        function: &str,
        locals: &mut Variables<'a>,
    ) -> Result<(), i64> {
        match stmt {
            Stmt::Expr(expr) => _ = self.eval(expr, function, locals),
            Stmt::Return(expr) => return Err(self.eval(expr, function, locals)),
            Stmt::Block(stmts) => {
                stmts.iter().try_for_each(|it| self.exec(it, function, locals))?
            }
            Stmt::If(condition, then, otherwise) => {
                let branch = if self.holds(condition, function, locals) {
                    Some(then)
                } else {
                    otherwise.as_ref()
                };
                branch.map_or(Ok(()), |branch| self.exec(branch, function, locals))?;
            }
            Stmt::Loop { condition, body, step } => {
                let mut is_forced = self.flaw == Some(WhileRunsOnce) && step.is_none();
                while std::mem::take(&mut is_forced) || self.holds(condition, function, locals) {
                    match self.exec(body, function, locals) {
                        Err(_) if self.flaw == Some(ReturnOnlyLeavesLoop) => break,
                        result => result?,
                    }
                    step.iter().for_each(|step| _ = self.eval(step, function, locals));
                }
            }
        }
        Ok(())
    }

    fn holds(&mut self, condition: &Expr<'a>, function: &str, locals: &mut Variables<'a>) -> bool {
        self.fuel = self.fuel.checked_sub(1).expect("out of fuel");
        let value = self.eval(condition, function, locals);
        if self.flaw == Some(OnlyPositiveIsTrue) { value > 0 } else { value != 0 }
    }

    fn variable<'v>(&'v mut self, name: &str, locals: &'v mut Variables<'a>) -> &'v mut i64 {
        let (local, global) = (locals.get_mut(name), self.globals.get_mut(name));
        if self.flaw == Some(GlobalWinsOverLocal) { global.or(local) } else { local.or(global) }
            .unwrap()
    }

    fn eval(&mut self, expr: &Expr<'a>, function: &str, locals: &mut Variables<'a>) -> i64 {
        match expr {
            Expr::Word(word) => word.parse().unwrap_or_else(|_| *self.variable(word, locals)),
            Expr::Assign(name, value) => {
                let value = self.eval(value, function, locals);
                let old = std::mem::replace(self.variable(name, locals), value);
                if self.flaw == Some(AssignmentGivesOldValue) { old } else { value }
            }
            Expr::Call(name, actuals) => {
                let arguments = actuals.iter().map(|it| self.eval(it, function, locals)).collect();
                let result = self.call(name, arguments);
                if self.flaw == Some(LocalsSharedByRecursion) && *name == function {
                    locals.clone_from(&self.latest[name]);
                }
                result
            }
            Expr::Binary(left, op, right) => {
                let (a, b) =
                    (self.eval(left, function, locals), self.eval(right, function, locals));
                match (*op, self.flaw) {
                    ("+", _) => a.wrapping_add(b),
                    ("-", _) => a.wrapping_sub(b),
                    ("*", _) => a.wrapping_mul(b),
                    ("/", Some(DivisionRoundsDown)) => (a * b.signum()).div_euclid(b.abs()),
                    ("/", _) => a / b,
                    ("<", _) | ("<=", Some(LessOrEqualAsLess)) => (a < b).into(),
                    ("<=", _) => (a <= b).into(),
                    (">", _) => (a > b).into(),
                    (">=", _) => (a >= b).into(),
                    (op, _) => ((a == b) == (op == "==")).into(),
                }
            }
        }
    }
}
