//! Runs the generated parser.

use lalrpop_util::ParseError;

use super::choice::Choice;
use crate::base::syntax::{Builder, Tokens, TooDeep};
use crate::microc::ast::Decls;
use crate::microc::lexer::Token;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::type_complexity, reason = "the generator wraps each value in a tuple")]
    grammar,
    "/microc/grammar.rs"
);

pub fn parse(
    choice: Choice,
    builder: &mut Builder,
    tokens: Tokens<Token>,
) -> Result<Box<Decls>, ParseError<u32, Token, TooDeep>> {
    grammar::programParser::new().parse(builder, choice, tokens)
}
