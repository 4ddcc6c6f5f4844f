//! Source text to `Program`.

use super::ast::{Bind, Function, Program};
use super::dialect::{self, Choice};
use super::edition::Edition;
use super::entry::Entry;
use super::lexer::Token;
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::source::Source;
use crate::base::syntax::{
    self, Builder, Diagnosis, ErrorSite, Goal, Grammar, Lexeme, ParseResult, Parsed, Tokens,
};
use crate::lang::microc::check;
use crate::lang::microc::habits;

lalrpop_util::lalrpop_mod!(grammar, "/lang/microc/syntax/grammar.rs");

#[derive(Default)]
pub struct Decls {
    pub globals: Vec<Bind>,
    pub functions: Vec<Function>,
}

pub fn parse(source: &Source, edition: Option<Edition>) -> Result<Program, Diagnostics> {
    let (program, errors) = parse_with_recovery(source, edition);
    errors.or_ok(program)
}

/// The program as far as it can be made out, and its syntax errors.
pub fn parse_with_recovery(source: &Source, edition: Option<Edition>) -> (Program, Diagnostics) {
    let choice = dialect::choose(source, edition);
    let Parsed { tree, names, errors, .. } = syntax::parse_file(&choice, source);
    let Decls { globals, functions } = *tree;
    (Program { edition: choice.edition, names, globals, functions }, errors)
}

pub fn parse_without_recovery(source: &Source, edition: Edition) -> Option<Program> {
    let (tree, names) = syntax::parse_without_recovery(&Choice::requested(edition), source)?;
    Some(Program { edition, names, globals: tree.globals, functions: tree.functions })
}

impl Grammar for Choice {
    type Token = Token;
    type Tree = Box<Decls>;

    const COMPLETIONS: &[Token] = {
        use Token::*;
        &[RParen, Semi, RBrace, Literal, Id, LBrace, LParen]
    };

    fn parse(&self, builder: &mut Builder, tokens: Tokens<Token>) -> ParseResult<Self> {
        grammar::programParser::new().parse(builder, *self, tokens)
    }

    fn scan(&self, source: &Source, goal: Goal) -> impl Iterator<Item = Lexeme<Token>> {
        // Only one of the two has any tokens.
        let entry = (goal == Goal::Entry).then(|| Entry::new(source, self.edition).lexemes);
        let file = (goal == Goal::File).then(|| self.edition.scan(source));
        entry.into_iter().flatten().chain(file.into_iter().flatten())
    }

    fn lead_in(&self, next: Token, depth: usize) -> &'static [Token] {
        use Token::{Id, If, LBrace, LParen, Literal, RBrace, RParen};
        match (next, depth) {
            (Token::Else, 0) => &[],
            (Token::Else, _) => &[If, LParen, Literal, RParen, LBrace, RBrace],
            (_, 0) => &[Id, LParen, RParen],
            _ => &[If, LParen, Literal, RParen],
        }
    }

    fn explain_ignorable(&self, source: &Source, lexeme: Lexeme<Token>) -> Option<Diagnostic> {
        habits::foreign_line(source, lexeme)
    }

    /// The slip may be in the very header that chose the dialect, so the choice is made again.
    fn count_errors(&self, source: &Source) -> Option<usize> {
        let edition =
            if self.is_requested { self.edition } else { dialect::choose(source, None).edition };
        let mut program = parse_without_recovery(source, edition)?;
        Some(check::check_strictly(&mut program).err().map_or(0, |errors| errors.error_count()))
    }

    fn habit(&self, site: &ErrorSite<Token>) -> Option<Diagnosis<Token>> {
        habits::recognise(*self, site)
    }
}
