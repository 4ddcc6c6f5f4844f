//! A tree as source text, on one line, with only the parentheses and braces that it needs.

use crate::lang::microc::ast::{Bind, Expr, ExprKind, Op, Program, Stmt, StmtKind};
use crate::lang::microc::dialect::Dialect;

const LOOSEST: u8 = 0;
const PREFIX: u8 = 7;

/// Where `main` comes first, the globals come last, since anywhere is allowed.
pub fn program(program: &Program) -> String {
    let declarations = |binds: &[Bind]| -> String {
        binds
            .iter()
            .map(|bind| format!("{} {}; ", bind.typ, program.names.text(bind.name())))
            .collect()
    };
    let printer = Printer(program);
    let functions = program.functions.iter().map(|function| {
        let formals: Vec<_> = function.formals.iter().map(|it| program.declared(it)).collect();
        let (header, locals) = (program.declared(&function.header), declarations(&function.locals));
        format!("{header}({}) {{ {locals}{}}} ", formals.join(", "), printer.stmts(&function.body))
    });
    let mut parts = [declarations(&program.globals), functions.collect()];
    if program.main() == Some(0)
        && (program.dialect() == Dialect::Classic || program.functions.len() > 1)
    {
        parts.reverse();
    }
    parts.concat()
}

struct Printer<'a>(&'a Program);

impl Printer<'_> {
    fn stmts(&self, stmts: &[Stmt]) -> String {
        stmts.iter().map(|stmt| self.stmt(stmt)).collect()
    }

    fn stmt(&self, stmt: &Stmt) -> String {
        let optional =
            |expr: &Option<Expr>| expr.as_ref().map_or(String::new(), |it| self.whole(it));
        match &stmt.kind {
            StmtKind::Block(stmts) => format!("{{ {}}} ", self.stmts(stmts)),
            StmtKind::Expr(expr) => format!("{}; ", self.whole(expr)),
            StmtKind::Return(value) => format!("return {}; ", optional(value)),
            StmtKind::If(it) => {
                let (condition, then) = (self.whole(&it.condition), self.stmt(&it.then));
                match it.otherwise.as_ref().map(|otherwise| self.stmt(otherwise)) {
                    None => format!("if ({condition}) {then}"),
                    Some(otherwise) if is_open(&it.then) => {
                        format!("if ({condition}) {{ {then}}} else {otherwise}")
                    }
                    Some(otherwise) => format!("if ({condition}) {then}else {otherwise}"),
                }
            }
            StmtKind::For(it) => {
                let [init, condition, step] = [&it.init, &it.condition, &it.step].map(optional);
                format!("for ({init}; {condition}; {step}) {}", self.stmt(&it.body))
            }
            StmtKind::While(it) => {
                format!("while ({}) {}", optional(&it.condition), self.stmt(&it.body))
            }
        }
    }

    /// An expression that is not part of another.
    fn whole(&self, expr: &Expr) -> String {
        let ExprKind::Assign(assign) = &expr.kind else { return self.operand(expr, LOOSEST) };
        let value = match self.0.dialect() {
            Dialect::Classic => self.whole(&assign.value),
            Dialect::Typed => self.operand(&assign.value, LOOSEST),
        };
        format!("{} = {value}", self.0.names.text(assign.target.name))
    }

    /// In parentheses if it binds less tightly than `least`.
    fn operand(&self, expr: &Expr, least: u8) -> String {
        let (text, tightness) = match &expr.kind {
            ExprKind::Literal(typ, value) => {
                let text = value.show(*typ);
                return if text.contains('.') || text.ends_with('e') {
                    text
                } else {
                    text.replace('e', ".0e")
                };
            }
            ExprKind::Id(name) | ExprKind::Local(name) | ExprKind::Global(name) => {
                return self.0.names.text(*name).to_owned();
            }
            ExprKind::Invalid => unreachable!("only recovery makes one"),
            ExprKind::Assign(_) => return format!("({})", self.whole(expr)),
            ExprKind::Call(call) => {
                let actuals: Vec<_> =
                    call.actuals.iter().map(|it| self.operand(it, LOOSEST)).collect();
                return format!(
                    "{}({})",
                    self.0.names.text(call.function.name),
                    actuals.join(", ")
                );
            }
            // `--x` would be a decrement in C.
            ExprKind::Unop(unop) => {
                (format!("{}{}", unop.op.symbol(), self.operand(&unop.operand, PREFIX + 1)), PREFIX)
            }
            ExprKind::Binop(binop) => {
                let own = tightness(binop.op);
                let (left, right) =
                    (self.operand(&binop.left, own), self.operand(&binop.right, own + 1));
                (format!("{left} {} {right}", binop.op.symbol()), own)
            }
        };
        if tightness < least { format!("({text})") } else { text }
    }
}

fn tightness(op: Op) -> u8 {
    match op {
        Op::Or => 1,
        Op::And => 2,
        Op::Equal | Op::Neq => 3,
        Op::Less | Op::Leq | Op::Greater | Op::Geq => 4,
        Op::Add | Op::Sub => 5,
        Op::Mult | Op::Div => 6,
    }
}

/// Whether an `else` after the statement would join an `if` inside it.
fn is_open(stmt: &Stmt) -> bool {
    match &stmt.kind {
        StmtKind::If(it) => it.otherwise.as_ref().is_none_or(is_open),
        StmtKind::For(it) | StmtKind::While(it) => is_open(&it.body),
        _ => false,
    }
}
