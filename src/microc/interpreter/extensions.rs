//! Runs the features that extend the course's MicroC. `eval` and `exec` call in here for each one.
//!
//! `#[inline(never)]` keeps the recursive `eval` and `exec` small, since a browser's stack is short.

use super::env::{Address, Env};
use super::items::Items;
use super::observer::Event;
use super::value::{Array, Value};
use super::{Interpreter, Unwind};
use crate::base::fault::Fault;
use crate::microc::ast::{
    Assign, Binop, Conditional, Declaration, Expr, Increment, Item, Stmt, StmtKind,
};
use crate::microc::check::errors;
use crate::microc::features::Extension;

impl<'a> Interpreter<'a, '_> {
    pub(super) fn may_short_circuit(&self, binop: &Binop) -> bool {
        binop.op.is_logical() && self.program.features.has(Extension::ShortCircuit)
    }

    #[inline(never)]
    pub(super) fn short_circuit(
        &mut self,
        binop: &'a Binop,
        env: &Env<'a>,
    ) -> Result<Value, Fault> {
        let left = self.eval(&binop.left, env)?;
        if binop.op.is_decided_by(left.is_true()) {
            self.watch(Event::Skipped(binop))?;
            return Ok(left);
        }
        self.eval(&binop.right, env)
    }

    #[inline(never)]
    pub(super) fn conditional(
        &mut self,
        choice: &'a Conditional,
        env: &Env<'a>,
    ) -> Result<Value, Fault> {
        let holds = self.eval(&choice.condition, env)?.is_true();
        self.watch(Event::Chose(&choice.condition, holds))?;
        self.eval(if holds { &choice.then } else { &choice.otherwise }, env)
    }

    /// `a[i]` is the value of an item. In an array of arrays, `m[i]` is a row, which is an array itself.
    #[inline(never)]
    pub(super) fn eval_item(
        &mut self,
        item: &'a Item,
        expr: &Expr,
        env: &Env<'a>,
    ) -> Result<Value, Fault> {
        let part = self.part(item, env)?;
        if expr.is_array() { Ok(Value::Array(part)) } else { self.fetch(part.address()) }
    }

    #[inline(never)]
    pub(super) fn address_of_item(
        &mut self,
        target: &'a Expr,
        env: &Env<'a>,
    ) -> Result<Address, Fault> {
        let item = target.item().expect("only a variable or an item has an address");
        Ok(self.part(item, env)?.address())
    }

    /// The part of an array that an index picks: one item, or one row of `stride` items.
    fn part(&mut self, item: &'a Item, env: &Env<'a>) -> Result<Array, Fault> {
        let Value::Array(array) = self.eval(&item.array, env)? else {
            unreachable!("only an array has items")
        };
        let index = self.eval(&item.index, env)?.bits().0;
        let count = item.array.item().map_or(array.length, |row| row.stride) / item.stride;
        if !(0..count.into()).contains(&index) {
            let declaration = self.ledger.owner(array.address()).declaration;
            return Err(errors::index_out_of_range(
                declaration,
                count as usize,
                index,
                item.index.span,
            ));
        }
        let skipped = index as u32 * item.stride;
        let may_overrun = self.program.features.edition.lets_rows_overrun();
        let length = if may_overrun { array.length - skipped } else { item.stride };
        Ok(Array { first: array.first + skipped, length, ..array })
    }

    /// `a[i] = e` and `x += e`. The target's address is computed before `e`, and only once, so
    /// `a[f()] += 1` calls `f` once.
    #[inline(never)]
    pub(super) fn assign_in_place(
        &mut self,
        assign: &'a Assign,
        expr: &Expr,
        env: &Env<'a>,
    ) -> Result<Value, Fault> {
        let address = self.address_of(&assign.target, env)?;
        let mut value = self.eval(&assign.value, env)?;
        if let Some(operation) = expr.operation() {
            let old = self.fetch(address)?.converted(assign.target.converted, expr.span)?;
            value = self.operators.binary(operation.into(), old, value)?;
            value = value.converted(assign.target.typ, expr.span)?;
        }
        self.assign(address, value, expr)?;
        Ok(value)
    }

    /// `++x` evaluates to the new value, and `x++` to the old one.
    #[inline(never)]
    pub(super) fn increment(
        &mut self,
        increment: &'a Increment,
        expr: &Expr,
        env: &Env<'a>,
    ) -> Result<Value, Fault> {
        let address = self.address_of(&increment.target, env)?;
        let old = self.fetch(address)?;
        let new = self.operators.binary(increment.into(), old, Value::Int(1))?;
        self.assign(address, new, expr)?;
        Ok(if increment.is_prefix { new } else { old })
    }

    fn fetch(&mut self, address: Address) -> Result<Value, Fault> {
        self.watch(Event::Fetched(address))?;
        Ok(self.store.get(address))
    }

    /// Each time a declaration runs, its variables start at zero and then get their initial values.
    #[inline(never)]
    pub(super) fn exec_declaration(
        &mut self,
        declaration: &'a Declaration,
        env: &mut Env<'a>,
    ) -> Result<(), Fault> {
        for local in &declaration.declarators {
            let is_array = local.bind.length.is_some();
            let address = match is_array {
                true => self.store.allocate_array(Items::new(&local.bind)?),
                false => self.store.allocate(Value::zero(local.bind.typ)),
            };
            self.declare(&local.bind, address, env);
            for (position, value) in local.values() {
                let value = self.eval(value, env)?;
                self.store.set(
                    if is_array {
                        Address::Item(address.cell(), position as usize)
                    } else {
                        address
                    },
                    value,
                );
            }
            self.watch(Event::Declared(&local.bind, address))?;
        }
        Ok(())
    }

    /// Runs a block or a loop, then drops the variables it declared and restores any they shadowed.
    pub(super) fn scoped(
        &mut self,
        stmt: &'a Stmt,
        env: &mut Env<'a>,
        run: impl FnOnce(&mut Self, &mut Env<'a>) -> Result<(), Unwind>,
    ) -> Result<(), Unwind> {
        let counter =
            if let StmtKind::For(parts) = &stmt.kind { parts.declaration() } else { None };
        let declarations = stmt.stmts().filter_map(Stmt::declaration).chain(counter);
        let names = declarations.flat_map(|it| &it.declarators).map(|local| local.bind.name());
        let hidden: Vec<_> = names.map(|name| (name, env.locals.get(&name).copied())).collect();
        let (size_before, variable_count) = (self.store.size(), self.ledger.variables().len());
        let result = run(self, env);
        // After a run-time error, the variables stay for the stepper to show.
        if !hidden.is_empty() && !matches!(result, Err(Unwind::Fault(_))) {
            for (name, address) in hidden {
                match address {
                    Some(address) => env.locals.insert(name, address),
                    None => env.locals.remove(&name),
                };
            }
            self.ledger.keep_variables(variable_count);
            self.store.shrink_to(size_before);
            self.ledger.shrink_to(size_before);
        }
        result
    }

    pub(super) fn jump(&mut self, stmt: &Stmt, jump: Unwind) -> Result<(), Unwind> {
        self.watch(Event::Jumped(stmt))?;
        Err(jump)
    }
}
