//! Makes a `main` of statements that stand outside any function.

use super::ast::{Item, Stmt, StmtKind};
use super::rewriter::Rewriter;
use crate::base::fix::{Edit, Fix};
use crate::base::source::Span;
use crate::lang::microc::codes;
use crate::lang::microc::syntax::lexer::Token;

fn as_stmt(item: &Item) -> Option<&Stmt> {
    if let Item::Stmt(stmt) = item { Some(stmt) } else { None }
}

fn must_be_in_function(stmt: &Stmt) -> bool {
    !matches!(stmt.kind, StmtKind::Declaration(..) | StmtKind::Empty)
}

impl Rewriter<'_> {
    /// Says whether there are any such statements.
    pub fn wraps_in_main(&mut self, items: &[Item]) -> bool {
        let Some(first) =
            items.iter().position(|item| as_stmt(item).is_some_and(must_be_in_function))
        else {
            return false;
        };
        let stmts: Vec<_> = items[first..].iter().filter_map(as_stmt).collect();
        let anchor = stmts[0].span.to(stmts[stmts.len() - 1].span);
        let (header, ending) = self.main_for(items);
        let edits = if stmts.len() == items.len() - first {
            self.wrap_in_place(anchor, header, ending)
        } else if stmts.iter().all(|stmt| must_be_in_function(stmt) || stmt.only_declares()) {
            self.move_to_end(&stmts, header, ending)
        } else {
            return true;
        };
        self.offer(
            codes::OUTSIDE_FUNCTION,
            anchor,
            Fix::safe("put the statements in a function `main`", edits),
        );
        true
    }

    fn wrap_in_place(&self, whole: Span, header: &str, ending: &str) -> Vec<Edit> {
        let mut edits = vec![Edit::insert(whole.start, format!("{header}\n{{\n  "))];
        for start in
            self.text.lexemes.iter().map(|it| it.span.start).filter(|&start| start > whole.start)
        {
            if self.text.before_on_line(start).trim_start().is_empty() {
                edits.push(Edit::insert(start, "  "));
            }
        }
        edits.push(Edit::insert(whole.end, self.lacking_semicolon(whole)));
        edits.push(self.at_end(ending));
        edits
    }

    /// The declarations stay global, since a function between the statements may use them.
    fn move_to_end(&self, stmts: &[&Stmt], header: &str, ending: &str) -> Vec<Edit> {
        let (mut edits, mut body) = (Vec::new(), String::new());
        for stmt in stmts.iter().filter(|stmt| must_be_in_function(stmt)) {
            edits.push(Edit::delete(stmt.span));
            body +=
                &format!("  {}{}\n", self.text.of(stmt.span), self.lacking_semicolon(stmt.span));
        }
        edits.push(self.at_end(&format!("\n{header}\n{{\n{body}{ending}")));
        edits
    }

    fn lacking_semicolon(&self, stmts: Span) -> &'static str {
        if self.text.of(stmts).ends_with([';', '}']) { "" } else { ";" }
    }

    /// The header and the last lines. Only typed MicroC has `&&` and `||`.
    fn main_for(&self, items: &[Item]) -> (&'static str, &'static str) {
        let is_undecided = self.functions.is_empty() && !self.choice.is_requested;
        let has_logic =
            self.text.lexemes.iter().any(|it| matches!(it.token, Token::And | Token::Or));
        match items.last() {
            _ if !(self.is_typed() || (is_undecided && has_logic)) => ("main()", "}\n"),
            Some(Item::Stmt(Stmt { kind: StmtKind::Return(_), .. })) => ("int main()", "}\n"),
            _ => ("int main()", "  return 0;\n}\n"),
        }
    }

    fn at_end(&self, lines: &str) -> Edit {
        let line_end = if self.text.source.text().ends_with('\n') { "" } else { "\n" };
        Edit::insert(self.text.source.span().end, format!("{line_end}{lines}"))
    }
}
