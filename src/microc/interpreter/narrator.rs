//! Says in a few words what has just happened in a run.

use std::rc::Rc;

use super::env::{Home, Storage, Variable};
use super::observer::Event;
use crate::base::names::Ident;
use crate::base::source::{Source, Span};
use crate::microc::ast::{Expr, Function, Op, Program, Stmt, StmtKind};

const MAX_SHOWN_CHARACTERS: usize = 60;

pub struct Narrator<'a> {
    pub program: &'a Program,
    pub source: &'a Source,
}

impl Narrator<'_> {
    /// The place of the event, and what to say of it.
    pub fn describe(&self, event: Event) -> Option<(Span, String)> {
        let (program, names) = (self.program, &self.program.names);
        Some(match event {
            Event::Started(_) | Event::Evaluated(..) | Event::Fetched(_) | Event::Left(_) => {
                return None;
            }
            Event::Assigned { assignment, home, is_own } => {
                let (written, text) = self.target(assignment, home)?;
                let has_that_name = home.variable.declaration.name() == written.name;
                let whose = match home.variable.owner {
                    _ if is_own && has_that_name => String::new(),
                    None if has_that_name => " (global)".into(),
                    _ => format!(" ({})", self.full_name(home)),
                };
                (written.span, format!("{text} = {}{whose}", home.get().show(program)))
            }
            Event::CopiedBack(formal, original, place) => {
                let (name, value) = (names.text(formal.declaration.name()), formal.value()?);
                let (value, original) = (value.show(program), self.full_name(original));
                (place, format!("{name} = {value} is copied back to {original}"))
            }
            Event::UsedByName(formal, actual, value) => {
                let (name, value) = (self.text(formal), value.show(program));
                (formal.span, format!("{name} evaluates {}, which is {value}", self.text(actual)))
            }
            Event::Declared(variable) => {
                let bind = variable.declaration;
                let value = variable
                    .value()
                    .filter(|_| bind.length.is_none())
                    .map(|it| format!(" = {}", it.show(program)));
                (bind.span, program.declared(bind) + &value.unwrap_or_default())
            }
            Event::Jumped(stmt) => {
                let is_break = matches!(stmt.kind, StmtKind::Break);
                let text = if is_break { "break ends the loop" } else { "continue ends this turn" };
                (stmt.span, text.to_owned())
            }
            Event::Chose(condition, holds) => {
                let branch = if holds { "first" } else { "second" };
                let text = self.text(condition);
                (condition.span, format!("{text} is {holds}, so ?: takes its {branch} branch"))
            }
            Event::Skipped(binop) => {
                let (left, right) = (self.text(&binop.left), self.text(&binop.right));
                (binop.sign, format!("{left} is {}, so {right} is skipped", binop.op == Op::Or))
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
                let text =
                    format!("{} returns {}", names.text(function.name()), value.show(program));
                (place, text.trim_end().to_owned())
            }
            Event::Printing(builtin, value, site) => {
                (site, format!("call {}({})", builtin.name(), value.show(program)))
            }
        })
    }

    fn describe_loop(&self, stmt: &Stmt, holds: bool) -> (Span, String) {
        let keyword = if matches!(stmt.kind, StmtKind::For(_)) { "for" } else { "while" };
        let Some(condition) = stmt.condition() else {
            return (stmt.span, "for (;;) goes round".into());
        };
        let outcome = if holds { "" } else { ", so the loop ends" };
        (condition.span, format!("{keyword} ({}) is {holds}{outcome}", self.text(condition)))
    }

    fn describe_call(&self, function: &Function, variables: &[Rc<Variable>]) -> String {
        let mut bindings = Vec::new();
        for formal in &variables[..function.formals.len()] {
            let name = self.program.names.text(formal.declaration.name());
            bindings.push(match &formal.storage {
                Storage::Own(cell) | Storage::Copy(cell, _) => {
                    format!("{name} = {}", cell.get().show(self.program))
                }
                Storage::Alias(original) => format!("{name} is {}", self.full_name(original)),
                Storage::Items(_) => name.to_owned(),
                Storage::Unevaluated(actual, _) => {
                    format!("{name} stands for {}", self.text(actual))
                }
            });
        }
        format!("call {}({})", self.program.names.text(function.name()), bindings.join(", "))
    }

    /// The name that an assignment is written with, and its target as `x` or `a[3]`.
    pub fn target(&self, assignment: &Expr, home: &Home) -> Option<(Ident, String)> {
        let target = assignment.target()?;
        let written = Ident { name: target.root().variable()?.name, span: target.root().span };
        let indices = self.indices(home);
        let own = &indices[indices.len().saturating_sub(target.indices().len())..];
        Some((written, self.program.names.text(written.name).to_owned() + &own.concat()))
    }

    pub fn full_name(&self, home: &Home) -> String {
        let variable = &home.variable;
        let name = self.program.names.text(variable.declaration.name()).to_owned()
            + &self.indices(home).concat();
        match variable.owner {
            Some(owner) => format!("{}'s {name}", self.program.names.text(owner.function)),
            None => format!("the global {name}"),
        }
    }

    /// Those that lead from the whole array to the item or the row, each in its brackets.
    fn indices(&self, home: &Home) -> Vec<String> {
        let Some(cell) = home.index else { return Vec::new() };
        let sizes = self.program.shapes.get(&home.variable.declaration.ident.span);
        let (mut cells, mut indices) = (home.variable.length(), Vec::new());
        for &size in sizes.unwrap_or(&vec![cells as u32]) {
            if indices.is_empty() || cells > home.row_length.unwrap_or(1) || size == 1 {
                cells /= size as usize;
                indices.push(format!("[{}]", cell / cells % size as usize));
            }
        }
        indices
    }

    /// The expression as it is written, on one line, and shortened if it is long.
    pub fn text(&self, expr: &Expr) -> String {
        let text = self.source.slice(expr.span);
        let shown: String = text.chars().take(MAX_SHOWN_CHARACTERS).collect();
        let ellipsis = if shown.len() < text.len() { "..." } else { "" };
        shown.split_whitespace().collect::<Vec<_>>().join(" ") + ellipsis
    }
}
