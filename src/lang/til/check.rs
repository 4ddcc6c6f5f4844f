//! Finds what each name means, before anything runs.

use super::ast::{Call, Expr, ExprKind, Program, Stat, StatKind, Variable};
use super::builtins::{BUILTINS, Builtin};
use super::codes;
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::errors;
use crate::base::names::{Name, Names};
use crate::base::scopes::Scopes;
use crate::base::suggestion::Suggester;
use crate::base::text::quoted;

/// `declared` is what is in scope already, in order of place.
pub fn check(program: &mut Program, names: &Names, declared: &[Name]) -> Diagnostics {
    let mut checker = Checker {
        names,
        scopes: Scopes::new(names),
        found: Diagnostics::default(),
        suggester: Suggester::default(),
    };
    for &name in declared {
        checker.scopes.declare(name, ());
    }
    program.stats.iter_mut().for_each(|stat| checker.stat(stat));
    match &mut program.shown {
        // At the prompt, `write(1)` needs no `;`.
        Some(Expr { kind: ExprKind::Call(call), .. }) => checker.call(call),
        Some(expr) => checker.expr(expr),
        None => {}
    }
    checker.found
}

struct Checker<'a> {
    names: &'a Names,
    scopes: Scopes<()>,
    found: Diagnostics,
    suggester: Suggester,
}

impl Checker<'_> {
    fn block(&mut self, stats: &mut [Stat]) {
        let height = self.scopes.height();
        stats.iter_mut().for_each(|stat| self.stat(stat));
        self.scopes.truncate(height);
    }

    fn stat(&mut self, stat: &mut Stat) {
        match &mut stat.kind {
            StatKind::Declare(declaration) => drop(self.scopes.declare(declaration.ident.name, ())),
            StatKind::Assign { target, value } => {
                self.variable(target);
                self.expr(value);
            }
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
                let (height, name) = (self.scopes.height(), it.counter.ident.name);
                self.expr(&mut it.start);
                let outer = self.scopes.find(name).map(|(place, ())| place);
                it.counter.place = outer.unwrap_or_else(|| self.scopes.declare(name, ()));
                self.expr(&mut it.bound);
                self.block(&mut it.body);
                self.scopes.truncate(height);
            }
        }
    }

    fn expr(&mut self, expr: &mut Expr) {
        match &mut expr.kind {
            ExprKind::Bool(_) | ExprKind::Int(_) | ExprKind::String(_) => {}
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
        if let Some((found, ())) = self.scopes.find(ident.name) {
            return *place = found;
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
        call.args.iter_mut().for_each(|arg| self.expr(arg));
    }
}
