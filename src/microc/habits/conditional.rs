//! `c ? a : b`.

use super::conversions::to_one_type;
use super::finder::{Advice, Finder};
use super::temporaries::Site;
use crate::base::diagnostic::Diagnostic;
use crate::microc::ast::{Conditional, Expr, ExprKind};
use crate::microc::codes;
use crate::microc::features::Extension;
use crate::microc::syntax::value::Type;

const MESSAGE: &str = "write an `if` with an `else`";

pub fn check(finder: &mut Finder, expr: &Expr, site: Site) {
    let ExprKind::Conditional(choice) = &expr.kind else { return };
    let Conditional { condition, question_mark, then, otherwise } = &**choice;
    if finder.features.has(Extension::Conditional) {
        return;
    }
    let advice = match expr.typ {
        // The `if` needs a variable of one type, so the branches get that type first.
        None => to_one_type(finder, [then, otherwise]).unwrap_or(Advice::help(MESSAGE)),
        Some(Type::Void) => Advice::help(MESSAGE),
        Some(typ) => finder.compute_first((expr, typ), site, MESSAGE, |finder, name| {
            let [condition, then, otherwise] =
                [condition, then, otherwise].map(|it| finder.text.whole(it));
            vec![
                format!("if ({condition}) {name} = {then};"),
                format!("else {name} = {otherwise};"),
            ]
        }),
    };
    let error = Diagnostic::error(codes::UNKNOWN_OPERATOR, "MicroC has no `?` operator");
    finder.report(finder.switched_off(Extension::Conditional, error.at(*question_mark)), advice);
}

#[cfg(test)]
mod tests {
    use super::super::testing::*;

    #[test]
    fn it_becomes_an_if_before_its_statement() {
        assert_body_fixed("int m; m = 1 < 2 ? 3 : 4;", "int m; if (1 < 2) m = 3; else m = 4;");
        let after =
            "int tmp_1; if (true) { if (false) tmp_1 = 3; else tmp_1 = 4; print(tmp_1); } else {}";
        assert_body_fixed("if (true) print(false ? 3 : 4); else {}", after);
    }

    #[test]
    fn it_is_not_moved_ahead_of_a_call_that_it_could_see() {
        let text =
            "int g; int f() { g = 6; return g; } int main() { print(f() + (g > 5 ? 1 : 0)); }";
        assert_left(text, &["unknown-operator"]);
    }

    #[test]
    fn its_branches_are_brought_to_one_type() {
        assert_body_fixed(
            "float x; x = true ? 1 : 0.5;",
            "float x; if (true) x = 1.0; else x = 0.5;",
        );
    }
}
