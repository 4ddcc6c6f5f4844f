//! Reports the forms of variable declarations and function headers that the edition lacks.

use rustc_hash::FxHashSet;

use super::{Gate, Position, Remedy, Subject};
use crate::base::diagnostic::Diagnostic;
use crate::base::fix::{Edit, Fix};
use crate::base::source::Span;
use crate::base::syntax::{Role, Token as _};
use crate::microc::ast::{Declaration, Declarator, Expr, Function, Precedence, Scope, Size, Stmt};
use crate::microc::check::errors;
use crate::microc::codes;
use crate::microc::features::{Extension, Extensions};
use crate::microc::syntax::edits::is_too_long;

/// Where a declaration stands.
#[derive(Clone, Copy)]
pub enum Place<'a> {
    Global,
    /// Among a function's leading declarations. Holds the one fix that rewrites them all.
    Top(Option<&'a Fix>),
    /// After a statement. Holds the span of the function's first statement.
    After(Span),
    InBlock,
    InFor,
}

impl Gate<'_> {
    pub(super) fn global(&mut self, declaration: &Declaration) {
        self.declaration(declaration, Place::Global);
        if !self.lacks(Extension::Initializers) {
            for value in
                declaration.declarators.iter().flat_map(|it| &it.value).flat_map(Expr::leaves)
            {
                let error =
                    Diagnostic::error(codes::INITIALIZER, "a global's value must be a literal");
                self.require_literal(
                    value,
                    error.at(value.span),
                    "assign it at the start of `main`",
                );
            }
        }
    }

    /// A declaration gets one error, however many extensions it needs.
    pub(super) fn declaration(&mut self, declaration: &Declaration, place: Place) {
        let (declarators, mut errors) = (&declaration.declarators, Vec::new());
        for Declarator { brackets, sizes, value, .. } in declarators {
            errors.extend(brackets.iter().flat_map(|&brackets| self.array_errors(brackets, sizes)));
            let list = value
                .as_ref()
                .filter(|it| it.list().is_some() && self.lacks(Extension::ArrayInitializers));
            errors.extend(
                list.map(|it| self.listed(Extension::ArrayInitializers, first_byte(it.span))),
            );
        }
        let misplacement = self
            .misplacement(declaration, place)
            .filter(|_| self.lacks(Extension::LocalDeclarations));
        let misplacement = misplacement.map(|it| {
            (Extension::LocalDeclarations, self.naming_option(it, Extension::LocalDeclarations))
        });
        let initializer =
            self.initializer(declaration, place).map(|it| (Extension::Initializers, it));
        match place {
            Place::InFor => errors.extend(misplacement.into_iter().chain(initializer)),
            _ => errors.extend(initializer.into_iter().chain(misplacement)),
        }
        let extensions: Extensions = errors.iter().map(|(extension, _)| *extension).collect();
        if let Some((_, error)) = errors.into_iter().next() {
            let may_be_echo =
                matches!(error.code, codes::MISPLACED_DECLARATION | codes::DECLARATION_LIST);
            let is_slip = error.fix.is_some() && !error.has_safe_fix();
            let remedy =
                if is_slip { Remedy::Rewrite } else { Remedy::RewriteOrSwitch(extensions) };
            self.report(error, if may_be_echo { Subject::Position } else { Subject::Form }, remedy);
        }
        for Declarator { sizes, value, .. } in declarators {
            self.sizes(sizes);
            value
                .iter()
                .for_each(|value| self.expr(value, Position::Value(Precedence::Assignment)));
        }
    }

    fn listed(&self, extension: Extension, span: Span) -> (Extension, Diagnostic) {
        (extension, self.error_for(extension, span))
    }

    fn array_errors(&self, brackets: Span, sizes: &[Size]) -> Vec<(Extension, Diagnostic)> {
        let uses = [
            (Extension::Arrays, Some(brackets)),
            (Extension::NestedArrays, sizes.get(1).map(|it| it.span)),
        ];
        let off = uses.into_iter().filter(|&(extension, _)| self.lacks(extension));
        off.filter_map(|(extension, span)| Some(self.listed(extension, first_byte(span?))))
            .collect()
    }

    fn sizes(&mut self, sizes: &[Size]) {
        for Size { value, span } in sizes {
            let Some(value) = value else { continue };
            if !self.lacks(Extension::Arrays) {
                let error = Diagnostic::error(
                    codes::INVALID_SIZE,
                    "the size of an array must be a literal",
                );
                self.require_literal(value, error.at(*span), "write the number itself");
            }
            self.expr(value, Position::Value(Precedence::Assignment));
        }
    }

    /// Reports a constant that is not a literal. The checker has reported any non-constant already.
    fn require_literal(&mut self, value: &Expr, error: Diagnostic, help: &str) {
        let is_constant = error.span().is_some_and(|it| !self.checkers_errors.contains_key(&it));
        if is_constant && value.constant().is_none() && self.lacks(Extension::Constants) {
            let error = self.naming_option(error, Extension::Constants).help(help);
            self.report(
                error,
                Subject::Meaning,
                Remedy::RewriteOrSwitch(Extension::Constants.into()),
            );
        }
    }

    fn misplacement(&self, declaration: &Declaration, place: Place) -> Option<Diagnostic> {
        let misplaced = |message| {
            Diagnostic::error(codes::MISPLACED_DECLARATION, message)
                .at(declaration.declarators[0].bind.span)
        };
        Some(match place {
            Place::Global | Place::Top(_) => return None,
            Place::After(first) => misplaced("a declaration cannot follow a statement")
                .label(first, "the first statement"),
            Place::InBlock => misplaced("a declaration cannot stand inside a block"),
            Place::InFor => {
                Diagnostic::error(codes::FOR_DECLARATION, "a `for` cannot declare its variable")
                    .at(declaration.type_span)
            }
        })
    }

    /// The error for `int a = 1;` or `int a, b;`. `for (int i = 0; ...)` needs no `initializers`.
    fn initializer(&mut self, declaration: &Declaration, place: Place) -> Option<Diagnostic> {
        let [first, others @ ..] = &declaration.declarators[..] else { return None };
        let is_plain =
            others.is_empty() && (first.value.is_none() || matches!(place, Place::InFor));
        if is_plain || !self.lacks(Extension::Initializers) {
            return None;
        }
        let sign = self.text.token_after(first.brackets.unwrap_or(first.bind.ident.span).end)?.span;
        let error = match &first.value {
            Some(value) if sign.start <= value.span.start => Diagnostic::error(
                codes::INITIALIZER,
                "a declaration cannot give its variable a value",
            )
            .at(sign.to(value.span)),
            _ => {
                Diagnostic::error(codes::DECLARATION_LIST, "a declaration names only one variable")
                    .at(sign)
            }
        };
        // `int i, i = 1;` probably means `int i; i = 1;`.
        if let ([Declarator { bind, value: Some(_), .. }], None) = (others, &first.value)
            && self.take_error(bind.ident.span).is_some()
        {
            return Some(
                error.fixed_by(Fix::guess("write `;` instead", self.text.replace(sign, ";"))),
            );
        }
        let error = self.naming_option(error, Extension::Initializers);
        let starts_at_zero = |it: &Declarator| {
            it.value
                .as_ref()
                .is_none_or(|value| it.scope == Scope::Global && self.text.of(value.span) == "0")
        };
        Some(match place {
            Place::Top(rewrite) => error.maybe_fixed_by(rewrite.cloned()),
            Place::InFor => error,
            _ if declaration.declarators.iter().all(starts_at_zero)
                && self.can_split(declaration) =>
            {
                let edit = self.text.replace(declaration.span, &self.one_by_one(declaration));
                error.fixed_by(Fix::safe("declare each on its own, with no value", vec![edit]))
            }
            Place::Global => error
                .help("a global starts at zero, so assign any other value at the start of `main`"),
            Place::After(_) | Place::InBlock => error,
        })
    }

    /// Rewrites a function's first declarations as plain ones, with their assignments after them.
    pub(super) fn leading_rewrite(&self, function: &Function) -> Option<Fix> {
        let declarations: Vec<_> = function.body.iter().map_while(Stmt::declaration).collect();
        let whole = declarations.first()?.span.to(declarations.last()?.span);
        if !self.lacks(Extension::Initializers) || is_too_long(whole) {
            return None;
        }
        let declarators = || declarations.iter().flat_map(|it| &it.declarators);
        let names: FxHashSet<_> = declarators().map(|it| it.bind.name()).collect();
        // In `int a = b; int b;`, moving the assignment would make it read the wrong `b`.
        let is_captured = |part: &Expr| {
            let is_local = |scope| matches!(scope, Scope::Local(index) if index as usize >= function.formals.len());
            part.variable().is_some_and(|it| names.contains(&it.name) && !is_local(it.scope))
        };
        let (mut edits, mut assignments) = (Vec::new(), String::new());
        for declaration in declarations.iter().filter(|it| it.as_plain().is_none()) {
            self.can_split(declaration).then_some(())?;
            edits.push(self.text.replace(declaration.span, &self.one_by_one(declaration)));
        }
        for Declarator { bind, value, .. } in declarators() {
            let Some(value) = value else { continue };
            (!value.any(&is_captured) && value.list().is_none()).then_some(())?;
            let separator = self.text.separator_before(declarations.last()?.span.start);
            assignments += &format!(
                "{separator}{} = {};",
                self.text.of(bind.ident.span),
                self.text.whole(value)
            );
        }
        edits.push(Edit::insert(whole.end, assignments));
        Some(Fix::safe("declare each variable on its own, and then assign to it", edits))
    }

    /// A `const` or a `static` needs its value where it is declared.
    fn can_split(&self, declaration: &Declaration) -> bool {
        let words = self.text.of(declaration.type_span);
        let is_const = declaration.declarators[0].bind.is_const;
        !(is_too_long(declaration.span) || is_const || words.contains("static") || words.is_empty())
    }

    /// Splits `int a, b[2];` into `int a; int b[2];`, keeping the type as it was written.
    fn one_by_one(&self, declaration: &Declaration) -> String {
        let text = self.text;
        let declare = |it: &Declarator| {
            let name = it.bind.ident.span;
            format!(
                "{} {};",
                text.of(declaration.type_span),
                text.of(name.to(it.brackets.unwrap_or(name)))
            )
        };
        let each: Vec<_> = declaration.declarators.iter().map(declare).collect();
        each.join(&text.separator_before(declaration.span.start))
    }

    pub(super) fn formals(&mut self, function: &Function) {
        for (index, formal) in function.formals.iter().enumerate() {
            let sizes = function.formal_sizes.get(index).map_or(&[][..], Vec::as_slice);
            if formal.typ.item().is_some() {
                let brackets =
                    self.text.token_after(formal.ident.span.end).map_or(formal.span, |it| it.span);
                let errors = self.array_errors(brackets, sizes);
                let remedy = Remedy::RewriteOrSwitch(errors.iter().map(|it| it.0).collect());
                errors
                    .into_iter()
                    .take(1)
                    .for_each(|(_, error)| self.report(error, Subject::Form, remedy));
                self.sizes(sizes.get(1..).unwrap_or_default());
            }
        }
        // In classic MicroC `void` is a name, so `f(void)` has one formal.
        if let [only] = function.formals[..]
            && self.text.of(only.span) == "void"
            && (self.take_error(only.span).is_some() || self.is_c)
        {
            self.void_formals(only.span);
        }
    }

    pub(super) fn headers(&mut self) {
        let program = self.program;
        program.lone_semicolons.iter().for_each(|&it| self.semicolon_between_functions(it));
        if self.lacks(Extension::Prototypes) {
            program.prototypes.iter().for_each(|it| self.prototype(it.span));
            program.void_formals.iter().for_each(|&it| self.void_formals(it));
        }
    }

    fn prototype(&mut self, span: Span) {
        let Some(first) = self.text.token_after(span.start) else { return };
        self.take_error(span);
        if self.text.of(first.span) == "print" {
            return self.report(
                errors::outside_function(first.span),
                Subject::Position,
                Remedy::Rewrite,
            );
        }
        let error = self.error_for(Extension::Prototypes, span);
        // With no result type, `f(x);` may equally be a call that has strayed out of its function.
        if first.token.role() != Role::TypeName && !self.is_c {
            return self.report(error, Subject::Position, Remedy::Rewrite);
        }
        let fix = Fix::safe(
            self.program.features.help_for(Extension::Prototypes),
            vec![self.text.erase(span)],
        );
        self.report(
            error.with_fix(fix),
            Subject::Position,
            Remedy::RewriteOrSwitch(Extension::Prototypes.into()),
        );
    }

    fn void_formals(&mut self, void: Span) {
        let text = self.text;
        let name =
            text.token_before(void.start).and_then(|open| text.token_before(open.span.start));
        let error =
            errors::void_formals(self.program, name.map_or("f", |it| text.of(it.span)), void);
        let fix = Fix::safe(error.help.clone().unwrap_or_default(), vec![text.replace(void, "")]);
        self.refuse(error.with_fix(fix), Extension::Prototypes);
    }
}

