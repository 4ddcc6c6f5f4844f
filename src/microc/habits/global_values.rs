//! A global with a value, and several globals in one declaration.

use super::declarations::{assigning, declaring, has_lacking_array, initializer_error};
use super::edits::is_too_long;
use super::finder::{Advice, Finder};
use super::hoisting::{globals_set_in_main, rename};
use crate::base::fix::Fix;
use crate::microc::ast::{Declaration, Function};

/// Where the values of globals can go.
pub enum Start<'a> {
    Main(&'a Function),
    /// A local of `main` has the name of such a global. The first error takes the fix for that.
    AfterRenaming(Option<Fix>),
    /// There is no `main`, or it is called again.
    Nowhere,
}

impl<'a> Start<'a> {
    pub fn find(finder: &mut Finder<'a>) -> Self {
        let program = finder.program;
        let has_values = program.global_variables().any(|it| it.value.is_some());
        let Some(index) = program.main().filter(|_| has_values) else {
            return Start::Nowhere;
        };
        if program.functions.iter().any(|it| it.callees().contains(&index)) {
            return Start::Nowhere;
        }
        let (main, globals) = (&program.functions[index], globals_set_in_main(program));
        let hiding = main.locals().filter(|it| globals.contains(&it.bind.name()));
        let hiding: Vec<_> = hiding.map(|it| (it.bind, it.scope)).collect();
        if hiding.is_empty() {
            return Start::Main(main);
        }
        let message = "first rename the local of `main` that has this name".to_owned();
        Start::AfterRenaming(rename(finder, main, &hiding).map(|fix| Fix { message, ..fix }))
    }
}

pub fn check(finder: &mut Finder, declaration: &Declaration, start: &mut Start) {
    if !has_lacking_array(finder, declaration)
        && let Some(error) = initializer_error(finder, declaration)
    {
        let advice = advice(finder, declaration, start);
        finder.report(error, advice);
    }
}

fn advice(finder: &Finder, declaration: &Declaration, start: &mut Start) -> Advice {
    let (text, declarators) = (finder.text, &declaration.declarators);
    let nonzero = declarators.iter().filter(|it| {
        it.value.as_ref().is_some_and(|value| !matches!(text.of(value.span), "0" | "0.0" | "false"))
    });
    let assignments: Vec<_> = nonzero.filter_map(|it| assigning(finder, it)).collect();
    let by_hand = "a global starts at zero; declare it alone, and then assign its value once";
    let added = match start {
        _ if is_too_long(declaration.span) => return Advice::help(by_hand),
        _ if assignments.is_empty() => Vec::new(),
        Start::Main(main) => assignments.iter().map(|it| finder.at_top_of(main, it)).collect(),
        Start::AfterRenaming(fix) => return fix.take().map_or(Advice::help(by_hand), Advice::Fix),
        Start::Nowhere => return Advice::help(by_hand),
    };
    let message = if declarators.iter().any(|it| it.value.is_some()) {
        "a global starts at zero, so assign any other value at the start of `main`"
    } else {
        "declare each on its own"
    };
    let each: Vec<_> = declarators.iter().map(|it| declaring(finder, declaration, it)).collect();
    let edit =
        text.replace(declaration.span, &each.join(&text.separator_before(declaration.span.start)));
    Advice::Fix(Fix::safe(message, vec![edit])).also(added)
}

#[cfg(test)]
mod tests {
    use super::super::testing::*;

    #[test]
    fn a_value_moves_to_the_start_of_main() {
        assert_fixed(
            "int a = 2, b = 0; main() { print(a); }",
            "int a;\nint b; main() { a = 2; print(a); }",
        );
        assert_fixed(
            "int a = 2; main() { int a; print(a); }",
            "int a; main() { int a_2; a = 2; print(a_2); }",
        );
    }

    #[test]
    fn a_main_that_is_called_again_would_assign_it_again() {
        assert_left("int a = 2; main() { if (a) main(); }", &["declaration-initializer"]);
    }
}
