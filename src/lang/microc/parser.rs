//! Source text to `Program`.

use super::ast::{Bind, Function, Program};
use super::dialect::{self, Choice, Dialect};
use super::habits;
use super::lexer::Token;
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::names::Names;
use crate::base::source::Source;
use crate::base::syntax::{self, Builder, Grammar, Lexeme, Mend, Parsed, Site, Tokens};

lalrpop_util::lalrpop_mod!(grammar, "/lang/microc/grammar.rs");

#[derive(Default)]
pub struct Decls {
    pub globals: Vec<Bind>,
    pub functions: Vec<Function>,
}

pub fn parse(source: &Source, dialect: Option<Dialect>) -> Result<Program, Diagnostics> {
    let choice = dialect::choose(source, dialect);
    let mut names = Names::default();
    let decls = syntax::parse(&choice, source, &mut names, choice.dialect.scan(source))?;
    Ok(Program {
        dialect: choice.dialect,
        names,
        globals: decls.globals,
        functions: decls.functions,
    })
}

impl Grammar for Choice {
    type Token = Token;
    type Tree = Box<Decls>;

    fn parse(&self, builder: &mut Builder, tokens: Tokens<Token>) -> Parsed<Self> {
        grammar::programParser::new().parse(builder, *self, tokens)
    }

    fn stand_in(&self, opener: Option<Token>, depth: usize) -> &'static [Token] {
        use Token::{Id, If, LParen, Literal, RParen, Semi};
        // An `if`, because the statement given up on may have been one, with an `else` to come.
        match (depth, opener) {
            (0, None) => &[],
            (0, Some(_)) => &[Id, LParen, RParen],
            (_, None) => &[If, LParen, Literal, RParen, Literal, Semi],
            (_, Some(_)) => &[If, LParen, Literal, RParen],
        }
    }

    fn noise(&self, source: &Source, lexeme: Lexeme<Token>) -> Option<Diagnostic> {
        habits::foreign_line(source, lexeme)
    }

    fn habit(&self, site: &Site<Token>) -> Option<Mend<Token>> {
        habits::recognise(*self, site)
    }
}
