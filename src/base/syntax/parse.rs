//! The parser's entry points: for a file, and for an entry at the prompt.

use lalrpop_util::ParseError;

use super::builder::{Builder, Goal, MAX_DEPTH, TooDeep};
use super::grammar::{Grammar, run_parser};
use super::recovery::{Recovered, recover};
use super::token::{Lexeme, Role, Token};
use crate::base::diagnostic::Diagnostics;
use crate::base::names::Names;
use crate::base::source::{Source, Span};

/// The result of parsing any text. If there are errors, the tree is what recovery could build.
pub struct Parsed<Tree> {
    pub tree: Tree,
    pub names: Names,
    /// One error for each independent mistake.
    pub errors: Diagnostics,
    /// The spans in which recovery has guessed, so the tree may be wrong. They are in source order
    /// and do not overlap. An error that a grammar's action reports adds no span.
    pub damage: Vec<Span>,
}

pub fn parse_file<G: Grammar>(grammar: &G, source: &Source) -> Parsed<G::Tree> {
    let mut names = Names::default();
    let Recovered { tree, errors, damage } = parse(grammar, source, Goal::File, &mut names);
    Parsed { tree, names, errors, damage }
}

/// None on any syntax error. Faster than `parse_file`, as it does not work out what is wrong.
pub fn parse_without_recovery<G: Grammar>(
    grammar: &G,
    source: &Source,
) -> Option<(G::Tree, Names)> {
    let mut names = Names::default();
    let Recovered { tree, errors, .. } = parse_as_written(grammar, source, Goal::File, &mut names)?;
    errors.or_ok((tree, names)).ok()
}

/// Parses an entry at the prompt. `names` holds the names of the earlier entries.
pub fn parse_entry<G: Grammar>(
    grammar: &G,
    source: &Source,
    names: &mut Names,
) -> Result<G::Tree, Diagnostics> {
    let Recovered { tree, errors, .. } = parse(grammar, source, Goal::Entry, names);
    errors.or_ok(tree)
}

/// Whether the text is the start of a correct entry, and wrong only in stopping too soon.
pub fn entry_ends_early<G: Grammar>(grammar: &G, source: &Source) -> bool {
    let mut names = Names::default();
    let mut builder = Builder::new(source, Goal::Entry, &mut names);
    match run_parser(grammar, &mut builder, code_lexemes(grammar, source, Goal::Entry)) {
        Err(ParseError::UnrecognizedEof { .. }) => true,
        Err(ParseError::UnrecognizedToken { token: (start, token, end), .. }) => {
            let text = source.slice(Span::new(start, end));
            let is_open_comment = token == G::Token::INVALID && text.starts_with("/*");
            is_open_comment || start == source.span().end
        }
        _ => false,
    }
}

fn parse<G: Grammar>(
    grammar: &G,
    source: &Source,
    goal: Goal,
    names: &mut Names,
) -> Recovered<G::Tree> {
    parse_as_written(grammar, source, goal, names).unwrap_or_else(|| {
        recover(grammar, source, goal, names, code_lexemes(grammar, source, goal))
    })
}

/// Gives None where the parser refuses a token.
fn parse_as_written<G: Grammar>(
    grammar: &G,
    source: &Source,
    goal: Goal,
    names: &mut Names,
) -> Option<Recovered<G::Tree>> {
    let mut guard = NestingGuard::default();
    let mut builder = Builder::new(source, goal, names);
    let admitted = code_lexemes(grammar, source, goal).take_while(|&lexeme| guard.admit(lexeme));
    let result = run_parser(grammar, &mut builder, admitted);
    if let Some(span) = guard.one_too_many {
        return Some(Recovered::too_deep(source, TooDeep(span)));
    }
    match result {
        Ok(tree) => Some(Recovered { tree, errors: builder.diagnostics, damage: Vec::new() }),
        Err(ParseError::User { error }) => Some(Recovered::too_deep(source, error)),
        Err(_) => None,
    }
}

fn code_lexemes<G: Grammar>(
    grammar: &G,
    source: &Source,
    goal: Goal,
) -> impl Iterator<Item = Lexeme<G::Token>> {
    grammar.scan(source, goal).filter(|lexeme| lexeme.token.role() != Role::Comment)
}

/// Stops the parse at a long run of opening brackets or prefix operators. `Builder::node` checks
/// the depth too, but the parser would hold the whole run in memory before it built any node.
#[derive(Default)]
struct NestingGuard {
    open_brackets: u32,
    /// How many operators or keywords have come in a row, as in `- - - x`.
    prefixes: u32,
    one_too_many: Option<Span>,
}

impl NestingGuard {
    fn admit<T: Token>(&mut self, lexeme: Lexeme<T>) -> bool {
        let role = lexeme.token.role();
        let change = role.bracket_change() + role.block_change();
        self.open_brackets = self.open_brackets.saturating_add_signed(change as i32);
        self.prefixes = match role {
            Role::Operator | Role::Other => self.prefixes + 1,
            _ => 0,
        };
        if self.open_brackets.max(self.prefixes) > MAX_DEPTH {
            self.one_too_many = Some(lexeme.span);
        }
        self.one_too_many.is_none()
    }
}
