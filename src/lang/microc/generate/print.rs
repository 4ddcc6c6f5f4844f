//! A tree as source text, on one line, with only the parentheses and braces that it needs.

use super::target::Target;
use crate::lang::microc::syntax::ast::{
    Bind, Declaration, Declarator, Expr, ExprKind, ExtendedExpr, ExtendedStmt, Precedence, Program,
    Stmt, StmtKind,
};
use crate::lang::microc::syntax::dialect::Dialect;
use crate::lang::microc::syntax::feature::Feature;
use crate::lang::microc::syntax::value::Type;

/// Where `main` comes first, the globals come last, since anywhere is allowed.
pub fn program(program: &Program, target: &Target) -> String {
    let declarations = |binds: &[Bind]| -> String {
        binds.iter().map(|it| format!("{} {}; ", it.typ, program.names.text(it.name()))).collect()
    };
    let printer = Printer(program);
    let mut globals = program.globals.clone();
    globals
        .retain(|it| program.additions.declarators().all(|other| other.bind.name() != it.name()));
    let globals = declarations(&globals) + &printer.stmts(&program.additions.declarations);
    let functions = program.functions.iter().map(|function| {
        let formals: Vec<_> = function.formals.iter().map(|it| program.declared(it)).collect();
        let (header, locals) = (program.declared(&function.header), declarations(&function.locals));
        format!("{header}({}) {{ {locals}{}}} ", formals.join(", "), printer.stmts(&function.body))
    });
    let mut parts = [globals, functions.collect()];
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
            StmtKind::Extended(extended) => match &**extended {
                ExtendedStmt::Declare(Declaration { declarators, .. }) => {
                    let one = |it: &Declarator| {
                        let length = it.bind.length.map_or(String::new(), |it| format!("[{it}]"));
                        let value = it.value.as_ref().map(|it| format!(" = {}", self.whole(it)));
                        [self.0.names.text(it.bind.name()), &length, &value.unwrap_or_default()]
                            .concat()
                    };
                    let (typ, all) = (declarators[0].bind.typ, declarators.iter().map(one));
                    format!(
                        "{} {}; ",
                        typ.item().unwrap_or(typ),
                        all.collect::<Vec<_>>().join(", ")
                    )
                }
                ExtendedStmt::DeclaringFor { declaration, repetition } => {
                    self.stmt(repetition).replacen("; ", &self.stmt(declaration), 1)
                }
                ExtendedStmt::DoWhile { body, condition } => {
                    format!("do {}while ({}); ", self.stmt(body), self.whole(condition))
                }
                ExtendedStmt::Break => "break; ".to_owned(),
                ExtendedStmt::Continue => "continue; ".to_owned(),
            },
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
            ExprKind::Extended(extended) => match &**extended {
                ExtendedExpr::Step { op, .. } if expr.is_prefix_step() => {
                    format!("{0}{0}{1}", op.symbol(), operand(0))
                }
                ExtendedExpr::Step { op, .. } => format!("{1}{0}{0}", op.symbol(), operand(0)),
                ExtendedExpr::Compound(it) => {
                    format!("{} {}= {}", operand(0), it.op.symbol(), operand(1))
                }
                ExtendedExpr::Item { .. } => format!("{}[{}]", operand(0), operand(1)),
                ExtendedExpr::AssignItem { .. } => format!("{} = {}", operand(0), operand(1)),
                ExtendedExpr::Conditional { .. } => {
                    format!("{} ? {} : {}", operand(0), operand(1), operand(2))
                }
            },
            ExprKind::Literal(Type::String, bits) => self.0.literal(Type::String, *bits),
            ExprKind::Literal(typ, value) => {
                let text = value.show(*typ);
                if text.contains('.') || text.ends_with('e') {
                    text
                } else {
                    text.replace('e', ".0e")
                }
            }
            ExprKind::Id(name)
            | ExprKind::Local(name)
            | ExprKind::Global(name)
            | ExprKind::BlockLocal(name, _) => self.0.names.text(*name).to_owned(),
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
    let is_conditional = |it: &Expr| it.precedence() == Precedence::Conditional;
    match (&expr.kind, &operand.kind) {
        (ExprKind::Assign(_), ExprKind::Assign(_)) => dialect == Dialect::Typed,
        (_, ExprKind::Assign(_)) => true,
        (_, ExprKind::Extended(_)) if operand.precedence() == Precedence::Assignment => true,
        (ExprKind::Binop(_) | ExprKind::Unop(_), _) if is_conditional(operand) => true,
        (ExprKind::Extended(_), _) if is_conditional(operand) => {
            is_conditional(expr) && position == 0
        }
        (ExprKind::Unop(_), _) if operand.is_prefix_step() => true,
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
        _ => {
            matches!(stmt.extended(), Some(ExtendedStmt::DeclaringFor { repetition, .. }) if is_open(repetition))
        }
    }
}
