//! A tree as source text, on one line, with only the parentheses and braces that it needs.

use super::target::Target;
use crate::lang::microc::syntax::ast::{Bind, Expr, ExprKind, Program, Stmt, StmtKind};
use crate::lang::microc::syntax::dialect::Dialect;
use crate::lang::microc::syntax::feature::Feature;

/// Where `main` comes first, the globals come last, since anywhere is allowed.
pub fn program(program: &Program, target: &Target) -> String {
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
        && target.has(Feature::LateGlobals)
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
            StmtKind::Extended(_) => unreachable!("what is switched off is refused before this"),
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
        let operand = |position: usize| {
            let text = expr.operands().nth(position).map_or(String::new(), |it| self.whole(it));
            if needs_parentheses(expr, position, self.0.dialect()) {
                format!("({text})")
            } else {
                text
            }
        };
        match &expr.kind {
            ExprKind::BlockLocal(..) | ExprKind::Extended(_) => {
                unreachable!("what is switched off is refused before this")
            }
            ExprKind::Literal(typ, value) => {
                let text = value.show(*typ);
                if text.contains('.') || text.ends_with('e') {
                    text
                } else {
                    text.replace('e', ".0e")
                }
            }
            ExprKind::Id(name) | ExprKind::Local(name) | ExprKind::Global(name) => {
                self.0.names.text(*name).to_owned()
            }
            ExprKind::Invalid => unreachable!("only recovery makes one"),
            ExprKind::Assign(assign) => {
                format!("{} = {}", self.0.names.text(assign.target.name), operand(0))
            }
            ExprKind::Call(call) => {
                let actuals: Vec<_> = (0..call.actuals.len()).map(operand).collect();
                format!("{}({})", self.0.names.text(call.function.name), actuals.join(", "))
            }
            ExprKind::Unop(unop) => format!("{}{}", unop.op.symbol(), operand(0)),
            ExprKind::Binop(binop) => {
                format!("{} {} {}", operand(0), binop.op.symbol(), operand(1))
            }
        }
    }
}

/// Whether the operand at this position is written in parentheses.
pub fn needs_parentheses(expr: &Expr, position: usize, dialect: Dialect) -> bool {
    let Some(operand) = expr.operands().nth(position) else { return false };
    match (&expr.kind, &operand.kind) {
        (ExprKind::Assign(_), ExprKind::Assign(_)) => dialect == Dialect::Typed,
        (_, ExprKind::Assign(_)) => true,
        // `--x` would be a decrement in C.
        (ExprKind::Unop(_), ExprKind::Unop(_) | ExprKind::Binop(_)) => true,
        // Operators group to the left, so only there may an operand bind as tightly.
        (ExprKind::Binop(outer), ExprKind::Binop(inner)) if position == 0 => {
            inner.op.precedence() < outer.op.precedence()
        }
        (ExprKind::Binop(outer), ExprKind::Binop(inner)) => {
            inner.op.precedence() <= outer.op.precedence()
        }
        _ => false,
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
