//! `x += 2` and the like.

use super::finder::{Advice, Finder};
use super::remainder;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::base::text::quoted;
use crate::microc::ast::{Expr, Op, Operation, Precedence};
use crate::microc::codes;
use crate::microc::features::Extension;
use crate::microc::syntax::value::Type;

pub fn check(finder: &mut Finder, expr: &Expr) {
    let Some(binop) = expr.operation().filter(|_| expr.is_assignment()) else { return };
    let (code, extension) = if !finder.features.has(Extension::CompoundAssignment) {
        (codes::COMPOUND_ASSIGNMENT, Extension::CompoundAssignment)
    } else if binop.op == Op::Rem && !finder.features.has(Extension::Remainder) {
        (codes::REMAINDER, Extension::Remainder)
    } else {
        return;
    };
    let error = Diagnostic::error(code, format!("MicroC has no `{}=` operator", binop.op.symbol()));
    let error = finder.switched_off(extension, error);
    let advice = as_assignment(finder, expr.span, binop);
    finder.report(error.at(binop.sign), advice);
}

fn as_assignment(finder: &mut Finder, whole: Span, binop: Operation) -> Advice {
    let Operation { left: target, op, right: value, .. } = binop;
    if target.variable().is_none() && !finder.can_repeat(target) {
        return Advice::help(
            "put the index in a variable, and then write `a[i] = a[i] + ...` or the like",
        );
    }
    if (target.typ, value.typ) == (Some(Type::Int), Some(Type::Float)) {
        return Advice::help(
            "MicroC cannot turn the `float` result back into an `int`; make the variable a `float`",
        );
    }
    let (name, symbol) = (finder.text.whole(target), op.symbol());
    let may_change = finder.effect_of(value).disturbs(finder.effect_of(target));
    if may_change && value.any(&Expr::is_assignment) {
        return Advice::help(format!(
            "put the right side in a variable first, since it changes {}",
            quoted(&name)
        ));
    }
    let tighter =
        if op.precedence() == Precedence::Sum { Precedence::Product } else { Precedence::Prefix };
    let operand = finder.text.operand(value, tighter);
    // C reads the variable after any call on the right, and the call may change a global.

    let (new, declarations) = match op {
        Op::Add | Op::Mult if may_change && target.variable().is_some() => {
            (format!("{operand} {symbol} {name}"), Vec::new())
        }
        // For floats `0.0 - x` is not `-x`, since zero has two signs.
        Op::Sub if may_change && target.variable().is_some() && target.typ == Some(Type::Float) => {
            (format!("-{} + {name}", finder.text.operand(value, Precedence::Atom)), Vec::new())
        }
        Op::Sub if may_change && target.variable().is_some() => {
            (format!("0 - {operand} + {name}"), Vec::new())
        }
        _ if may_change => {
            return Advice::help(format!(
                "put the right side in a variable first, since it may change {}",
                quoted(&name)
            ));
        }
        Op::Rem if !finder.features.has(Extension::Remainder) => {
            match remainder::in_other_words(finder, binop) {
                Ok(rewritten) => rewritten,
                Err(help) => return Advice::help(help),
            }
        }
        _ => (format!("{name} {symbol} {operand}"), Vec::new()),
    };
    let assignment = format!("{name} = {new}");
    let message = format!("write {}", quoted(&assignment));
    finder.rewrite(whole, &assignment, Precedence::Assignment, message).also(declarations)
}

#[cfg(test)]
mod tests {
    use super::super::testing::*;

    #[test]
    fn the_right_side_stays_one_operand() {
        assert_body_fixed(
            "int x; x *= 2 + 3; x -= 2 * 3;",
            "int x; x = x * (2 + 3); x = x - 2 * 3;",
        );
        assert_body_fixed("int x; x %= 3;", "int x; x = x - x / 3 * 3;");
    }

    #[test]
    fn a_right_side_that_changes_the_target_is_left() {
        assert_left(&main_with("int x; x = 1; x += (x = 5);"), &["compound-assignment"]);
        assert_body_fixed("int x; int y; x += (y = 5);", "int x; int y; x = x + (y = 5);");
    }

    #[test]
    fn a_global_is_read_after_a_call_that_may_change_it() {
        let f = "int g; int f() { g = 5; return 1; }";
        assert_fixed(
            &format!("{f} int main() {{ g += f(); }}"),
            &format!("{f} int main() {{ g = f() + g; }}"),
        );
    }
}
