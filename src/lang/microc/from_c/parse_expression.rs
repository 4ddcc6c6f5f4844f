//! Reads an expression as C, by precedence climbing.

use super::ast::{Expr, ExprKind, Level, Operator};
use super::parse::Parser;
use crate::base::syntax::{Role, Token as _};
use crate::lang::microc::syntax::ast::{Op, Uop};
use crate::lang::microc::syntax::lexer::Token;
use crate::lang::microc::syntax::value::Type;

/// A longer expression is passed over. That bounds both the depth of its tree and the work on it.
const MAX_TOKENS: usize = 600;
const OPERATORS: [Op; 12] = {
    use Op::*;
    [Add, Sub, Mult, Div, Equal, Neq, Less, Leq, Greater, Geq, And, Or]
};

fn operator(symbol: &str) -> Option<Operator> {
    let shared = OPERATORS.into_iter().find(|op| op.symbol() == symbol).map(Operator::Shared);
    shared.or((symbol == "%").then_some(Operator::Remainder))
}

impl Parser<'_> {
    pub fn expr(&mut self) -> Option<Expr> {
        self.expression_limit = self.next + MAX_TOKENS;
        self.binary(Level::Assignment)
    }

    fn binary(&mut self, least: Level) -> Option<Expr> {
        let mut left = self.operand(least)?;
        while let Some(operator) = operator(self.word(0)).filter(|it| it.levels().0 >= least) {
            self.take(1);
            let right = self.binary(operator.levels().1)?;
            let span = left.span.to(right.span);
            left = Expr { kind: ExprKind::Binary(Box::new(left), operator, Box::new(right)), span };
        }
        Some(left)
    }

    fn operand(&mut self, least: Level) -> Option<Expr> {
        let start = self.next;
        let token = self.peek(0).filter(|_| start < self.expression_limit)?;
        let kind = match token {
            _ if let Some((op, length)) = self.step()
                && self.peek(length) == Some(Token::Id)
                && self.peek(length + 1) != Some(Token::LParen) =>
            {
                self.take(length);
                ExprKind::Step(op, self.take(1))
            }
            Token::Id => self.starting_with_name(least)?,
            Token::Minus | Token::Not => {
                self.take(1);
                let op = if token == Token::Minus { Uop::Neg } else { Uop::Not };
                ExprKind::Prefix(op, Box::new(self.operand(Level::Prefix)?))
            }
            Token::LParen => {
                self.take(1);
                let inner = self.binary(Level::Assignment)?;
                self.eat(Token::RParen)?;
                ExprKind::Parenthesized(Box::new(inner))
            }
            _ => {
                let kind = match token {
                    Token::Literal => ExprKind::Literal(Type::Int),
                    Token::FLit => ExprKind::Literal(Type::Float),
                    Token::True | Token::False => ExprKind::Literal(Type::Bool),
                    _ if self.word(0).starts_with('"') => ExprKind::Text,
                    _ => return None,
                };
                self.take(1);
                kind
            }
        };
        Some(Expr { kind, span: self.since(start) })
    }

    fn starting_with_name(&mut self, least: Level) -> Option<ExprKind> {
        let is_java_print = [0, 2, 4].map(|ahead| self.word(ahead)) == ["System", "out", "println"];
        let name = self.take(if is_java_print { 5 } else { 1 });
        if self.eat(Token::LParen).is_some() {
            let mut arguments = Vec::new();
            while self.eat(Token::RParen).is_none() {
                if !arguments.is_empty() {
                    self.eat(Token::Comma)?;
                }
                arguments.push(self.binary(Level::Assignment)?);
            }
            return Some(ExprKind::Call(name, arguments));
        }
        // `a--b` is a subtraction in MicroC, and no expression in C.
        let starts_operand =
            |token: Token| matches!(token.role(), Role::Name | Role::Literal | Role::Open);
        if let Some((op, length)) =
            self.step().filter(|it| !self.peek(it.1).is_some_and(starts_operand))
        {
            self.take(length);
            return Some(ExprKind::Step(op, name));
        }
        let operator = match self.word(0) {
            _ if least > Level::Assignment => return Some(ExprKind::Name),
            "=" => None,
            word @ ("+=" | "-=" | "*=" | "/=" | "%=") => operator(&word[..1]),
            _ => return Some(ExprKind::Name),
        };
        let place = self.take(1);
        Some(ExprKind::Assign(name, operator, place, Box::new(self.binary(Level::Assignment)?)))
    }

    /// A `++` or `--`, and how many tokens it is. The lexer reads `--` as two.
    fn step(&self) -> Option<(Op, usize)> {
        match self.lexemes.get(self.next..)? {
            [first, ..] if self.text.of(first.span) == "++" => Some((Op::Add, 1)),
            [first, second, ..] if self.text.of(first.span.to(second.span)) == "--" => {
                Some((Op::Sub, 2))
            }
            _ => None,
        }
    }
}
