//! Writes instructions into basic blocks, as LLVM's `IRBuilder` does.

use crate::base::source::{Source, Span};
use crate::base::text::escaped;
use crate::base::translation::Translation;

const MAX_COMMENT_CHARACTERS: usize = 90;

pub struct Builder<'a> {
    source: &'a Source,
    output: Translation,
    /// How many registers (`%t1`, `%t2`, ...) the current function has used.
    registers: usize,
    numbered_statements: usize,
    /// The label of the block that is being written.
    block: String,
    /// False from a block's `ret` or `br` until the next block begins.
    is_reachable: bool,
    /// The source line that the latest comment shows.
    shown_line: usize,
}

impl<'a> Builder<'a> {
    pub fn new(source: &'a Source) -> Self {
        Self {
            source,
            output: Translation::default(),
            registers: 0,
            numbered_statements: 0,
            block: String::new(),
            is_reachable: false,
            shown_line: 0,
        }
    }

    pub fn finish(self) -> Translation {
        self.output
    }

    pub fn text(&mut self, text: &str) {
        self.output.push_text(text);
    }

    pub fn top_level(&mut self, text: String, origin: Span) {
        self.show_source_line(origin, "");
        self.output.push(text, origin);
    }

    pub fn begin_function(&mut self, header: &str, origin: Span) {
        (self.registers, self.numbered_statements) = (0, 0);
        self.top_level(format!("{header} {{"), origin);
        self.text("entry:");
        self.block = "entry".to_owned();
        self.is_reachable = true;
    }

    /// Returns a new number for one `if` or loop, to make its labels unique within the function.
    pub fn number_statement(&mut self) -> usize {
        self.numbered_statements += 1;
        self.numbered_statements
    }

    pub fn begin_block(&mut self, label: &str, origin: Span) {
        self.text("\n");
        self.output.push(format!("{label}:"), origin);
        self.block = label.to_owned();
        self.is_reachable = true;
        self.shown_line = 0;
    }

    pub fn current_block(&self) -> String {
        self.block.clone()
    }

    pub fn is_reachable(&self) -> bool {
        self.is_reachable
    }

    pub fn emit(&mut self, instruction: String, origin: Span) {
        self.show_source_line(origin, "  ");
        self.output.push(format!("  {instruction}"), origin);
    }

    /// Emits an instruction that has a result, and gives the new register that holds it.
    pub fn compute(&mut self, instruction: String, origin: Span) -> String {
        self.registers += 1;
        let register = format!("%t{}", self.registers);
        self.emit(format!("{register} = {instruction}"), origin);
        register
    }

    /// Ends the block with its one `ret` or `br`.
    pub fn terminate(&mut self, instruction: String, origin: Span) {
        self.emit(instruction, origin);
        self.is_reachable = false;
    }

    /// Emits a `br` to `label`, unless the block has already ended, for example with a `ret`.
    pub fn jump(&mut self, label: &str, origin: Span) {
        if self.is_reachable {
            self.output.push(format!("  br label %{label}"), origin);
            self.is_reachable = false;
        }
    }

    fn show_source_line(&mut self, origin: Span, indent: &str) {
        let line = self.source.line_of(origin.start);
        if line == self.shown_line {
            return;
        }
        self.shown_line = line;
        let span = self.source.line_span(line);
        let text = self.source.slice(span).trim();
        let shown: String = text.chars().take(MAX_COMMENT_CHARACTERS).collect();
        let ellipsis = if shown.len() < text.len() { "..." } else { "" };
        self.output.push(format!("{indent}; line {line}: {}{ellipsis}", escaped(&shown)), span);
    }
}
