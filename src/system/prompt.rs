//! Line editing at a terminal, with history and completion.

use std::collections::VecDeque;
use std::io::{self, IsTerminal};

use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::history::DefaultHistory;
use rustyline::{CompletionType, Config, Context, Editor};

use super::failure::Failure;
use super::files::STDIN;

pub enum Line {
    Text(String),
    /// Ctrl-C.
    Cancelled,
    End,
}

pub struct Prompt {
    editor: Editor<Words, DefaultHistory>,
    /// The unread lines of a text that was pasted or recalled from the history.
    waiting: VecDeque<String>,
}

impl Prompt {
    /// Line editing needs escape codes, so it is off for a dumb terminal or redirected output.
    pub fn is_possible() -> bool {
        let terminal = std::env::var("TERM").unwrap_or_default().to_lowercase();
        io::stdout().is_terminal() && !matches!(terminal.as_str(), "dumb" | "emacs" | "cons25")
    }

    pub fn new() -> Result<Self, Failure> {
        let config = Config::builder().completion_type(CompletionType::List).build();
        Ok(Self { editor: Editor::with_config(config).map_err(failure)?, waiting: VecDeque::new() })
    }

    pub fn has_waiting_line(&self) -> bool {
        !self.waiting.is_empty()
    }

    /// Lets the up arrow bring back a whole entry, however many lines it has.
    pub fn remember(&mut self, entry: &str) {
        // A history in memory cannot fail.
        let _ = self.editor.add_history_entry(entry);
    }

    pub fn read(&mut self, prompt: &str, mut words: Vec<String>) -> Result<Line, Failure> {
        if let Some(line) = self.waiting.pop_front() {
            return Ok(Line::Text(line));
        }
        words.sort();
        words.dedup();
        self.editor.set_helper(Some(Words(words)));
        match self.editor.readline(prompt) {
            Ok(text) => {
                self.waiting = text.lines().map(str::to_owned).collect();
                Ok(Line::Text(self.waiting.pop_front().unwrap_or_default()))
            }
            Err(ReadlineError::Interrupted) => Ok(Line::Cancelled),
            Err(ReadlineError::Eof) => Ok(Line::End),
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                Ok(Line::Cancelled)
            }
            Err(error) => Err(failure(error)),
        }
    }
}

fn failure(error: ReadlineError) -> Failure {
    Failure::Read(STDIN.into(), io::Error::other(error))
}

struct Words(Vec<String>);

impl Completer for Words {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let before = line[..cursor]
            .trim_end_matches(|it: char| it.is_alphanumeric() || matches!(it, '_' | '#'));
        let start = if before == ":" { 0 } else { before.len() };
        let typed = &line[start..cursor];
        if typed.is_empty() {
            return Ok((start, vec!["  ".to_owned()]));
        }
        Ok((start, self.0.iter().filter(|word| word.starts_with(typed)).cloned().collect()))
    }
}

impl rustyline::hint::Hinter for Words {
    type Hint = String;
}

impl rustyline::highlight::Highlighter for Words {}

impl rustyline::validate::Validator for Words {}

impl rustyline::Helper for Words {}
