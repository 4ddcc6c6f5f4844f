//! Calls of other languages' I/O: `printf("%d\n", n)`, `System.out.println(n)` and `getint()`.

use super::{Gate, Position, Remedy, Subject};
use crate::base::diagnostic::Diagnostic;
use crate::base::fix::{Fix, Safety};
use crate::base::source::Span;
use crate::microc::ast::{Call, Callee, Expr, ExprKind};
use crate::microc::codes;
use crate::microc::features::{Dialect, Extension, Extensions, Feature, Features};
use crate::microc::syntax::builtins::Builtin;
use crate::microc::syntax::value::Type;

impl Gate<'_> {
    pub(super) fn call(&mut self, expr: &Expr, position: Position) {
        let ExprKind::Call(call) = &expr.kind else { return };
        let (span, name) = (call.function.span, self.text.of(call.function.span));
        match (call.callee, &call.actuals[..]) {
            (Callee::Function(_), _) => {}
            // SysY allows a string only as the format of `putf`.
            (Callee::Builtin(Builtin::PutF), [format, ..]) if is_string(format) => {
                self.advise(format.span, None);
                self.taken.insert(format.span);
            }
            (Callee::Unresolved, [format, ..])
                if name == "printf"
                    && is_string(format)
                    && !self.lacks(Feature::Builtin(Builtin::PutF)) =>
            {
                self.take_error(span);
                self.taken.insert(format.span);
                let error =
                    self.text.choice.lacks("`printf`", span).with_code(codes::UNDEFINED_FUNCTION);
                let fix = Fix::guess(
                    "write `putf`, which takes `%d`, `%c` and `%f`",
                    self.text.replace(span, "putf"),
                );
                self.report(error.fixed_by(fix), Subject::Meaning, Remedy::Rewrite);
            }
            (_, [format, ..]) if name == "printf" && is_string(format) => {
                self.formatted(call, position)
            }
            _ if name.starts_with("System.") => self.java_print(call),
            (Callee::Unresolved, actuals)
                if name == Builtin::PrintS.name() && actuals.iter().any(is_string) =>
            {
                // The error about strings covers `prints` too.
                self.take_error(span);
            }
            (Callee::Unresolved, _)
                if Builtin::OF_INPUT_OUTPUT.iter().any(|it| it.name() == name) =>
            {
                if !self.lacks(Extension::InputOutput) || self.take_error(span).is_none() {
                    return;
                }
                let error = self.error_naming(&format!("`{name}`"), Extension::InputOutput, span);
                let remedy = Remedy::RewriteOrSwitch(Extension::InputOutput.into());
                self.report(error, Subject::Meaning, remedy);
            }
            (Callee::Unresolved, [value]) if name.to_lowercase().contains("print") => {
                self.advise(span, self.by_right_builtin(call, value, Safety::Guess));
            }
            (Callee::Builtin(Builtin::Print), _)
                if self.is_c
                    && self.program.dialect() == Dialect::Classic
                    && self.defines(name) =>
            {
                let error = Diagnostic::error(
                    codes::BUILTIN_REDEFINED,
                    "this calls MicroC's built-in `print`, and not yours",
                );
                let help = "give your function another name, here and where it is defined";
                self.report(error.at(span).help(help), Subject::Form, Remedy::Unfixable);
            }
            (Callee::Builtin(_), [value]) if is_string(value) && self.lacks(Extension::Strings) => {
            }
            // `printf(2)` is better fixed as `printf(2.0)`, which `conversions.rs` offers.
            (Callee::Builtin(Builtin::PrintF), [value])
                if value.constant().is_some() && value.typ == Some(Type::Int) => {}
            (Callee::Builtin(used), [value])
                if value.wanted.is_some() && used.is_printer() && used != Builtin::PrintBig =>
            {
                if let Some(fix) = self.by_right_builtin(call, value, Safety::Guess) {
                    self.advise(value.span, Some(fix));
                }
            }
            _ => {}
        }
    }

    fn formatted(&mut self, call: &Call, position: Position) {
        let format = call.actuals[0].span;
        self.take_error(call.function.span);
        self.take_error(format);
        // The format gets this one error, and no second one for being a string.
        self.taken.insert(format);
        let edition = self.program.features.edition;
        let error = if self.lacks(Extension::Strings) {
            let message = format!("{} has no string literals", edition.language());
            Diagnostic::error(codes::TEXT_LITERAL, message).help(edition.what_can_be_printed())
        } else {
            let error =
                Diagnostic::error(codes::TEXT_LITERAL, "`printf` takes a `float`, and no format");
            error.help("print a string with `prints`, and an `int` with `print`")
        };
        let fix = match &call.actuals[..] {
            _ if position != Position::Discarded => None,
            [_] => self.as_prints(call, format),
            [_, value] => self.without_format(call, format, value),
            _ => None,
        };
        self.sign_of_c(error.at(format), fix);
    }

    /// Rewrites `printf("done\n")` as `prints("done")`.
    fn as_prints(&self, call: &Call, format: Span) -> Option<Fix> {
        let words = self
            .text
            .of(format)
            .strip_suffix("\\n\"")
            .filter(|it| !it.contains('%') && !it.ends_with('\\'))?;
        let name = self.printer_of(Type::String)?.name();
        let edit =
            self.text.rewrite(call.function.span.to(format), &format!("{name}({words}\""))?;
        Some(Fix::safe(
            format!("write `{name}(...)` of the extension `strings`, which ends the line"),
            vec![edit],
        ))
    }

    fn without_format(&self, call: &Call, format: Span, value: &Expr) -> Option<Fix> {
        let name = self.printer_of(value.typ?)?.name();
        let safety = match (self.text.of(format).trim_matches('"'), value.typ?) {
            ("%d\\n" | "%i\\n", Type::Int | Type::Bool)
            | ("%g\\n", Type::Float)
            | ("%s\\n", Type::String) => Safety::Safe,
            (other, _) if ["%c", "%x", "%X", "%o"].iter().any(|it| other.contains(it)) => {
                return None;
            }
            _ => Safety::Guess,
        };
        let comma = self.text.token_after(format.end)?;
        let start = self.text.token_after(comma.span.end)?.span.start;
        let edit =
            self.text.replace(Span::new(call.function.span.start, start), &format!("{name}("));
        let mut message = format!("write `{name}(...)`, which prints just the value, on a line");
        if safety == Safety::Guess {
            message += "; to keep the words, use `prints` of the extension `strings`";
        }
        Some(Fix::new(safety, message, vec![edit]))
    }

    fn java_print(&mut self, call: &Call) {
        let span = call.function.span;
        let fix = match &call.actuals[..] {
            [value] => {
                let is_same = self.text.of(span).ends_with("println")
                    && matches!(value.typ, Some(Type::Int | Type::String));
                self.by_right_builtin(
                    call,
                    value,
                    if is_same { Safety::Safe } else { Safety::Guess },
                )
            }
            _ => None,
        };
        self.take_error(span);
        let edition = self.program.features.edition;
        let message =
            format!("{} has no `System`, nor any other class of Java", edition.language());
        let error = Diagnostic::error(codes::UNKNOWN_OPERATOR, message).at(span);
        let error = error.help(format!("print an `int` with `{}(...)`", edition.integer_printer()));
        self.report(error.maybe_fixed_by(fix), Subject::Form, Remedy::Rewrite);
    }

    fn by_right_builtin(&self, call: &Call, value: &Expr, safety: Safety) -> Option<Fix> {
        let (typ, name) = (value.typ?, self.printer_of(value.typ?)?.name());
        let edit = self.text.replace(call.function.span, name);
        Some(Fix::new(safety, format!("print `{typ}` with `{name}`"), vec![edit]))
    }

    /// The built-in that prints `typ`. None if the program defines a function of that name, since
    /// renaming that function would rename the new call too.
    fn printer_of(&self, typ: Type) -> Option<Builtin> {
        let edition = self.program.features.edition;
        let extensions =
            if edition.is_open_to_extensions() { Extensions::ALL } else { Extensions::NONE };
        Features { edition, extensions }.printer_of(typ).filter(|it| !self.defines(it.name()))
    }

    fn defines(&self, function: &str) -> bool {
        let name = self.program.names.find(function);
        name.is_some_and(|name| self.function_names.contains(&name))
    }
}