fn first_byte(span: Span) -> Span {
    Span::new(span.start, span.end.min(span.start + 1))
}

#[cfg(test)]
mod tests {
    use super::super::testing::*;

    #[test]
    fn the_first_declarations_become_plain_ones_and_assignments() {
        assert_body_fixed("int a = 1, b; int c = a;", "int a; int b; int c; a = 1; c = a;");
        assert_fixed("int a = 0, b; main() { }", "int a;\nint b; main() { }");
    }

    #[test]
    fn a_value_is_not_moved_past_a_declaration_that_would_capture_its_name() {
        let program = "int b; int main() { int a = b; int b = 2; }";
        assert_fixed(program, &extended("initializers", program));
    }

    #[test]
    fn any_other_declaration_stays_where_it_is() {
        assert_switched_on("initializers,local-declarations", "print(0); int a = 1, b;");
        assert_switched_on("local-declarations", "for (int i = 0; false;) { int n; }");
        assert_switched_on(
            "constants,nested-arrays,array-initializers",
            "const int n = 2; int m[n][2] = {};",
        );
        assert_left(
            "int a = 2; main() { print(a); int b; }",
            &["declaration-initializer", "misplaced-declaration"],
        );
    }

    #[test]
    fn a_comma_before_an_assignment_is_one_error() {
        assert_left(&main_with("int i, i = 1;"), &["declaration-list"]);
    }

    #[test]
    fn what_is_switched_off_is_still_checked() {
        assert_left(&main_with("int a[3]; a[0] = true;"), &["type-mismatch"]);
        assert_left(&main_with("if (true) { int y = 4; } print(y);"), &["undeclared-variable"]);
    }

    #[test]
    fn a_prototype_goes_with_its_line_and_void_goes_in_both_dialects() {
        assert_fixed("int f(int, double);\nvoid g(void);\nint main(void) { }", "int main() { }");
        assert_fixed("main(void) { }", "main() { }");
    }
}
