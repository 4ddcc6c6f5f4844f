//! Source text to `Program`.

use super::ast::Program;
use super::lexer::Token;
use super::value::Type;
use super::{codes, habits};
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::names::Names;
use crate::base::source::{Source, Span};
use crate::base::syntax::{self, Builder, Goal, Grammar, Mend, Parsed, Site, Tokens, scan};
use crate::base::text::quoted;

lalrpop_util::lalrpop_mod!(grammar, "/lang/til/grammar.rs");

pub struct Parser(pub Goal);

pub fn parse(source: &Source, names: &mut Names, goal: Goal) -> Result<Program, Diagnostics> {
    syntax::parse(&Parser(goal), source, names, scan(source))
}

impl Grammar for Parser {
    type Token = Token;
    type Tree = Program;

    fn parse(&self, builder: &mut Builder, tokens: Tokens<Token>) -> Parsed<Self> {
        let tokens = &mut self.0.announce(Token::Prompt, builder.source, tokens);
        grammar::programParser::new().parse(builder, tokens)
    }

    fn stand_in(&self, opener: Option<Token>, _depth: usize) -> &'static [Token] {
        match opener {
            Some(Token::Then) => &[Token::If, Token::True],
            Some(Token::Do) => &[Token::While, Token::True],
            _ => &[],
        }
    }

    fn habit(&self, site: &Site<Token>) -> Option<Mend<Token>> {
        habits::recognise(site)
    }
}

/// The names of types are not keywords, so a variable may be called `string`.
pub fn type_named(build: &mut Builder, span: Span) -> Option<Type> {
    let text = build.text(span);
    let typ = Type::ALL.into_iter().find(|typ| typ.name() == text);
    if typ.is_none() && !span.is_empty() {
        let error =
            Diagnostic::error(codes::UNKNOWN_TYPE, format!("unknown type {}", quoted(text)));
        build.diagnostics.push(error.at(span).help("the types are `int`, `bool` and `string`"));
    }
    typ
}
