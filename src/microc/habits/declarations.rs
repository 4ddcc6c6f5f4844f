//! A local with a value, several in one declaration, and one that is not at its function's top.

use super::edits::is_too_long;
use super::finder::{Advice, Finder};
use super::foreign_types::is_static_local;
use super::hoisting::{Hoisting, Move};
use super::temporaries::Placed;
use crate::base::diagnostic::Diagnostic;
use crate::base::fix::Fix;
use crate::base::source::Span;
use crate::microc::ast::{Declaration, Declarator, Scope};
use crate::microc::codes;
use crate::microc::features::Extension;
use crate::microc::syntax::value::Word;

#[derive(Clone, Copy)]
pub enum Position<'a> {
    /// Before the function's first statement.
    Top,
    /// After that statement, whose span this is.
    After(Span),
    InBlock,
    /// In the head of this loop.
    InFor(Placed<'a>),
}

pub fn check(
    finder: &mut Finder,
    declaration: &Declaration,
    position: Position,
    hoisting: &mut Hoisting,
    is_in_loop: bool,
) {
    // Each of those has an error of its own, and moving it would not help.
    if is_static_local(finder, declaration.type_span) || has_lacking_array(finder, declaration) {
        return;
    }
    let may_stand_anywhere = finder.features.has(Extension::LocalDeclarations);
    let error = match position {
        Position::InFor(_) if !may_stand_anywhere => {
            let message = "a `for` cannot declare its variable";
            let error = Diagnostic::error(codes::FOR_DECLARATION, message);
            Some(finder.switched_off(Extension::LocalDeclarations, error.at(declaration.type_span)))
        }
        Position::InFor(_) if declaration.declarators.len() == 1 => None,
        _ => initializer_error(finder, declaration),
    };
    let misplaced = |message| {
        let error = Diagnostic::error(codes::MISPLACED_DECLARATION, message);
        let error = error.at(declaration.declarators[0].bind.span);
        finder.switched_off(Extension::LocalDeclarations, error)
    };
    let error = error.or(match position {
        _ if may_stand_anywhere => None,
        Position::After(first) => Some(
            misplaced("a declaration cannot follow a statement")
                .label(first, "the first statement"),
        ),
        Position::InBlock => Some(misplaced("a declaration cannot stand inside a block")),
        Position::Top | Position::InFor(_) => None,
    });
    let Some(error) = error else { return };
    if let Some(advice) = comma_for_semicolon(finder, declaration, &error) {
        return finder.report_doubtful(error, advice);
    }
    let advice = match position {
        _ if is_too_long(declaration.span) => {
            Advice::help("declare each variable on its own, and then assign to it")
        }
        Position::InFor(_) => hoist(finder, declaration, position, hoisting, is_in_loop),
        _ if may_stand_anywhere => split(finder, declaration),
        _ => hoist(finder, declaration, position, hoisting, is_in_loop),
    };
    if error.code == codes::MISPLACED_DECLARATION || error.code == codes::DECLARATION_LIST {
        finder.report_doubtful(error, advice);
    } else {
        finder.report(error, advice);
    }
}

/// In `int i, i = 1;` the second part assigns a variable that is declared already.
fn comma_for_semicolon(
    finder: &mut Finder,
    declaration: &Declaration,
    error: &Diagnostic,
) -> Option<Advice> {
    let [first, second] = &declaration.declarators[..] else { return None };
    let mut declared = finder.function?.locals().chain([first]);
    let is_assignment =
        second.value.is_some() && declared.any(|it| it.bind.name() == second.bind.name());
    let comma = error.span().filter(|_| is_assignment && error.code == codes::DECLARATION_LIST)?;
    finder.supersede(second.bind.ident.span);
    Some(Advice::Fix(Fix::guess("write `;` instead", finder.text.replace(comma, ";"))))
}

pub fn has_lacking_array(finder: &Finder, declaration: &Declaration) -> bool {
    !finder.features.has(Extension::Arrays)
        && declaration.declarators.iter().any(|it| it.brackets.is_some())
}

/// For a declaration with a value or with several names, while that is switched off.
pub fn initializer_error(finder: &Finder, declaration: &Declaration) -> Option<Diagnostic> {
    let [first, others @ ..] = &declaration.declarators[..] else { return None };
    if finder.features.has(Extension::Initializers) || (first.value.is_none() && others.is_empty())
    {
        return None;
    }
    let sign = finder.text.token_after(first.brackets.unwrap_or(first.bind.ident.span).end)?.span;
    let error = match &first.value {
        Some(value) if sign.start <= value.span.start => {
            Diagnostic::error(codes::INITIALIZER, "a declaration cannot give its variable a value")
                .at(sign.to(value.span))
        }
        _ => Diagnostic::error(codes::DECLARATION_LIST, "a declaration names only one variable")
            .at(sign),
    };
    Some(finder.switched_off(Extension::Initializers, error))
}

/// `int a;`, in the writer's own words for the type.
pub fn declaring(finder: &Finder, declaration: &Declaration, declarator: &Declarator) -> String {
    let text = finder.text;
    let typ = if declaration.type_span.is_empty() { "int" } else { text.of(declaration.type_span) };
    let brackets = declarator.brackets.map_or("", |it| text.of(it));
    format!("{typ} {}{brackets};", text.of(declarator.bind.ident.span))
}

pub fn assigning(finder: &Finder, declarator: &Declarator) -> Option<String> {
    Some(format!(
        "{} = {};",
        finder.text.of(declarator.bind.ident.span),
        finder.text.whole(declarator.value.as_ref()?)
    ))
}

