//! The tokens accepted so far, and a summary of them.
//!
//! A generated parser cannot be resumed, so each trial of a repair parses from the start. Finished
//! statements make no difference to what may come next. Leaving them out keeps trials short.

use super::layout;
use super::token::{Lexeme, Role, Token};
use crate::base::source::{Source, Span};

pub struct Context<T> {
    pub accepted: Vec<Lexeme<T>>,
    /// `accepted` without its finished statements. It brings a parser to the same state.
    pub summary: Vec<Lexeme<T>>,
    pub blocks: Vec<OpenBlock>,
    /// The first opener whose closer is indented less, and so was meant for an outer block.
    pub misaligned_block: Option<Span>,
    /// The unclosed brackets of the current statement.
    pub brackets: Vec<Span>,
    statement_length: usize,
    source_start: u32,
}

pub struct OpenBlock {
    pub opener: Span,
    /// The index in `Context::summary` at which the block's statements start.
    body: usize,
}

impl<T: Token> Context<T> {
    pub fn new(source: &Source) -> Self {
        Self {
            accepted: Vec::new(),
            summary: Vec::new(),
            blocks: Vec::new(),
            misaligned_block: None,
            brackets: Vec::new(),
            statement_length: 0,
            source_start: source.span().start,
        }
    }

    /// The tokens since the last statement or block began or ended.
    pub fn statement(&self) -> &[Lexeme<T>] {
        &self.accepted[self.accepted.len() - self.statement_length..]
    }

    /// The last accepted token that recovery did not insert.
    pub fn previous(&self) -> Option<Lexeme<T>> {
        self.accepted.iter().rev().find(|lexeme| !lexeme.span.is_empty()).copied()
    }

    /// Where a new token would stand. Inserted tokens count, so that offsets never go backwards.
    pub fn end(&self) -> u32 {
        self.accepted.last().map_or(self.source_start, |last| last.span.end)
    }

    pub fn push(&mut self, source: &Source, lexeme: Lexeme<T>) {
        debug_assert!(self.accepted.last().is_none_or(|last| last.span.end <= lexeme.span.start));
        let role = lexeme.token.role();
        if role == Role::DeclarationStart {
            self.statement_length = 0;
        }
        if self.statement_length == 0 && role != Role::Continuation {
            self.summary.truncate(self.blocks.last().map_or(0, |block| block.body));
        }
        self.accepted.push(lexeme);
        self.summary.push(lexeme);
        self.statement_length += 1;
        let body = self.summary.len();
        match role {
            Role::OpenBlock => self.blocks.push(OpenBlock { opener: lexeme.span, body }),
            Role::NextBlock => {
                if let Some(block) = self.blocks.last_mut() {
                    block.body = body;
                }
            }
            Role::CloseBlock => self.close_block(source, lexeme.span),
            Role::Terminator if self.brackets.is_empty() => {}
            _ => return self.track_bracket(lexeme),
        }
        self.statement_length = 0;
    }

    pub fn end_statement(&mut self) {
        self.statement_length = 0;
    }

    /// Takes back the last `count` tokens of the current statement.
    pub fn take_back(&mut self, count: usize) -> Vec<Lexeme<T>> {
        let count = count.min(self.statement_length);
        self.statement_length -= count;
        self.summary.truncate(self.summary.len() - count);
        let taken = self.accepted.split_off(self.accepted.len() - count);
        if count > 0 {
            self.brackets.clear();
            for index in self.accepted.len() - self.statement_length..self.accepted.len() {
                self.track_bracket(self.accepted[index]);
            }
        }
        taken
    }

    fn track_bracket(&mut self, lexeme: Lexeme<T>) {
        match lexeme.token.role() {
            Role::Open => self.brackets.push(lexeme.span),
            Role::Close => {
                self.brackets.pop();
            }
            _ => {}
        }
    }

    fn close_block(&mut self, source: &Source, closer: Span) {
        let Some(block) = self.blocks.pop() else { return };
        if self.blocks.is_empty() && closer.is_empty() {
            self.misaligned_block = None;
        } else if !self.blocks.is_empty()
            && indentation(source, closer) < indentation(source, block.opener)
        {
            self.misaligned_block.get_or_insert(block.opener);
        }
    }
}

fn indentation(source: &Source, span: Span) -> usize {
    layout::indentation(source.slice(source.line_span(source.line_of(span.start))))
}
