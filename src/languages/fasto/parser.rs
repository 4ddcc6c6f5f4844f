//! Source text to `Program`.

use super::ast::{ExprKind, Program};
use super::edition::Edition;
use super::lexer::Token;
use super::value::Basic;
use super::{check, codes, habits, strict};
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::source::{Source, Span};
use crate::base::syntax::{
    self, Builder, Diagnosis, ErrorSite, Escapes, Goal, Grammar, Lexeme, ParseResult, Parsed,
    Tokens,
};

lalrpop_util::lalrpop_mod!(grammar, "/languages/fasto/grammar.rs");

pub struct Parser(pub Edition);

impl Parser {
    /// A construct that the edition lacks is reported among the syntax errors.
    pub fn file(&self, source: &Source) -> Parsed<Program> {
        let mut parsed = syntax::parse_file(self, source);
        parsed.errors.append(self.edition_errors(source, &parsed.tree));
        parsed
    }

    pub fn edition_errors(&self, source: &Source, program: &Program) -> Diagnostics {
        if self.0 == Edition::Of2023 {
            strict::errors(source, program.roots().into_iter())
        } else {
            Diagnostics::default()
        }
    }
}

impl Grammar for Parser {
    type Token = Token;
    type Tree = Program;

    const COMPLETIONS: &[Token] = {
        use Token::*;
        &[
            RParen, RBracket, RCurly, Then, Else, In, Arrow, Bar, From, Num, Id, Int, Semi, Comma,
            Eq, LParen,
        ]
    };

    fn parse(&self, builder: &mut Builder, tokens: Tokens<Token>) -> ParseResult<Self> {
        grammar::programParser::new().parse(builder, tokens)
    }

    fn scan(&self, source: &Source, _: Goal) -> impl Iterator<Item = Lexeme<Token>> {
        syntax::scan(source).map(move |lexeme: Lexeme<Token>| {
            let is_name =
                self.0 == Edition::Of2023 && strict::is_only_a_name(source.slice(lexeme.span));
            if is_name { Lexeme { token: Token::Id, ..lexeme } } else { lexeme }
        })
    }

    fn count_errors(&self, source: &Source) -> Option<usize> {
        let (mut program, names) = syntax::parse_without_recovery(self, source)?;
        Some(check::analyse(&mut program.functions, &names).diagnostics.error_count())
    }

    fn habit(&self, site: &ErrorSite<Token>) -> Option<Diagnosis<Token>> {
        habits::recognise(site)
    }
}

/// `~2147483648` is how the smallest integer is written, so that literal may follow a `~`.
pub fn number(build: &mut Builder, span: Span) -> ExprKind {
    let before = build.text(Span::new(build.source.span().start, span.start));
    let is_negated = !span.is_empty() && before.trim_end_matches([' ', '\t']).ends_with('~');
    match build.integer(span, i64::from(i32::MAX) + i64::from(is_negated)) {
        Some(number) => ExprKind::Literal(Basic::Int, number as i32),
        None => ExprKind::Invalid,
    }
}

pub fn character(build: &mut Builder, span: Span) -> ExprKind {
    let text = build.string(span, Escapes::C);
    let length = text.chars().count();
    if length != 1 && !span.is_empty() {
        let message = format!("single quotes hold one character, but these hold {length}");
        let error = Diagnostic::error(codes::INVALID_CHARACTER, message).at(span);
        build.diagnostics.push(error.help("a string is written in double quotes"));
    }
    match text.parse::<char>() {
        Ok(character) => ExprKind::Literal(Basic::Char, character as i32),
        Err(_) => ExprKind::Invalid,
    }
}
