//! `--trace`: a line for each call, assignment, branch and return.

use super::observer::{Event, Observer};
use super::value::Value;
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::names::Names;
use crate::base::source::{Source, Span};
use crate::base::text::escaped;
use crate::lang::microc::ast::{Expr, Function, Scope, Stmt, StmtKind};

/// Deeper calls are numbered, and indented no further.
const MAX_INDENTED_DEPTH: usize = 20;
const MAX_SHOWN_CHARACTERS: usize = 60;

pub struct Trace<'a> {
    names: &'a Names,
    source: &'a Source,
    depth: usize,
    line_width: usize,
}

impl<'a> Trace<'a> {
    pub fn new(names: &'a Names, source: &'a Source) -> Self {
        let line_width = source.line_of(source.span().end).to_string().len();
        Self { names, source, depth: 0, line_width }
    }

    /// The place of the event, and what to say of it.
    fn describe(&self, event: Event) -> Option<(Span, String)> {
        Some(match event {
            Event::Evaluated(..) => return None,
            Event::Assigned(assign, value) => {
                let name = self.names.text(assign.target.name);
                let scope = if assign.scope == Scope::Global { " (global)" } else { "" };
                (assign.target.span, format!("{name} = {value}{scope}"))
            }
            Event::Branched(branches, holds) => {
                let outcome = if !holds && branches.otherwise.is_some() { ", so else" } else { "" };
                let condition = &branches.condition;
                (condition.span, format!("if ({}) is {holds}{outcome}", self.text(condition)))
            }
            Event::Looped(stmt, holds) => self.describe_loop(stmt, holds),
            Event::Calling(function, arguments, site) => {
                (site, self.describe_call(function, arguments))
            }
            Event::Returned(function, value, place) => {
                let text = format!("{} returns {value}", self.names.text(function.name()));
                (place, text.trim_end().to_owned())
            }
            Event::Printing(builtin, value, site) => {
                (site, format!("call {}({value})", builtin.name()))
            }
        })
    }

    fn describe_loop(&self, stmt: &Stmt, holds: bool) -> (Span, String) {
        let (keyword, condition) = match &stmt.kind {
            StmtKind::For(parts) => ("for", parts.condition.as_ref()),
            _ => ("while", stmt.exprs().next()),
        };
        let Some(condition) = condition else { return (stmt.span, "for (;;) goes round".into()) };
        let outcome = if holds { "" } else { ", so the loop ends" };
        (condition.span, format!("{keyword} ({}) is {holds}{outcome}", self.text(condition)))
    }

    fn describe_call(&self, function: &Function, arguments: &[Value]) -> String {
        let mut bindings = Vec::new();
        for (formal, value) in function.formals.iter().zip(arguments) {
            bindings.push(format!("{} = {value}", self.names.text(formal.name())));
        }
        format!("call {}({})", self.names.text(function.name()), bindings.join(", "))
    }

    /// The expression as it is written, on one line, and shortened if it is long.
    fn text(&self, expr: &Expr) -> String {
        let text = self.source.slice(expr.span);
        let shown: String = text.chars().take(MAX_SHOWN_CHARACTERS).collect();
        let ellipsis = if shown.len() < text.len() { "..." } else { "" };
        shown.split_whitespace().collect::<Vec<_>>().join(" ") + ellipsis
    }
}

impl Observer for Trace<'_> {
    fn observe(&mut self, event: Event, host: &mut Host) -> Result<(), Fault> {
        let Some((span, text)) = self.describe(event) else { return Ok(()) };
        if let Event::Returned(..) = event {
            self.depth -= 1;
        }
        let mut indent = "| ".repeat(self.depth.min(MAX_INDENTED_DEPTH));
        if self.depth > MAX_INDENTED_DEPTH {
            indent += &format!("[depth {}] ", self.depth);
        }
        if let Event::Calling(..) = event {
            self.depth += 1;
        }
        let (line, width) = (self.source.line_of(span.start), self.line_width);
        host.log(&format!("line {line:>width$}: {indent}{}", escaped(&text)), span)
    }
}
