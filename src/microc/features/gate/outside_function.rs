//! Reports a file that has statements outside any function and no `main`, and offers a fix.
//! The parser turns each group of consecutive such statements into a nameless function.

use super::{Gate, Remedy, Subject};
use crate::base::fix::{Edit, Fix};
use crate::base::source::Span;
use crate::microc::ast::{Function, Stmt, StmtKind};
use crate::microc::check::errors;
use crate::microc::features::Dialect;
use crate::microc::lexer::Token;
use crate::microc::syntax::text::Text;

impl Gate<'_> {
    pub(super) fn bare_statements(&mut self) {
        let (program, text) = (self.program, self.text);
        let (runs, functions): (Vec<&Function>, Vec<_>) =
            program.functions.iter().partition(|it| it.is_prompt_entry);
        let stmts: Vec<&Stmt> = runs.iter().flat_map(|run| &run.body).collect();
        let Some(first) = stmts.first().filter(|_| text.is_script) else { return };

        let has_logic = text.code.iter().any(|it| matches!(it.token, Token::And | Token::Or));
        let is_undecided = functions.is_empty() && text.choice.request.edition.is_none();
        let (header, ending) = match stmts.last().map(|last| &last.kind) {
            _ if program.dialect() == Dialect::Classic && !(is_undecided && has_logic) => {
                ("main()", "}\n")
            }
            Some(StmtKind::Return(_)) => ("int main()", "}\n"),
            _ => ("int main()", "  return 0;\n}\n"),
        };
        let is_later = |span: Span| span.start > first.span.start;
        let edits = if !functions.iter().any(|it| is_later(it.span)) {
            Some(wrap_in_place(text, first.span.start, header, ending))
        } else if !program.globals.iter().any(|it| it.as_plain().is_none() && is_later(it.span)) {
            Some(move_to_end(text, &stmts, header, ending))
        } else {
            None
        };
        let message = "put the statements in a function `main`";
        let start = text.token_after(first.span.start).map_or(first.span, |it| it.span);
        let error = errors::outside_function(start).help(message);
        self.report(
            error.maybe_fix(edits.map(|edits| Fix::safe(message, edits))),
            Subject::Form,
            Remedy::Rewrite,
        );
    }
}

fn wrap_in_place(text: &Text, start: u32, header: &str, ending: &str) -> Vec<Edit> {
    let mut edits = vec![Edit::insert(start, format!("{header}\n{{\n  "))];
    for later in text.code.iter().map(|it| it.span.start).filter(|&it| it > start) {
        if text.separator_before(later) != " " {
            edits.push(Edit::insert(later, "  "));
        }
    }
    edits.extend(
        text.code
            .last()
            .map(|last| Edit::insert(last.span.end, lacking_semicolon(text.of(last.span)))),
    );
    edits.push(at_end(text, ending));
    edits
}

/// Moves the statements into a new `main` at the end of the file. Variable declarations stay
/// global, since a function defined between the statements may use those variables.
fn move_to_end(text: &Text, stmts: &[&Stmt], header: &str, ending: &str) -> Vec<Edit> {
    let (mut edits, mut body) = (Vec::new(), String::new());
    for stmt in stmts {
        let last = text.token_before(stmt.span.end).map_or(stmt.span, |it| it.span);
        let written = stmt.span.to(last);
        edits.push(Edit::delete(written));
        body += &format!("  {}{}\n", text.of(written), lacking_semicolon(text.of(written)));
    }
    edits.push(at_end(text, &format!("\n{header}\n{{\n{body}{ending}")));
    edits
}

fn lacking_semicolon(written: &str) -> &'static str {
    if written.ends_with([';', '}']) { "" } else { ";" }
}

fn at_end(text: &Text, lines: &str) -> Edit {
    let line_end = if text.source.text().ends_with('\n') { "" } else { "\n" };
    Edit::insert(text.source.span().end, format!("{line_end}{lines}"))
}

#[cfg(test)]
mod tests {
    use super::super::testing::*;

    #[test]
    fn bare_statements_get_a_main() {
        assert_fixed("int x;\nx = 2;\nprint(x)", "int x;\nmain()\n{\n  x = 2;\n  print(x);\n}\n");
        assert_fixed(
            "print(f(1)); f(n) { return n; }",
            " f(n) { return n; }\n\nmain()\n{\n  print(f(1));\n}\n",
        );
    }
}
