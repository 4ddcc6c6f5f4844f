//! `int a[10];` and `a[i]`.

use super::finder::{Advice, Finder};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::microc::ast::{Declaration, Expr, Function};
use crate::microc::codes;
use crate::microc::features::Extension;

pub fn check_declaration(finder: &mut Finder, declaration: &Declaration) {
    for array in declaration.declarators.iter().filter(|it| it.brackets.is_some()) {
        report(finder, array.bind.ident.span);
    }
}

pub fn check_formals(finder: &mut Finder, function: &Function) {
    for formal in function.formals.iter().filter(|it| it.typ.item().is_some()) {
        report(finder, formal.ident.span);
    }
}

pub fn check_item(finder: &mut Finder, expr: &Expr) {
    if let Some(item) = expr.item() {
        report(finder, item.array.span);
    }
}

fn report(finder: &mut Finder, name: Span) {
    if !finder.features.has(Extension::Arrays) {
        let bracket = finder.text.token_after(name.end).map_or(name, |it| it.span);
        let error = Diagnostic::error(codes::ARRAY, "MicroC has no arrays").at(bracket);
        let error = finder.switched_off(Extension::Arrays, error);
        finder.report(error, Advice::help("use a separate variable for each element"));
    }
}

#[cfg(test)]
mod tests {
    use super::super::testing::*;

    #[test]
    fn an_array_is_left_and_its_items_still_have_types() {
        assert_left(&main_with("int a[3]; a[0] = 1.5;"), &["array", "array", "type-mismatch"]);
    }
}
