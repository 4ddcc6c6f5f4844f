//! Says in a few words what has just happened in a run.

use super::env::{Storage, Variable};
use super::observer::Event;
use crate::base::names::Names;
use crate::base::source::{Source, Span};
use crate::lang::microc::syntax::ast::{Expr, Function, Stmt, StmtKind};

const MAX_SHOWN_CHARACTERS: usize = 60;

pub struct Narrator<'a> {
    pub names: &'a Names,
    pub source: &'a Source,
}

impl Narrator<'_> {
    /// The place of the event, and what to say of it.
    pub fn describe(&self, event: Event) -> Option<(Span, String)> {
        Some(match event {
            Event::Started(_) | Event::Evaluated(..) => return None,
            Event::Assigned { assign, variable, value, is_own } => {
                let name = self.names.text(assign.target.name);
                let whose = match variable.owner {
                    _ if is_own => String::new(),
                    None if variable.declaration.name() == assign.target.name => " (global)".into(),
                    _ => format!(" ({})", self.full_name(variable)),
                };
                (assign.target.span, format!("{name} = {value}{whose}"))
            }
            Event::CopiedBack(formal, original, place) => {
                let (name, value) = (self.names.text(formal.declaration.name()), formal.value()?);
                (place, format!("{name} = {value} is copied back to {}", self.full_name(original)))
            }
            Event::UsedByName(formal, actual, value) => {
                let name = self.names.text(formal.name);
                (formal.span, format!("{name} evaluates {}, which is {value}", self.text(actual)))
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

    fn describe_call(&self, function: &Function, variables: &[Variable]) -> String {
        let mut bindings = Vec::new();
        for formal in &variables[..function.formals.len()] {
            let name = self.names.text(formal.declaration.name());
            bindings.push(match &formal.storage {
                Storage::Own(cell) | Storage::Copy(cell, _) => format!("{name} = {}", cell.get()),
                Storage::Alias(original) => format!("{name} is {}", self.full_name(original)),
                Storage::Unevaluated(actual, _) => {
                    format!("{name} stands for {}", self.text(actual))
                }
            });
        }
        format!("call {}({})", self.names.text(function.name()), bindings.join(", "))
    }

    pub fn full_name(&self, variable: &Variable) -> String {
        let name = self.names.text(variable.declaration.name());
        match variable.owner {
            Some(function) => format!("{}'s {name}", self.names.text(function)),
            None => format!("the global {name}"),
        }
    }

    /// The expression as it is written, on one line, and shortened if it is long.
    pub fn text(&self, expr: &Expr) -> String {
        let text = self.source.slice(expr.span);
        let shown: String = text.chars().take(MAX_SHOWN_CHARACTERS).collect();
        let ellipsis = if shown.len() < text.len() { "..." } else { "" };
        shown.split_whitespace().collect::<Vec<_>>().join(" ") + ellipsis
    }
}
