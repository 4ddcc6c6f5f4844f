//! Describes each event of a run in a short sentence, for `--trace` and the playground's stepper.

use super::env::Address;
use super::ledger::{Passed, Variable};
use super::observer::{Event, Memory};
use super::operands::Operands;
use super::value::Value;
use crate::base::names::Ident;
use crate::base::source::{Source, Span};
use crate::microc::ast::{Expr, Function, Op, Program, Stmt, StmtKind};

const MAX_SHOWN_CHARACTERS: usize = 60;
/// The most items that are shown of an array that is passed as an argument.
const MAX_SHOWN_ITEMS: usize = 8;

pub struct Narrator<'a> {
    pub program: &'a Program,
    pub source: &'a Source,
    pub memory: Memory<'a>,
    pub operands: &'a Operands,
}

/// How a parameter received its argument, if not by value.
pub enum Origin {
    /// The name of the caller's variable, item or array, which the parameter shares.
    Alias(String),
    /// The name of the variable that the parameter is copied back to.
    CopyOf(String),
    /// The text of an argument that is passed by name.
    Unevaluated(String),
}

impl Narrator<'_> {
    /// The event's span and its description. None for an event that a trace does not show.
    pub fn describe(&self, event: Event) -> Option<(Span, String)> {
        let (program, names) = (self.program, &self.program.names);
        let Memory { store, ledger } = self.memory;
        Some(match event {
            Event::Ended | Event::Evaluated(..) | Event::Fetched(_) => {
                return None;
            }
            Event::Assigned { assignment, address, .. } => {
                let (written, text) = self.target(assignment, address)?;
                let owner = ledger.owner(address);
                let has_that_name = owner.declaration.name() == written.name;
                let whose = match owner.call {
                    Some(call) if has_that_name && call + 1 == ledger.calls.len() => String::new(),
                    None if has_that_name => " (global)".into(),
                    _ => format!(" ({})", self.full_name(address, 0)),
                };
                (written.span, format!("{text} = {}{whose}", store.get(address).show(program)))
            }
            Event::CopiedBack { formal, original, place } => {
                let (name, value) = (names.text(formal.name()), store.get(original).show(program));
                (
                    place,
                    format!("{name} = {value} is copied back to {}", self.full_name(original, 0)),
                )
            }
            Event::UsedByName(formal, actual, value) => {
                let (name, value) = (self.text(formal), value.show(program));
                (formal.span, format!("{name} evaluates {}, which is {value}", self.text(actual)))
            }
            Event::Declared(bind, address) => match store.get(address) {
                Value::Array(_) => (bind.span, program.declared(bind)),
                value => {
                    (bind.span, format!("{} = {}", program.declared(bind), value.show(program)))
                }
            },
            Event::Jumped(stmt) => {
                let is_break = matches!(stmt.kind, StmtKind::Break);
                let text = if is_break { "break ends the loop" } else { "continue ends this turn" };
                (stmt.span, text.to_owned())
            }
            Event::Chose(condition, holds) => {
                let branch = if holds { "first" } else { "second" };
                let (text, holds) = (self.text(condition), self.truth(condition, holds));
                (condition.span, format!("{text} is {holds}, so ?: takes its {branch} branch"))
            }
            Event::Skipped(binop) => {
                let (left, right) = (self.text(&binop.left), self.text(&binop.right));
                (binop.sign, format!("{left} is {}, so {right} is skipped", binop.op == Op::Or))
            }
            Event::Branched(branches, holds) => {
                let outcome = if !holds && branches.otherwise.is_some() { ", so else" } else { "" };
                let (condition, holds) =
                    (&branches.condition, self.truth(&branches.condition, holds));
                (condition.span, format!("if ({}) is {holds}{outcome}", self.text(condition)))
            }
            Event::Looped(stmt, holds) => self.describe_loop(stmt, holds),
            Event::Calling(function, site) => (site, self.describe_call(function)),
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

    /// A condition's result and operands: `false (3 < 3)`. Omits them if they repeat its text.
    fn truth(&self, condition: &Expr, holds: bool) -> String {
        match self.operands.of(condition, self.program, self.memory) {
            Some(values) if values != self.text(condition) => format!("{holds} ({values})"),
            _ => holds.to_string(),
        }
    }

    /// An array's first items, as in ` = [5, 2, 9]`. Empty if the variable is not an array.
    fn first_items(&self, variable: Address) -> String {
        let Value::Array(array) = self.memory.store.get(variable) else { return String::new() };
        let item = |index| self.memory.store.get(Address::Item(array.cell as usize, index));
        let mut items: Vec<_> =
            array.indices().take(MAX_SHOWN_ITEMS).map(|it| item(it).show(self.program)).collect();
        items.extend((array.indices().len() > MAX_SHOWN_ITEMS).then(|| "...".to_owned()));
        format!(" = [{}]", items.join(", "))
    }

    fn describe_loop(&self, stmt: &Stmt, holds: bool) -> (Span, String) {
        let keyword = if matches!(stmt.kind, StmtKind::For(_)) { "for" } else { "while" };
        let Some(condition) = stmt.condition() else {
            return (stmt.span, "for (;;) goes round".into());
        };
        let outcome = if holds { "" } else { ", so the loop ends" };
        let holds = self.truth(condition, holds);
        (condition.span, format!("{keyword} ({}) is {holds}{outcome}", self.text(condition)))
    }

    fn describe_call(&self, function: &Function) -> String {
        let mut bindings = Vec::new();
        for &formal in &self.memory.ledger.variables()[..function.formals.len()] {
            let name = self.program.names.text(formal.declaration.name());
            bindings.push(
                match self.origin(formal, self.memory.ledger.calls.len().checked_sub(1)) {
                    Some(Origin::Alias(original)) => {
                        format!("{name} is {original}{}", self.first_items(formal.address))
                    }
                    Some(Origin::Unevaluated(actual)) => format!("{name} stands for {actual}"),
                    Some(Origin::CopyOf(_)) | None => {
                        format!(
                            "{name} = {}",
                            self.memory.store.get(formal.address).show(self.program)
                        )
                    }
                },
            );
        }
        format!("call {}({})", self.program.names.text(function.name()), bindings.join(", "))
    }

    /// None for a variable with a plain value of its own. `call` indexes the call that declares it.
    pub fn origin(
        &self,
        Variable { declaration, address }: Variable,
        call: Option<usize>,
    ) -> Option<Origin> {
        let Memory { store, ledger } = self.memory;
        Some(match (store.get(address), ledger.passed.get(&address.cell())) {
            (Value::Array(array), _) if array.cell as usize != address.cell() => {
                let rank = self.program.shapes.get(&declaration.ident.span).map_or(1, Vec::len);
                Origin::Alias(self.full_name(array.address(), rank))
            }
            _ if ledger.owner(address).call != call => Origin::Alias(self.full_name(address, 0)),
            (_, Some(Passed::CopyOf(original))) => Origin::CopyOf(self.full_name(*original, 0)),
            (_, Some(Passed::Unevaluated(actual, _))) => Origin::Unevaluated(self.text(actual)),
            (_, None) => return None,
        })
    }

    /// The variable named on the left of an assignment, and the target as text: `x` or `a[3]`.
    pub fn target(&self, assignment: &Expr, address: Address) -> Option<(Ident, String)> {
        let target = assignment.target()?;
        let written = Ident { name: target.root().variable()?.name, span: target.root().span };
        let indices = self.indices(address);
        let own = &indices[indices.len().saturating_sub(target.indices().len())..];
        Some((written, self.program.names.text(written.name).to_owned() + &own.concat()))
    }

    /// Names an address, as in "main's m[1][2]". Drops the last `rank` indices, to name a row.
    fn full_name(&self, address: Address, rank: usize) -> String {
        let (names, ledger, indices) =
            (&self.program.names, self.memory.ledger, self.indices(address));
        let name = names.text(ledger.owner(address).declaration.name());
        let indices = indices[..indices.len().saturating_sub(rank)].concat();
        match ledger.function_of(address) {
            Some(function) => format!("{}'s {name}{indices}", names.text(function)),
            None => format!("the global {name}{indices}"),
        }
    }

    /// The indices that lead from the whole array to the item, each in its brackets.
    fn indices(&self, address: Address) -> Vec<String> {
        let Address::Item(array, position) = address else { return Vec::new() };
        let items = self.memory.store.arrays.items(array);
        let mut cells = items.length();
        let sizes = self.program.shapes.get(&items.declaration.ident.span).cloned();
        let index = |size: u32| {
            cells /= size as usize;
            format!("[{}]", position / cells % size as usize)
        };
        sizes.unwrap_or(vec![items.length() as u32]).into_iter().map(index).collect()
    }

    /// The expression as it is written, on one line, and shortened if it is long.
    pub fn text(&self, expr: &Expr) -> String {
        let text = self.source.slice(expr.span);
        let shown: String = text.chars().take(MAX_SHOWN_CHARACTERS).collect();
        let ellipsis = if shown.len() < text.len() { "..." } else { "" };
        shown.split_whitespace().collect::<Vec<_>>().join(" ") + ellipsis
    }
}
