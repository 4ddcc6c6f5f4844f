//! Prototypes, and `(void)` for no formals.

use super::finder::{Advice, Finder};
use crate::base::diagnostic::Diagnostic;
use crate::base::fix::Fix;
use crate::base::source::Span;
use crate::base::syntax::{Role, Token as _};
use crate::microc::check::errors;
use crate::microc::codes;
use crate::microc::features::Extension;

pub fn check(finder: &mut Finder) {
    let (program, text) = (finder.program, finder.text);
    if finder.features.has(Extension::Prototypes) {
        return;
    }
    for header in &program.prototypes {
        prototype(finder, header.span);
    }
    for &void in &program.void_formals {
        let (error, advice) = void_formals(finder, void);
        finder.report(error, advice);
    }
    // In classic MicroC `void` is a name, and `f(void)` has one formal.
    for function in program.functions.iter().filter(|it| text.source.span().contains(it.span)) {
        let [only] = function.formals[..] else { continue };
        if text.of(only.span) != "void" {
            continue;
        }
        let (error, advice) = void_formals(finder, only.span);
        if text.is_c {
            finder.supersede(only.span);
            finder.report(error, advice);
        } else {
            finder.advise(only.span, advice);
        }
    }
}

fn prototype(finder: &mut Finder, span: Span) {
    let Some(first) = finder.text.token_after(span.start) else { return };
    if finder.text.of(first.span) == "print" {
        return finder.found.doubtful.push(errors::outside_function(first.span));
    }
    let error = Diagnostic::error(codes::PROTOTYPE, "MicroC has no function prototypes");
    let message = "remove it: a function may be called before it is defined";
    // With no type before it, this may as well be a call that has strayed out of its function.
    let advice = if first.token.role() == Role::TypeName || finder.text.is_c {
        Advice::Fix(Fix::safe(message, vec![finder.text.erase(span)]))
    } else {
        Advice::help(message)
    };
    finder.report_doubtful(error.label(span, "this function has no body"), advice);
}

fn void_formals(finder: &Finder, void: Span) -> (Diagnostic, Advice) {
    let text = finder.text;
    let name = text.token_before(void.start).and_then(|open| text.token_before(open.span.start));
    let error = errors::void_formals(name.map_or("f", |it| text.of(it.span)), void);
    let fix = Fix::safe(error.help.clone().unwrap_or_default(), vec![text.replace(void, "")]);
    (error, Advice::Fix(fix))
}

#[cfg(test)]
mod tests {
    use super::super::testing::*;

    #[test]
    fn a_prototype_goes_with_its_line() {
        assert_fixed("int f(int, double);\nvoid g(void);\nint main() { }", "int main() { }");
    }

    #[test]
    fn void_goes_in_both_dialects() {
        assert_fixed("int main(void) { }", "int main() { }");
        assert_fixed("main(void) { }", "main() { }");
    }
}
