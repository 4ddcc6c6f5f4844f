//! `do ... while (c);`.

use super::edits::is_too_long;
use super::finder::{Advice, Finder};
use super::temporaries::{Flag, Placed};
use crate::base::fix::Edit;
use crate::base::source::Span;
use crate::microc::ast::{Expr, Stmt, StmtKind};
use crate::microc::check::errors::unsupported_statement;
use crate::microc::features::Extension;

pub fn check(finder: &mut Finder, placed: Placed) {
    let StmtKind::DoWhile(parts) = &placed.stmt.kind else { return };
    let start = placed.stmt.span.start;
    let keyword = finder.text.token_after(start).map_or(placed.stmt.span, |it| it.span);
    if !finder.features.has(Extension::DoWhile)
        && let Some(error) = unsupported_statement("do", keyword, finder.program.dialect())
    {
        let message = error.help.clone().unwrap_or_default();
        let advice = as_while(finder, placed, &parts.body, &parts.condition, &message)
            .unwrap_or(Advice::Help(message));
        finder.report(error, advice);
    }
}

fn as_while(
    finder: &mut Finder,
    placed: Placed,
    body: &Stmt,
    condition: &Expr,
    message: &str,
) -> Option<Advice> {
    // A `continue` would skip the test, which becomes the body's last statement.
    if is_too_long(condition.span) || finder.may_continue(body) {
        return None;
    }
    let Flag { name, declaration, raising } = finder.flag()?;
    let (text, span) = (finder.text, placed.stmt.span);
    let head = format!("{raising}{}while ({name}) ", finder.separator(placed));
    let test = format!("{name} = {};", text.whole(condition));
    let (before, after) =
        (Span::new(span.start, body.span.start), Span::new(body.span.end, span.end));
    // The test can join the body's own block, unless a declaration there could hide one of its names.
    let edits = match (&body.kind, body.as_list().last()) {
        (StmtKind::Block(stmts), Some(last))
            if stmts.iter().all(|it| it.declaration().is_none()) =>
        {
            let test = Edit::insert(last.span.end, text.separator_before(last.span.start) + &test);
            vec![text.replace(before, &head), test, text.replace(after, "")]
        }
        _ => {
            vec![text.replace(before, &(head + "{ ")), text.replace(after, &format!(" {test} }}"))]
        }
    };
    Some(finder.rewrite_statement(placed, message, edits).also(vec![declaration]))
}

#[cfg(test)]
mod tests {
    use super::super::testing::*;

    #[test]
    fn the_body_runs_before_the_first_test_and_keeps_its_meaning_in_c() {
        let after =
            "int i; bool tmp_1; tmp_1 = true; while (tmp_1) { i = 8; i = i - 1; tmp_1 = i > 7; }";
        assert_fixed(&in_c("int i; do { i = 010; --i; } while (i > 7);"), &main_with(after));
    }

    #[test]
    fn do_is_still_a_name() {
        assert_left(&main_with("int do; do = 1; print(do);"), &[]);
    }
}