fn is_string(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Literal(Type::String, _))
}

#[cfg(test)]
mod tests {
    use super::super::testing::*;

    #[test]
    fn a_format_that_prints_just_the_value_goes() {
        let before = r#"printf("%d\n", (1 + 2) * 3); printf("%g\n", 0.5); printf("%d\n", 1 < 2);"#;
        assert_body_fixed(before, "print((1 + 2) * 3); printf(0.5); printb(1 < 2);");
        assert_guessed(&main_with(r#"printf("n = %d", 1);"#), &main_with("print(1);"));
        assert_fixed(
            &in_c(r#"printf("done\n");"#),
            &extended("strings", &main_with(r#"prints("done");"#)),
        );
    }

    #[test]
    fn the_wrong_built_in_is_a_guess() {
        assert_guessed(
            &main_with("print(1.5); print_int(2);"),
            &main_with("printf(1.5); print(2);"),
        );
    }

    #[test]
    fn a_string_is_one_error() {
        for call in ["print", "printf"] {
            assert_left(&main_with(&format!("{call}(\"hi\");")), &["text-literal"]);
        }
    }

    #[test]
    fn input_is_switched_on() {
        assert_switched_on("input-output", "putint(getint());");
    }

    #[test]
    fn a_c_programs_own_print_is_never_taken_for_the_built_in() {
        assert_unchanged(&format!(
            r#"{INCLUDE}print(n) {{ printf("%d\n", n * 2); }} main() {{ print(3); }}"#
        ));
    }
}
