//! Parsing as every language does it: a `logos` lexer feeds a LALRPOP grammar.
//!
//! A correct program is parsed once, straight from the lexer. Only when that fails does
//! `recovery` take over. It mends the tokens at each mistake and parses on, so the grammars need
//! no error rules and stay as the courses wrote them.

mod builder;
mod characters;
mod context;
mod literals;
mod recovery;
mod repair;
mod site;
mod token;
mod wording;

use lalrpop_util::ParseError;

pub use builder::{Builder, MAX_DEPTH, TooDeep};
pub use characters::{describe_flaw, pasted_replacement};
pub use literals::{Escapes, closing_quote};
pub use site::{Edit, Mend, Site};
pub use token::{Lexeme, Listing, Role, Token, block_comment, keywords, list, scan};

use super::diagnostic::{Diagnostic, Diagnostics};
use super::names::Names;
use super::source::{Source, Span};

/// Tokens as a generated parser takes them.
pub type Tokens<'a, T> = &'a mut dyn Iterator<Item = (u32, T, u32)>;
pub type Parsed<G> = Result<<G as Grammar>::Tree, ParseError<u32, <G as Grammar>::Token, TooDeep>>;

pub trait Grammar: Sized {
    type Token: Token;
    type Tree;

    /// Runs the generated parser.
    fn parse(&self, builder: &mut Builder, tokens: Tokens<Self::Token>) -> Parsed<Self>;

    /// Tokens to put in place of a statement that cannot be mended, so that what follows it still
    /// parses. `opener` begins the block that the statement leads into, if it has one.
    fn stand_in(&self, opener: Option<Self::Token>, depth: usize) -> &'static [Self::Token];

    /// Explains a token that is a mistake wherever it stands, and can simply be left out.
    fn noise(&self, _source: &Source, _lexeme: Lexeme<Self::Token>) -> Option<Diagnostic> {
        None
    }

    /// Recognises a mistake that deserves its own message.
    fn habit(&self, _site: &Site<Self::Token>) -> Option<Mend<Self::Token>> {
        None
    }
}

/// What a text is parsed as.
#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    File,
    /// A REPL entry, which may also be a bare expression.
    Entry,
}

impl Goal {
    /// Puts `prompt` before an entry's tokens. A second start symbol would double the parser.
    pub fn announce<'a, T>(
        self,
        prompt: T,
        source: &Source,
        tokens: Tokens<'a, T>,
    ) -> impl Iterator<Item = (u32, T, u32)> + use<'a, T> {
        let start = source.span().start;
        (self == Goal::Entry).then_some((start, prompt, start)).into_iter().chain(tokens)
    }
}

/// Gives the tree, or one error for each independent mistake.
pub fn parse<G: Grammar>(
    grammar: &G,
    source: &Source,
    names: &mut Names,
    lexemes: impl Iterator<Item = Lexeme<G::Token>> + Clone,
) -> Result<G::Tree, Diagnostics> {
    let lexemes = lexemes.filter(|lexeme| lexeme.token.role() != Role::Comment);
    let mut gate = Floodgate::default();
    let mut tokens = lexemes.clone().take_while(|&lexeme| gate.admit(lexeme)).map(Lexeme::triple);
    let mut builder = Builder::new(source, names, Diagnostics::default());
    let parsed = grammar.parse(&mut builder, &mut tokens);
    if let Some(span) = gate.one_too_many {
        return Err(TooDeep(span).into());
    }
    match parsed {
        Ok(tree) => builder.diagnostics.or_ok(tree),
        Err(ParseError::User { error }) => Err(error.into()),
        Err(_) => Err(recovery::find_mistakes(grammar, source, lexemes)),
    }
}

/// Whether the text is the start of a correct program, and wrong only in stopping too soon.
pub fn ends_early<G: Grammar>(
    grammar: &G,
    source: &Source,
    lexemes: impl Iterator<Item = Lexeme<G::Token>>,
) -> bool {
    let mut tokens = lexemes.filter(|it| it.token.role() != Role::Comment).map(Lexeme::triple);
    let mut names = Names::default();
    let mut builder = Builder::new(source, &mut names, Diagnostics::default());
    match grammar.parse(&mut builder, &mut tokens) {
        Err(ParseError::UnrecognizedEof { .. }) => true,
        Err(ParseError::UnrecognizedToken { token: (start, token, end), .. }) => {
            let text = source.slice(Span::new(start, end));
            start == source.span().end || (token == G::Token::FLAW && text.starts_with("/*"))
        }
        _ => false,
    }
}

/// Refuses a flood of opening brackets or prefix operators at once. The parser would hold all of
/// it before building the first node.
#[derive(Default)]
struct Floodgate {
    open_brackets: u32,
    /// How many tokens in a row have each asked for an operand.
    prefixes: u32,
    one_too_many: Option<Span>,
}

impl Floodgate {
    fn admit<T: Token>(&mut self, lexeme: Lexeme<T>) -> bool {
        let role = lexeme.token.role();
        let weight = role.bracket_weight() + role.block_weight();
        self.open_brackets = self.open_brackets.saturating_add_signed(weight as i32);
        self.prefixes =
            if matches!(role, Role::Operator | Role::Other) { self.prefixes + 1 } else { 0 };
        let is_flood = self.open_brackets.max(self.prefixes) > MAX_DEPTH;
        if is_flood {
            self.one_too_many = Some(lexeme.span);
        }
        !is_flood
    }
}
