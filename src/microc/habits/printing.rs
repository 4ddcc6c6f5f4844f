//! Other ways to print: `printf("%d\n", n)`, `System.out.println(n)` and `print_int(n)`.

use super::finder::{Advice, Finder};
use super::increment::Usage;
use super::strings::{is_string, what_can_be_printed};
use crate::base::diagnostic::Diagnostic;
use crate::base::fix::{Fix, Safety};
use crate::base::source::Span;
use crate::microc::ast::{Call, Callee, Expr, ExprKind};
use crate::microc::codes;
use crate::microc::features::{Dialect, Extension};
use crate::microc::syntax::builtins::Builtin;
use crate::microc::syntax::value::Type;

pub fn check(finder: &mut Finder, expr: &Expr, usage: Usage) {
    let ExprKind::Call(call) = &expr.kind else { return };
    let name = finder.text.of(call.function.span);
    match (call.callee, &call.actuals[..]) {
        (Callee::Function(_), _) => {}
        (_, [format, ..]) if name == "printf" && is_string(format) => {
            formatted(finder, call, usage)
        }
        _ if name.starts_with("System.") => java(finder, call),
        (Callee::Builtin(Builtin::Print), _) if finder.text.is_c => own_print(finder, call),
        (Callee::Unresolved, [value]) if name.to_lowercase().contains("print") => {
            if let Some(advice) = by_right_builtin(finder, call, value, Safety::Guess) {
                finder.advise(call.function.span, advice);
            }
        }
        _ => {}
    }
    // An integer literal is better mended where it stands, as in `printf(2.0)`.
    if let (Callee::Builtin(used), [value]) = (call.callee, &call.actuals[..])
        && value.wanted.is_some()
        && used != Builtin::PrintBig
        && !(used == Builtin::PrintF && finder.text.of(value.span).parse::<i32>().is_ok())
        && let Some(advice) = by_right_builtin(finder, call, value, Safety::Guess)
    {
        finder.advise(value.span, advice);
    }
}

fn formatted(finder: &mut Finder, call: &Call, usage: Usage) {
    let format = call.actuals[0].span;
    finder.supersede(call.function.span);
    finder.supersede(format);
    let (message, help) = if !finder.features.has(Extension::Strings) {
        ("MicroC has no string literals", what_can_be_printed(finder.features.edition))
    } else {
        (
            "`printf` takes a `float`, and no format",
            "print a string with `prints`, and an `int` with `print`",
        )
    };
    let fix = match (&call.actuals[..], usage) {
        ([_, value], Usage::Discarded) => without_format(finder, call, format, value),
        _ => None,
    };
    let advice = finder.as_it_stands(fix.map_or(Advice::help(help), Advice::Fix));
    finder.marks_of_c.push((Diagnostic::error(codes::TEXT_LITERAL, message).at(format), advice));
}

fn without_format(finder: &Finder, call: &Call, format: Span, value: &Expr) -> Option<Fix> {
    let builtin = unhidden_printer(finder, value.typ?)?;
    let safety = match (finder.text.of(format).trim_matches('"'), value.typ?) {
        ("%d\\n" | "%i\\n", Type::Int | Type::Bool)
        | ("%g\\n", Type::Float)
        | ("%s\\n", Type::String) => Safety::Safe,
        (other, _) if ["%c", "%x", "%X", "%o"].iter().any(|it| other.contains(it)) => return None,
        _ => Safety::Guess,
    };
    let comma = finder.text.token_after(format.end)?;
    let start = finder.text.token_after(comma.span.end)?.span.start;
    let edit = finder
        .text
        .replace(Span::new(call.function.span.start, start), &format!("{}(", builtin.name()));
    let mut message =
        format!("write `{}(...)`, which prints just the value, on a line", builtin.name());
    if safety == Safety::Guess {
        message += "; to keep the words, use `prints` of the extension `strings`";
    }
    Some(Fix::new(safety, message, vec![edit]))
}

fn java(finder: &mut Finder, call: &Call) {
    let span = call.function.span;
    let fix = match &call.actuals[..] {
        [value] => {
            let is_same = finder.text.of(span).ends_with("println")
                && matches!(value.typ, Some(Type::Int | Type::String));
            by_right_builtin(
                finder,
                call,
                value,
                if is_same { Safety::Safe } else { Safety::Guess },
            )
        }
        _ => None,
    };
    let message = "MicroC has no `System`, nor any other class of Java";
    let help = Advice::help("print an `int` on a line with `print(...)`");
    finder.supersede(span);
    finder
        .report(Diagnostic::error(codes::UNKNOWN_OPERATOR, message).at(span), fix.unwrap_or(help));
}

/// In C this calls the program's own `print`. In classic MicroC, it calls the built-in.
fn own_print(finder: &mut Finder, call: &Call) {
    if finder.program.dialect() == Dialect::Classic
        && finder.defined_builtins.contains(&Builtin::Print)
    {
        let error = Diagnostic::error(
            codes::BUILTIN_REDEFINED,
            "this calls MicroC's built-in `print`, and not yours",
        );
        finder.has_silent_difference = true;
        finder.report(
            error.at(call.function.span),
            Advice::help("give your function another name, here and where it is defined"),
        );
    }
}

fn by_right_builtin(finder: &Finder, call: &Call, value: &Expr, safety: Safety) -> Option<Advice> {
    let typ = value.typ?;
    let name = unhidden_printer(finder, typ)?.name();
    let edit = finder.text.replace(call.function.span, name);
    Some(Advice::Fix(Fix::new(safety, format!("print `{typ}` with `{name}`"), vec![edit])))
}

/// A call of one that the program also defines would go along when the writer renames theirs.
fn unhidden_printer(finder: &Finder, typ: Type) -> Option<Builtin> {
    finder.features.printer_of(typ).filter(|builtin| !finder.defined_builtins.contains(builtin))
}

#[cfg(test)]
mod tests {
    use super::super::testing::*;

    #[test]
    fn a_format_that_prints_just_the_value_goes() {
        let before = r#"printf("%d\n", (1 + 2) * 3); printf("%g\n", 0.5); printf("%d\n", 1 < 2);"#;
        assert_body_fixed(before, "print((1 + 2) * 3); printf(0.5); printb(1 < 2);");
        assert_guessed(&main_with(r#"printf("n = %d", 1);"#), &main_with("print(1);"));
    }

    #[test]
    fn the_wrong_built_in_is_a_guess() {
        assert_guessed(
            &main_with("print(1.5); print_int(2);"),
            &main_with("printf(1.5); print(2);"),
        );
    }

    #[test]
    fn a_c_programs_own_print_is_never_taken_for_the_built_in() {
        let text =
            format!(r#"{INCLUDE}print(n) {{ printf("%d\n", n * 2); }} main() {{ print(3); }}"#);
        assert_left(&text, &["builtin-redefined", "preprocessor-line", "text-literal"]);
    }
}
