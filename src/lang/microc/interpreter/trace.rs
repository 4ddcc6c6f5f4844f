//! `--trace`: a line for each call, assignment, branch and return.

use super::observer::{Observed, Observer};
use crate::base::host::Host;
use crate::base::source::{Source, Span};
use crate::base::text::escaped;
use crate::lang::microc::ast::{Assign, Expr, Function, If, Loop, Program, Scope};
use crate::lang::microc::builtins::Builtin;
use crate::lang::microc::value::{Type, Value};

/// Deeper calls are numbered, and indented no further.
const MAX_INDENTED_DEPTH: usize = 20;
const MAX_CONDITION_CHARACTERS: usize = 60;

pub struct Trace<'a> {
    program: &'a Program,
    source: &'a Source,
    depth: usize,
    /// The `return` that is ending the current call.
    pending_return: Option<Span>,
    line_width: usize,
}

impl<'a> Trace<'a> {
    pub fn new(program: &'a Program, source: &'a Source) -> Self {
        let line_width = source.line_of(source.span().end).to_string().len();
        Self { program, source, depth: 0, pending_return: None, line_width }
    }

    fn log(&self, host: &mut Host, span: Span, event: &str) -> Observed {
        let (line, width) = (self.source.line_of(span.start), self.line_width);
        let mut indent = "| ".repeat(self.depth.min(MAX_INDENTED_DEPTH));
        if self.depth > MAX_INDENTED_DEPTH {
            indent += &format!("[depth {}] ", self.depth);
        }
        host.log(&format!("line {line:>width$}: {indent}{}", escaped(event)), span)
    }

    fn log_test(
        &self,
        host: &mut Host,
        keyword: &str,
        test: &Expr,
        holds: bool,
        outcome: &str,
    ) -> Observed {
        let text = self.source.slice(test.span);
        let shown: String = text.chars().take(MAX_CONDITION_CHARACTERS).collect();
        let ellipsis = if shown.len() < text.len() { "..." } else { "" };
        let shown = shown.split_whitespace().collect::<Vec<_>>().join(" ");
        self.log(host, test.span, &format!("{keyword} ({shown}{ellipsis}) is {holds}{outcome}"))
    }
}

impl Observer for Trace<'_> {
    fn calling(
        &mut self,
        host: &mut Host,
        callee: &Function,
        arguments: &[Value],
        site: Span,
    ) -> Observed {
        let names = &self.program.names;
        let bound: Vec<_> = (callee.formals.iter().zip(arguments.iter().rev()))
            .map(|(formal, value)| {
                format!("{} = {}", names.text(formal.name()), value.show(formal.typ))
            })
            .collect();
        self.log(host, site, &format!("call {}({})", names.text(callee.name()), bound.join(", ")))?;
        self.depth += 1;
        Ok(())
    }

    fn printing(
        &mut self,
        host: &mut Host,
        builtin: Builtin,
        value: Value,
        site: Span,
    ) -> Observed {
        self.log(host, site, &format!("call {}({})", builtin.name(), value.show(builtin.formal())))
    }

    fn returning(&mut self, statement: Span) {
        self.pending_return = Some(statement);
    }

    fn returned(&mut self, host: &mut Host, function: &Function, value: Value) -> Observed {
        self.depth -= 1;
        let name = self.program.names.text(function.name());
        let event = match function.header.typ {
            Type::Void => format!("{name} returns"),
            typ => format!("{name} returns {}", value.show(typ)),
        };
        let closing_brace = Span::new(function.span.end - 1, function.span.end);
        let place = self.pending_return.take().unwrap_or(closing_brace);
        self.log(host, place, &event)
    }

    fn assigned(&mut self, host: &mut Host, assign: &Assign, value: Value) -> Observed {
        let name = self.program.names.text(assign.target.name);
        let scope = if assign.scope == Scope::Global { " (global)" } else { "" };
        self.log(host, assign.target.span, &format!("{name} = {}{scope}", value.show(assign.typ)))
    }

    fn branched(&mut self, host: &mut Host, branches: &If, holds: bool) -> Observed {
        let outcome = if !holds && branches.otherwise.is_some() { ", so else" } else { "" };
        self.log_test(host, "if", &branches.condition, holds, outcome)
    }

    fn looped(&mut self, host: &mut Host, parts: &Loop, statement: Span, holds: bool) -> Observed {
        let keyword = if self.source.slice(statement).starts_with("for") { "for" } else { "while" };
        match &parts.condition {
            Some(test) => self.log_test(
                host,
                keyword,
                test,
                holds,
                if holds { "" } else { ", so the loop ends" },
            ),
            None => self.log(host, statement, "for (;;) goes round"),
        }
    }
}
