//! Statements that only an extension or another edition has.

use super::declarations::Place;
use super::{Gate, Position, Remedy, Subject};
use crate::base::diagnostic::Diagnostic;
use crate::base::fix::{Edit, Fix};
use crate::base::source::Span;
use crate::microc::ast::{Expr, Function, Loop, Precedence, Stmt, StmtKind};
use crate::microc::codes;
use crate::microc::features::{Dialect, Extension, Feature};
use crate::microc::lexer::Token;

impl Gate<'_> {
    pub(super) fn function(&mut self, function: &Function) {
        self.formals(function);
        let rewrite = function
            .statements()
            .first()
            .and_then(Stmt::declaration)
            .and_then(|_| self.leading_rewrite(function));
        let mut place = Place::Top(rewrite.as_ref());
        for stmt in &function.body {
            self.stmt(stmt, place);
            // A lone `;`, or a statement that recovery made up, does not end the declarations.
            if let Place::Top(_) = place
                && stmt.declaration().is_none()
            {
                place =
                    if self.is_blank(stmt) { Place::Top(None) } else { Place::After(stmt.span) };
            }
        }
        self.code_after_return(&function.body);
    }

    fn stmt(&mut self, stmt: &Stmt, place: Place) {
        let value = Position::Value(Precedence::Assignment);
        match &stmt.kind {
            StmtKind::Declare(declaration) => self.declaration(declaration, place),
            StmtKind::Expr(effect) => {
                self.jump_while_it_is_a_name(effect);
                self.expr(effect, Position::Discarded);
            }
            StmtKind::Block(stmts) => {
                self.empty_statement(stmt);
                stmts.iter().for_each(|inner| self.stmt(inner, Place::InBlock));
                return self.code_after_return(stmts);
            }
            StmtKind::Return(Some(result)) => self.expr(result, value),
            StmtKind::Return(None) => self.bare_return(stmt.span),
            StmtKind::If(branches) => {
                self.expr(&branches.condition, value);
                if branches.otherwise.is_none() {
                    self.if_without_else(stmt.span);
                }
            }
            StmtKind::For(parts) | StmtKind::While(parts) => {
                self.loop_form(stmt.span, parts);
                parts.declaration().into_iter().for_each(|it| self.declaration(it, Place::InFor));
                parts
                    .start()
                    .into_iter()
                    .chain(&parts.step)
                    .for_each(|it| self.expr(it, Position::Discarded));
                parts.condition.iter().for_each(|it| self.expr(it, value));
            }
            // `break` and `continue` are keywords only while their extension is on.
            StmtKind::Break | StmtKind::Continue => {}
        }
        for body in stmt.stmts() {
            if self.text.of(body.span) == ";" {
                self.empty_body(body.span);
            } else {
                self.stmt(body, Place::InBlock);
            }
        }
    }

    fn is_blank(&self, stmt: &Stmt) -> bool {
        stmt.span.is_empty() || (self.text.of(stmt.span) == ";" && self.lacks(Extension::CSpelling))
    }

    /// While the extension `break` is off, the checker reports `break;` as an undeclared variable.
    fn jump_while_it_is_a_name(&mut self, effect: &Expr) {
        if effect.variable().is_some()
            && Extension::with_keyword(self.text.of(effect.span)) == Some(Extension::Break)
            && let Some(error) = self.take_error(effect.span)
        {
            self.report(error, Subject::Meaning, Remedy::RewriteOrSwitch(Extension::Break.into()));
        }
    }

    fn loop_form(&mut self, span: Span, parts: &Loop) {
        let text = self.text;
        let tokens =
            std::iter::successors(text.token_after(span.start), |it| text.token_after(it.span.end));
        let mut head = tokens.take_while(|it| it.span.start < parts.body.span.start);
        if !parts.tests_first() && self.lacks(Extension::DoWhile) {
            let keyword = head.next().map_or(span, |it| it.span);
            self.refuse(self.error_for(Extension::DoWhile, keyword), Extension::DoWhile);
        } else if parts.condition.is_none()
            && self.program.dialect() == Dialect::Typed
            && self.lacks(Extension::CSpelling)
        {
            let mut semicolons = head.filter(|it| it.token == Token::Semi);
            let Some((first, second)) = semicolons.next().zip(semicolons.next()) else { return };
            let fix = Fix::safe(
                "write `true` as the condition",
                vec![text.insert(first.span.end, " true")],
            );
            self.spelt_as_in_c(
                text.choice.lacks("`for` without a condition", first.span.to(second.span)),
                fix,
            );
        }
    }

    fn bare_return(&mut self, span: Span) {
        if self.lacks(Feature::BareReturn) {
            self.take_error(span);
            let fix = Fix::safe("write `return 0;`", vec![self.text.replace(span, "return 0;")]);
            let error = self.text.choice.lacks("`return` without a value", span);
            self.report(error.fixed_by(fix), Subject::Position, Remedy::Rewrite);
        }
    }

    fn if_without_else(&mut self, span: Span) {
        // The text has no `if` here if error recovery inserted it.
        if self.lacks(Feature::IfWithoutElse)
            && let Some(keyword) =
                self.text.token_after(span.start).filter(|it| it.token == Token::If)
        {
            let error = self.text.choice.lacks("`if` without `else`", keyword.span);
            self.report(error.help("end it with `else {}`"), Subject::Form, Remedy::Rewrite);
        }
    }

    /// Reports the first statement that follows a `return` in the block.
    fn code_after_return(&mut self, stmts: &[Stmt]) {
        if self.program.features.edition.allows_code_after_return()
            || !self.lacks(Extension::CSpelling)
        {
            return;
        }
        let mut rest = stmts.iter().filter(|it| !self.is_blank(it));
        let Some((earlier, later)) = rest.find_map(Stmt::final_return).zip(rest.next()) else {
            return;
        };
        let error = Diagnostic::error(codes::CODE_AFTER_RETURN, "nothing may follow a `return`")
            .label(later.span, "this can never run")
            .label(earlier.span, "the function returns here")
            .help("remove it, or move it before the `return`");
        self.report(error, Subject::Meaning, self.switch_if_c(Extension::CSpelling));
    }

    /// The remedy for code that is valid C but probably a mistake in MicroC. In a C file, the fix
    /// may switch `extension` on. In any other file, the error only mentions it.
    pub(super) fn switch_if_c(&self, extension: Extension) -> Remedy {
        if self.is_c {
            Remedy::RewriteOrSwitch(extension.into())
        } else {
            Remedy::MentionSwitch(extension.into())
        }
    }

    fn empty_statement(&mut self, stmt: &Stmt) {
        if self.text.of(stmt.span) == ";" {
            self.lone_semicolon(stmt.span, "a lone `;` is not a statement");
        }
    }

    pub(super) fn semicolon_between_functions(&mut self, span: Span) {
        match self.text.token_before(span.start).map(|it| it.token) {
            _ if span.is_empty() => {}
            Some(Token::RBrace) => {
                self.lone_semicolon(span, "a function's `}` takes no `;` after it")
            }
            _ => self.lone_semicolon(span, "a lone `;` is not a statement"),
        }
    }

    fn lone_semicolon(&mut self, span: Span, message: &str) {
        if self.lacks(Extension::CSpelling) {
            let fix = Fix::safe("remove the `;`", vec![self.text.erase(span)]);
            self.spelt_as_in_c(Diagnostic::error(codes::STRAY_SEMICOLON, message).at(span), fix);
        }
    }

    /// Reports `while (...);`. Unless the file is C, the `;` is probably a typing mistake.
    fn empty_body(&mut self, span: Span) {
        if !self.lacks(Extension::CSpelling) {
            return;
        }
        let error =
            Diagnostic::error(codes::STRAY_SEMICOLON, "a lone `;` is not a statement").at(span);
        if self.is_c {
            let fix = Fix::safe(
                "write `{}` for a body that does nothing",
                vec![Edit::replace(span, " {}")],
            );
            return self.spelt_as_in_c(error, fix);
        }
        let error = error.help("remove it, or write `{}` for a body that does nothing");
        self.report(
            error.with_fix(Fix::guess("remove the `;`", Edit::delete(span))),
            Subject::Position,
            Remedy::Rewrite,
        );
    }

    fn spelt_as_in_c(&mut self, error: Diagnostic, fix: Fix) {
        self.report(
            error.fixed_by(fix),
            Subject::Position,
            Remedy::RewriteOrSwitch(Extension::CSpelling.into()),
        );
    }
}

#[cfg(test)]
mod tests {
    use super::super::testing::*;

    #[test]
    fn jumps_and_loops_that_test_last_are_switched_on() {
        assert_switched_on("break,do-while", "do (print(1)); while (false); while (true) break;");
        assert_left("main() { while (1) break; }", &["unsupported-statement"]);
        assert_left(&main_with("int do; do = 1; print(do);"), &[]);
    }

    #[test]
    fn what_is_left_empty_is_filled_or_removed() {
        assert_body_fixed(
            "int a;; int b; for (;;) return 0;;",
            "int a; int b; for (; true;) return 0;",
        );
        assert_fixed(&in_c("while (false);"), &main_with("while (false) {}"));
        assert_guessed(&main_with("while (false); {}"), &main_with("while (false) {}"));
        assert_fixed("main() { return; }", "main() { return 0; }");
    }
}
