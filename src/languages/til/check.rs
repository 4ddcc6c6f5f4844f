//! Finds what each name means, before anything runs.

use super::ast::{Call, Expr, ExprKind, Program, Stat, StatKind, Variable};
use super::builtins::{BUILTINS, Builtin};
use super::value::Type;
use crate::base::analysis::Findings;
use crate::base::codes;
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::errors;
use crate::base::names::{Ident, Names};
use crate::base::scopes::{Place, Scopes};
use crate::base::source::Span;
use crate::base::suggestion::Suggester;
use crate::base::symbols::{SymbolKind, SymbolTable};
use crate::base::text::quoted;

/// A program in which every name is resolved. The interpreter takes no other.
pub struct Checked<'a>(&'a Program);

impl<'a> Checked<'a> {
    pub fn program(&self) -> &'a Program {
        self.0
    }
}

/// `declared` holds the variables from earlier REPL entries, in their order on the stack.
pub fn check<'a>(
    program: &'a mut Program,
    names: &Names,
    declared: &[Ident],
) -> Result<Checked<'a>, Diagnostics> {
    analyse(program, names, declared).diagnostics.or_ok(Checked(program))
}

pub fn analyse(program: &mut Program, names: &Names, declared: &[Ident]) -> Findings {
    let mut checker = Checker {
        names,
        scopes: Scopes::new(names),
        block_depth: 0,
        symbols: SymbolTable::default(),
        found: Diagnostics::default(),
        suggester: Suggester::default(),
    };
    for ident in declared {
        checker.scopes.declare(ident.name, ident.span);
    }
    checker.stats(&mut program.stats, u32::MAX);
    match &mut program.shown {
        // At the prompt, `write(1)` needs no `;`.
        Some(Expr { kind: ExprKind::Call(call), .. }) => checker.call(call),
        Some(expr) => checker.expr(expr),
        None => {}
    }
    Findings { symbols: checker.symbols, diagnostics: checker.found }
}

struct Checker<'a> {
    names: &'a Names,
    /// Where each variable in scope was declared.
    scopes: Scopes<Span>,
    block_depth: usize,
    symbols: SymbolTable,
    found: Diagnostics,
    suggester: Suggester,
}

impl Checker<'_> {
    /// `end` is the source offset where the variables declared in `stats` go out of scope.
    fn stats(&mut self, stats: &mut [Stat], end: u32) {
        for stat in stats {
            self.stat(stat);
            if let StatKind::Declare(declaration) = &stat.kind {
                self.symbols.set_scope(declaration.ident.span, Span::new(stat.span.end, end));
            }
        }
    }

    fn block(&mut self, stats: &mut [Stat]) {
        let height = self.scopes.height();
        self.block_depth += 1;
        let end = stats.last().map_or(0, |last| last.span.end);
        self.stats(stats, end);
        self.block_depth -= 1;
        self.scopes.truncate(height);
    }

    fn declare(&mut self, ident: Ident, kind: SymbolKind, typ: Option<Type>) -> Place {
        let typ = typ.map(|typ| typ.name().to_owned());
        self.symbols.define(self.names.text(ident.name), ident.span, kind, typ);
        self.scopes.declare(ident.name, ident.span)
    }

    fn stat(&mut self, stat: &mut Stat) {
        match &mut stat.kind {
            StatKind::Declare(declaration) => {
                let kind =
                    if self.block_depth == 0 { SymbolKind::Global } else { SymbolKind::Local };
                self.declare(declaration.ident, kind, declaration.typ);
            }
            StatKind::Assign { target, value } => {
                self.variable(target);
                self.expr(value);
            }
            StatKind::Read(target) => self.variable(target),
            StatKind::Call(call) => self.call(call),
            StatKind::Block(stats) => self.block(stats),
            StatKind::If { condition, then, otherwise } => {
                self.expr(condition);
                self.block(then);
                self.block(otherwise.as_deref_mut().unwrap_or_default());
            }
            StatKind::While { condition, body } => {
                self.expr(condition);
                self.block(body);
            }
            StatKind::For(it) => {
                let height = self.scopes.height();
                self.expr(&mut it.start);
                if self.scopes.find(it.counter.ident.name).is_some() {
                    self.variable(&mut it.counter);
                } else {
                    it.counter.place = self.declare(it.counter.ident, SymbolKind::Local, None);
                    self.symbols.set_scope(it.counter.ident.span, stat.span);
                }
                self.expr(&mut it.bound);
                self.block(&mut it.body);
                self.scopes.truncate(height);
            }
        }
    }

    fn expr(&mut self, expr: &mut Expr) {
        match &mut expr.kind {
            ExprKind::Bool(_) | ExprKind::Int(_) | ExprKind::String(_) | ExprKind::Invalid => {}
            ExprKind::Variable(variable) => self.variable(variable),
            ExprKind::Call(call) => {
                self.call(call);
                if call.builtin.is_some_and(|builtin| !builtin.has_value()) {
                    let message =
                        format!("{} gives no value", self.names.quoted(call.function.name));
                    let error = Diagnostic::error(codes::NO_VALUE, message).at(expr.span);
                    self.found.push(error.help("call it as a statement of its own"));
                }
            }
            ExprKind::Binop(binop) => {
                self.expr(&mut binop.left);
                self.expr(&mut binop.right);
            }
        }
    }

    fn variable(&mut self, Variable { ident, place }: &mut Variable) {
        if let Some((found, &definition)) = self.scopes.find(ident.name) {
            *place = found;
            self.symbols.record_use(definition, ident.span);
            return;
        }
        let text = self.names.text(ident.name);
        let in_scope = self.scopes.names().map(|name| self.names.text(name));
        let declaration = quoted(&format!("var {text};"));
        let fallback = format!("write {declaration} earlier, in this block or one around it");
        let error = errors::undeclared_variable(text, ident.span);
        let known = in_scope.chain(["true", "false"]);
        self.found.push(self.suggester.advise(error, text, known, Some(fallback)));
    }

    fn call(&mut self, call: &mut Call) {
        let (text, span) = (self.names.text(call.function.name), call.function.span);
        call.builtin = Builtin::named(text);
        if let Some(builtin) = call.builtin {
            self.symbols.record_builtin_use(text, span, || Some(builtin.signature().to_owned()));
        }
        match call.builtin.map(Builtin::arity) {
            Some(arity) if arity == call.args.len() => {}
            Some(arity) => {
                self.found.push(errors::argument_count(text, span, arity, call.args.len()))
            }
            None => {
                let known = BUILTINS.map(|(name, _)| name);
                let fallback = format!("the functions are {}", known.join(", "));
                let error = errors::undefined_function(text, span);
                self.found.push(self.suggester.advise(error, text, known, Some(fallback)));
            }
        }
        for arg in &mut call.args {
            self.expr(arg);
        }
    }
}
