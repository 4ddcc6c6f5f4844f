//! The grammar's actions for what one edition has and another lacks, and for declarations in
//! the wrong place. Each reports its error and still builds a node, so parsing goes on.

use super::ast::{Bind, Expr, ExprKind, Function, If, Loop, Op, Stmt, StmtKind, Uop};
use super::dialect::{Choice, Dialect};
use super::feature::Feature;
use super::value::{Type, Word};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::base::syntax::Builder;
use crate::base::text::quoted;
use crate::lang::microc::codes;

/// OCaml's `max_int`, since the course's scanner reads every literal into an OCaml integer.
const LARGEST_LITERAL: i64 = (1 << 62) - 1;

impl Choice {
    pub fn function(self, build: &mut Builder, function: &Function) {
        let is_typed = self.dialect() == Dialect::Typed;
        let header = function.header;
        let is_repaired = |bind: &Bind| {
            let first_word = build.text(bind.span).split(char::is_whitespace).next();
            let is_type = matches!(first_word, Some("int" | "bool" | "float" | "void"));
            bind.ident.span.is_empty() || (bind.has_written_type() && !is_type)
        };
        let is_foreign = |bind: &&Bind| bind.has_written_type() != is_typed && !is_repaired(bind);
        if is_foreign(&&header) {
            return build.diagnostics.push(self.mixed_header(header.span));
        }
        let formals = function.formals.iter().filter(|_| !is_repaired(&header));
        let foreign: Vec<_> = formals.filter(is_foreign).collect();
        let Some(first) = foreign.first() else { return };
        let name = build.text(first.ident.span);
        let error = if is_typed {
            self.lacks("formals without a type", first.span)
                .help(format!("write its type first, as in {}", quoted(&format!("int {name}"))))
        } else {
            self.lacks("types on formals", first.span).help(format!(
                "write just {}, or make the file typed: give every function a result type",
                quoted(name)
            ))
        };
        let others = foreign[1..].iter().take(8);
        build.diagnostics.push(others.fold(error, |error, formal| error.at(formal.span)));
    }

    /// The error for a function header in the other dialect's style.
    pub fn mixed_header(self, header: Span) -> Diagnostic {
        let (this, first, help) = match self.dialect() {
            Dialect::Classic => {
                ("has a", "has none", "remove this type, or give every function one")
            }
            Dialect::Typed => {
                ("has no", "has one", "write its result type first, such as `int` or `void`")
            }
        };
        let dialect = self.dialect().name();
        let message = match self.header {
            Some(_) => "this file mixes classic and typed MicroC".to_owned(),
            None => format!("this function header is not {dialect} MicroC"),
        };
        let error = Diagnostic::error(codes::MIXED_DIALECTS, message)
            .label(header, format!("this function {this} result type"));
        match self.header {
            Some(span) => {
                error.label(span, format!("the first function {first}, so the file is {dialect}"))
            }
            None => error,
        }
        .help(help)
    }

    pub fn late_declaration(self, build: &mut Builder, earlier: &[Stmt], bind: Bind) {
        // A statement that recovery inserted stands for a mistake, which may have been a declaration.
        if let Some(first) = earlier.iter().find(|stmt| !stmt.span.is_empty()) {
            let error = misplaced(build, bind, "a declaration cannot follow a statement");
            build.diagnostics.push(error.label(first.span, "the first statement"));
        }
    }

    pub fn block(self, build: &mut Builder, declared: &[Bind], body: Vec<Stmt>) -> StmtKind {
        for &bind in declared {
            let error = misplaced(build, bind, "a declaration cannot stand inside a block");
            build.diagnostics.push(error);
        }
        StmtKind::Block(body)
    }

    pub fn return_stmt(self, build: &mut Builder, value: Option<Expr>, span: Span) -> StmtKind {
        if value.is_none() && !self.edition.has(Feature::BareReturn) {
            self.refuse(build, span, "`return` without a value", "write `return 0;`");
        }
        StmtKind::Return(value)
    }

    pub fn if_then(self, build: &mut Builder, keyword: Span, branches: If) -> StmtKind {
        if !self.edition.has(Feature::IfWithoutElse) {
            self.refuse(build, keyword, "`if` without `else`", "end it with `else {}`");
        }
        StmtKind::If(Box::new(branches))
    }

