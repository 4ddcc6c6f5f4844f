//! Random expressions in C, each made together with a closure that computes its value.

use super::{Generator, Piece, Variable, piece};

fn apply(operator: &str, left: i32, right: i32) -> i32 {
    match operator {
        "+" => left.wrapping_add(right),
        "-" => left.wrapping_sub(right),
        "*" => left.wrapping_mul(right),
        "/" => left / right,
        "%" => left % right,
        "<" => i32::from(left < right),
        "==" => i32::from(left == right),
        _ => right,
    }
}

impl Generator {
    fn literal(&mut self, least: i64) -> Piece {
        let value = self.random.within(least..=9) as i32;
        piece(value.to_string(), move |_| value)
    }

    fn binary(&mut self, left: Piece, operator: &'static str, right: Piece) -> Piece {
        let binds_tightly = |text: &str| !text.contains(' ');
        let is_product = |text: &str| !text.contains(['+', '-', '<', '=', '&', '|']);
        let is_sum = ["+", "-"].contains(&operator);
        let wrap =
            |text: &str, is_bare: bool| if is_bare { text.to_owned() } else { format!("({text})") };
        let left_text = wrap(&left.text, binds_tightly(&left.text) || is_product(&left.text));
        let right_text =
            wrap(&right.text, binds_tightly(&right.text) || (is_sum && is_product(&right.text)));
        piece(format!("{left_text} {operator} {right_text}"), move |state| {
            let left = (left.run)(state);
            apply(operator, left, (right.run)(state))
        })
    }

    pub(super) fn operator_and_operand(
        &mut self,
        depth: usize,
        avoided: &[&str],
    ) -> (&'static str, Piece) {
        match self.random.one_of(["+", "-", "*", "/", "%", "%"]) {
            operator @ ("/" | "%") if self.random.chance(25) => {
                let [inner, three, five] =
                    [self.pure(depth, avoided), piece("3".into(), |_| 3), piece("5".into(), |_| 5)];
                let small = self.binary(inner, "%", three);
                (operator, self.binary(small, "+", five))
            }
            operator @ ("/" | "%") => (operator, self.literal(1)),
            operator => (operator, self.pure(depth, avoided)),
        }
    }

    /// An expression with no side effect, which reads none of the `avoided` variables.
    fn pure(&mut self, depth: usize, avoided: &[&str]) -> Piece {
        if depth > 0 && self.random.chance(70) {
            let left = self.pure(depth - 1, avoided);
            let (operator, right) = self.operator_and_operand(depth - 1, avoided);
            return self.binary(left, operator, right);
        }
        match self.visible(|it| !avoided.contains(&it.name)) {
            Some(Variable { name, slot, .. }) if self.random.chance(70) => {
                piece(name.to_owned(), move |state| state.variables[slot])
            }
            _ => self.literal(0),
        }
    }

    pub(super) fn step(&mut self, Variable { name, slot, .. }: Variable) -> Piece {
        let (sign, change) = self.random.one_of([("++", 1), ("--", -1)]);
        let is_prefix = self.random.chance(40);
        let text = if is_prefix { format!("{sign}{name}") } else { format!("{name}{sign}") };
        piece(text, move |state| {
            let old = state.variables[slot];
            state.variables[slot] = old.wrapping_add(change);
            if is_prefix { state.variables[slot] } else { old }
        })
    }

    pub(super) fn assignment(
        &mut self,
        target: Variable,
        operator: &'static str,
        value: Piece,
    ) -> Piece {
        piece(format!("{} {operator}= {}", target.name, value.text), move |state| {
            let value = (value.run)(state);
            state.variables[target.slot] = apply(operator, state.variables[target.slot], value);
            state.variables[target.slot]
        })
    }

    /// An expression with at most one side effect. It does not use the variable `kept`.
    pub(super) fn expr(&mut self, kept: &str) -> Piece {
        let Some(changed) = self.visible(|it| !it.is_counter && it.name != kept) else {
            return self.literal(0);
        };
        let avoided = [kept, changed.name];
        let mut expr = match self.random.below(6) {
            0 | 1 => self.step(changed),
            2 => {
                let (operator, value) = self.operator_and_operand(1, &avoided);
                self.assignment(changed, operator, value)
            }
            3 => {
                let argument = self.pure(1, &avoided);
                piece(format!("noisy({})", argument.text), move |state| {
                    let value = (argument.run)(state);
                    state.output += &format!("{value}\n");
                    value.wrapping_add(1)
                })
            }
            _ => return self.pure(2, &avoided),
        };
        for _ in 0..self.random.below(3) {
            let (operator, other) = self.operator_and_operand(1, &avoided);
            let is_swapped = !["/", "%"].contains(&operator) && self.random.chance(50);
            expr = if is_swapped {
                self.binary(other, operator, expr)
            } else {
                self.binary(expr, operator, other)
            };
        }
        expr
    }

    pub(super) fn condition(&mut self, depth: usize) -> Piece {
        match self.random.below(if depth == 0 { 3 } else { 6 }) {
            0 => self.expr(""),
            1 | 2 => {
                let (left, operator, right) =
                    (self.expr(""), self.random.one_of(["<", "=="]), self.literal(0));
                self.binary(left, operator, right)
            }
            3 => {
                let inner = self.condition(depth - 1);
                piece(format!("!({})", inner.text), move |state| i32::from((inner.run)(state) == 0))
            }
            _ => {
                let (left, right) = (self.condition(depth - 1), self.condition(depth - 1));
                let (operator, decisive) = self.random.one_of([("&&", false), ("||", true)]);
                piece(format!("({}) {operator} ({})", left.text, right.text), move |state| {
                    let is_decided = ((left.run)(state) != 0) == decisive;
                    i32::from(if is_decided { decisive } else { (right.run)(state) != 0 })
                })
            }
        }
    }
}
