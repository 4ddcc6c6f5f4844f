//! Parsing as every language does it: a `logos` lexer feeds a LALRPOP grammar.
//!
//! A correct program is parsed once, straight from the lexer. Only when that fails does `recovery`
//! take over. At each mistake it edits the tokens so that parsing can go on, and so it always ends
//! with a tree. `docs/contributing.md` works through an example.

mod blanks;
mod builder;
mod characters;
mod completion;
mod context;
mod damage;
mod diagnosis;
mod grammar;
mod layout;
mod literals;
mod only_slip;
mod parse;
mod pasted;
mod recovery;
mod site;
mod slips;
#[cfg(test)]
mod tests;
mod token;
mod trial;
mod wording;

pub use builder::{Builder, Goal, MAX_DEPTH, TooDeep};
pub use characters::describe_invalid_text;
pub use diagnosis::Diagnosis;
pub use grammar::{Grammar, ParseResult, Tokens};
pub use literals::{Escapes, closing_quote};
pub use parse::{Parsed, entry_ends_early, parse_entry, parse_file, parse_without_recovery};
pub use pasted::pasted_replacement;
pub use site::ErrorSite;
pub use token::{Lexeme, ListedToken, Listing, Role, Token, block_comment, keywords, list, scan};