    pub fn for_stmt(self, build: &mut Builder, parts: Loop, condition: Span) -> StmtKind {
        if parts.condition.is_none() && self.dialect() == Dialect::Typed {
            let help = "write `for (; true;)` or `while (true)`";
            self.refuse(build, condition, "`for` without a condition", help);
        }
        StmtKind::For(Box::new(parts))
    }

    pub fn operator(self, build: &mut Builder, op: Op, span: Span) -> Op {
        if !self.edition.has(Feature::Operator(op)) {
            let help = match op {
                Op::And => "nest two `if`s, or multiply comparisons: `(a < b) * (c < d)`",
                Op::Or => "use `else if`, or add comparisons: `(a < b) + (c < d)`",
                Op::Greater => "write `b < a` for `a > b`",
                Op::Leq => "write `(b < a) == false` for `a <= b`",
                Op::Geq => "write `(a < b) == false` for `a >= b`",
                Op::Mult => "add in a loop",
                _ => "subtract in a loop, and count the rounds",
            };
            self.refuse(build, span, &format!("`{}` operator", op.symbol()), help);
        }
        op
    }

    pub fn unary(self, build: &mut Builder, op: Uop, sign: Span, operand: Expr) -> ExprKind {
        if !self.edition.has(Feature::Prefix(op)) {
            let is_short = operand.operands().next().is_none() && operand.span.end - sign.end < 20;
            let text = if is_short { build.text(operand.span) } else { "x" };
            let before = build.text(Span::new(build.source.span().start, sign.start));
            let touches_minus = build.text(Span::new(sign.end, operand.span.end)).starts_with('-');
            let untrue = if self.dialect() == Dialect::Typed { "false" } else { "0" };
            let (what, fix) = match op {
                // The other `-` of `--x` reports for both.
                Uop::Neg if touches_minus => return ExprKind::unop(op, operand),
                Uop::Neg if before.ends_with('-') => {
                    ("`--` operator", format!("{text} = {text} - 1"))
                }
                Uop::Neg => ("prefix `-`", format!("(0 - {text})")),
                Uop::Not => ("`!` operator", format!("({text} == {untrue})")),
            };
            self.refuse(build, sign, what, &format!("write `{fix}`"));
        }
        ExprKind::unop(op, operand)
    }

    pub fn integer(self, build: &mut Builder, span: Span) -> ExprKind {
        let Some(value) = build.integer(span, LARGEST_LITERAL) else { return ExprKind::Invalid };
        let value = if self.dialect() == Dialect::Typed { i64::from(value as i32) } else { value };
        ExprKind::Literal(Type::Int, Word(value))
    }

    pub fn float(self, build: &mut Builder, span: Span) -> ExprKind {
        if !self.edition.has(Feature::Type(Type::Float)) {
            let help = match self.dialect() {
                Dialect::Classic => "use integers, or make the file typed: start with `int main()`",
                Dialect::Typed => "use integers",
            };
            self.refuse(build, span, "numbers with a decimal point", help);
        }
        match build.text(span).parse::<f64>() {
            Ok(number) => ExprKind::Literal(Type::Float, number.into()),
            Err(_) => ExprKind::Invalid,
        }
    }

    fn refuse(self, build: &mut Builder, span: Span, what: &str, help: &str) {
        if !span.is_empty() {
            build.diagnostics.push(self.lacks(what, span).help(help));
        }
    }

    /// The error for something that only another edition has.
    pub fn lacks(self, what: &str, span: Span) -> Diagnostic {
        let (code, reason) = match self.dialect() {
            _ if self.edition.is_reduced() => (codes::NOT_IN_EDITION, ""),
            Dialect::Classic => {
                (codes::NOT_IN_CLASSIC, "no result type here, so the file is classic")
            }
            Dialect::Typed => (codes::NOT_IN_TYPED, "a result type here, so the file is typed"),
        };
        let message = format!("{} has no {what}", self.edition.title());
        Diagnostic::error(code, message).at(span).maybe_label(self.header, reason)
    }
}

fn misplaced(build: &Builder, bind: Bind, message: &str) -> Diagnostic {
    let declaration = quoted(&format!("{} {};", bind.typ, build.text(bind.ident.span)));
    // A type that recovery put in for `char` or `double` stands at the end of the statement before.
    let is_written = build.text(bind.span).starts_with(&bind.typ.to_string());
    Diagnostic::error(codes::MISPLACED_DECLARATION, message)
        .at(if is_written { bind.span } else { bind.ident.span })
        .help(format!("move {declaration} to the top of the function, before its first statement"))
}