/// Where a declaration may stand anywhere, it stays where it is.
fn split(finder: &Finder, declaration: &Declaration) -> Advice {
    let parts = declaration
        .declarators
        .iter()
        .flat_map(|it| [Some(declaring(finder, declaration, it)), assigning(finder, it)]);
    let new = parts
        .flatten()
        .collect::<Vec<_>>()
        .join(&finder.text.separator_before(declaration.span.start));
    Advice::Fix(Fix::safe(
        "declare each on its own, and then assign to it",
        vec![finder.text.replace(declaration.span, &new)],
    ))
}

fn hoist(
    finder: &Finder,
    declaration: &Declaration,
    position: Position,
    hoisting: &mut Hoisting,
    is_in_loop: bool,
) -> Advice {
    let (text, declarators) = (finder.text, &declaration.declarators);
    let move_of = |it: &Declarator| match it.scope {
        Scope::Local(index) => hoisting.moves[index as usize],
        _ => Move::Blocked,
    };
    let moves: Vec<_> = declarators.iter().map(move_of).collect();
    let (Some(function), false) = (finder.function, moves.contains(&Move::Blocked)) else {
        return Advice::help("declare it once, at the top of the function");
    };
    if moves.contains(&Move::AfterRenaming) {
        let help = Advice::help(
            "first rename it, since at the top of the function it would clash with another",
        );
        return hoisting.renaming.take().map_or(help, Advice::Fix);
    }
    let mut assignments = Vec::new();
    for (declarator, kind) in declarators.iter().zip(moves) {
        // C leaves a new variable undefined, but in MicroC it is zero each time that it is reached.
        let is_reused = !text.is_c && (is_in_loop || kind == Move::Shared);
        match assigning(finder, declarator) {
            Some(assignment) => assignments.push(assignment),
            None if !is_reused => {}
            None if declarator.brackets.is_some() => {
                return Advice::help(
                    "declare it at the top of the function, and set its items to zero here",
                );
            }
            None => assignments.push(format!(
                "{} = {};",
                text.of(declarator.bind.ident.span),
                Word::ZERO.show(declarator.bind.typ)
            )),
        }
    }
    let declarations = declarators
        .iter()
        .map(|it| finder.at_top_of(function, &declaring(finder, declaration, it)));
    in_its_place(finder, declaration, position, &assignments).also(declarations.collect())
}

/// Leaves only the assignments where the declaration was.
fn in_its_place(
    finder: &Finder,
    declaration: &Declaration,
    position: Position,
    assignments: &[String],
) -> Advice {
    let text = finder.text;
    let in_head = "declare it at the top of the function, and only assign here";
    let (message, edit) = match (position, assignments) {
        (Position::InFor(_), []) => (in_head, text.replace(declaration.span, ";")),
        (Position::InFor(_), [only]) => (in_head, text.replace(declaration.span, only)),
        (Position::InFor(placed), several) => {
            let separator = finder.separator(placed);
            let before =
                text.insert(placed.stmt.span.start, &(several.join(&separator) + &separator));
            let message = "declare them at the top of the function, and assign before the loop";
            return finder.rewrite_statement(
                placed,
                message,
                vec![before, text.replace(declaration.span, ";")],
            );
        }
        (Position::Top, []) => ("declare each on its own", text.erase(declaration.span)),
        (_, []) => {
            ("move the declaration to the top of the function", text.erase(declaration.span))
        }
        _ => {
            let new = assignments.join(&text.separator_before(declaration.span.start));
            (
                "declare at the top of the function, and assign here",
                text.replace(declaration.span, &new),
            )
        }
    };
    Advice::Fix(Fix::safe(message, vec![edit]))
}

#[cfg(test)]
mod tests {
    use super::super::testing::*;

    #[test]
    fn a_comma_before_an_assignment_is_one_error() {
        assert_left(&main_with("int i, i = 1;"), &["declaration-list"]);
    }

    #[test]
    fn declarations_go_to_the_top_and_their_values_stay() {
        assert_body_fixed(
            "print(0); int a = 1, b; print(a + b);",
            "int a; int b; print(0); a = 1; print(a + b);",
        );
        assert_body_fixed(
            "for (int i = 0, j = 1; i < j;) i = j;",
            "int i; int j; i = 0; j = 1; for (; i < j;) i = j;",
        );
    }

    #[test]
    fn two_loops_share_a_variable_and_a_hidden_one_is_renamed() {
        let twice = |it: &str| format!("for ({it}i = 0; false;) {{}} for ({it}i = 1; false;) {{}}");
        assert_body_fixed(&twice("int "), &format!("int i; {}", twice("")));
        assert_body_fixed(
            "int a; { int a = 2; print(a); } print(a);",
            "int a; int a_2; { a_2 = 2; print(a_2); } print(a);",
        );
    }

    #[test]
    fn a_variable_in_a_loop_still_starts_at_zero_each_time() {
        assert_body_fixed(
            "while (true) { int n; print(n); }",
            "int n; while (true) { n = 0; print(n); }",
        );
    }

    #[test]
    fn a_use_out_of_scope_is_not_made_right() {
        let text = main_with("if (true) { int y = 4; } print(y);");
        assert_left(&text, &["declaration-initializer", "undeclared-variable"]);
        assert!(advice(&text).iter().all(|it| !it.contains("clash")));
    }
}
