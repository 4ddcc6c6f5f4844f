//! Source text to `Program`.

use std::rc::Rc;

use super::ast::{Assign, Expr, ExprKind, Function, Program, Stmt, StmtKind, Variable};
use super::lexer::Token;
use super::{check, codes, habits};
use crate::base::diagnostic::Diagnostic;
use crate::base::names::Ident;
use crate::base::operators::Arithmetic;
use crate::base::source::{Source, Span};
use crate::base::syntax::{
    self, Builder, Diagnosis, ErrorSite, Goal, Grammar, Lexeme, ParseResult, Tokens,
};
use crate::base::text::quoted;

lalrpop_util::lalrpop_mod!(grammar, "/languages/mx/grammar.rs");

pub struct Parser;

impl Grammar for Parser {
    type Token = Token;
    type Tree = Program;

    const COMPLETIONS: &[Token] = {
        use Token::*;
        &[RParen, RBracket, Semi, RBrace, Int, Id, Assign, LParen]
    };

    fn parse(&self, builder: &mut Builder, tokens: Tokens<Token>) -> ParseResult<Self> {
        grammar::programParser::new().parse(builder, tokens)
    }

    fn lead_in(&self, next: Token, _depth: usize) -> &'static [Token] {
        use Token::{If, Int, LBrace, LParen, RBrace, RParen};
        match next {
            Token::Else => &[If, LParen, Int, RParen, LBrace, RBrace],
            _ => &[If, LParen, Int, RParen],
        }
    }

    fn prefers_comma_after(
        &self,
        source: &Source,
        lexemes: &[Lexeme<Token>],
        index: usize,
    ) -> bool {
        habits::is_first_in_a_row(source, lexemes, index) && !habits::is_in_a_column(lexemes, index)
    }

    fn count_errors(&self, source: &Source) -> Option<usize> {
        let (mut program, names) = syntax::parse_without_recovery(self, source)?;
        Some(check::analyse(&mut program, &names).diagnostics.error_count())
    }

    fn habit(&self, site: &ErrorSite<Token>) -> Option<Diagnosis<Token>> {
        habits::recognise(site)
    }
}

pub fn double(build: &mut Builder, span: Span) -> f64 {
    let number = build.text(span).parse().unwrap_or(0.0_f64);
    if number.is_infinite() {
        let message = format!("the number {} is too large", quoted(build.text(span)));
        let error = Diagnostic::error(codes::LITERAL_TOO_LARGE, message).at(span);
        build.diagnostics.push(error.note("the largest double is about 1.8e308"));
    }
    number
}

pub fn expression_stmt(build: &mut Builder, expr: Expr) -> StmtKind {
    if build.goal == Goal::File && !matches!(expr.kind, ExprKind::Call(..)) {
        let error = Diagnostic::error(codes::UNUSED_VALUE, "this value is never used");
        build.report(error.at(expr.span).help("assign it with `=`, or show it with `print`"));
    }
    StmtKind::Expr(expr)
}

pub fn assignment(
    build: &mut Builder,
    Expr { kind, span: target_span }: Expr,
    op: Option<Arithmetic>,
    op_span: Span,
    value: Expr,
) -> StmtKind {
    let (named, subscripts) = match kind {
        ExprKind::Index(indexed, subscripts) => (indexed.kind, Some(subscripts)),
        other => (other, None),
    };
    let ExprKind::Variable(target) = named else {
        let error = Diagnostic::error(codes::INVALID_TARGET, "this cannot be assigned to");
        build
            .report(error.at(target_span).help("assign to a name, or to a part such as `A[i, j]`"));
        return StmtKind::Expr(value);
    };
    StmtKind::Assign(Box::new(Assign { target, subscripts, target_span, op, op_span, value }))
}

pub fn function(build: &Builder, variable: Variable, params: Vec<Ident>, body: Stmt) -> StmtKind {
    let (name, name_span) = (build.names.shared_text(variable.ident.name), variable.ident.span);
    StmtKind::Func(variable, Rc::new(Function { name, name_span, params, locals: None, body }))
}
