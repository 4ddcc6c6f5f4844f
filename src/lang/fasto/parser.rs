//! Source text to `Program`.

use super::ast::Program;
use super::lexer::Token;
use super::{codes, habits};
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::names::Names;
use crate::base::source::{Source, Span};
use crate::base::syntax::{
    self, Builder, Escapes, Goal, Grammar, Mend, Parsed, Site, Tokens, scan,
};

lalrpop_util::lalrpop_mod!(grammar, "/lang/fasto/grammar.rs");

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

    fn stand_in(&self, _opener: Option<Token>, _depth: usize) -> &'static [Token] {
        &[]
    }

    fn habit(&self, site: &Site<Token>) -> Option<Mend<Token>> {
        habits::recognise(site)
    }
}

/// `~2147483648` is how the smallest integer is written, so that literal may follow a `~`.
pub fn number(build: &mut Builder, span: Span) -> i32 {
    let before = build.text(Span::new(build.source.span().start, span.start));
    let is_negated = !span.is_empty() && before.trim_end().ends_with('~');
    build.integer(span, i64::from(i32::MAX) + i64::from(is_negated)) as i32
}

pub fn character(build: &mut Builder, span: Span) -> i32 {
    let text = build.string(span, Escapes::C);
    let length = text.chars().count();
    if length != 1 && !span.is_empty() {
        let message = format!("single quotes hold one character, but these hold {length}");
        let error = Diagnostic::error(codes::INVALID_CHARACTER, message).at(span);
        build.diagnostics.push(error.help("a string is written in double quotes"));
    }
    text.chars().next().map_or(0, |character| character as i32)
}
