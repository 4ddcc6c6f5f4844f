//! Moves declarations to the top of their function, and leaves their values where they were.

use super::ast::{Declarator, Stmt};
use super::bindings::Clash;
use super::rewriter::{Rewriter, Top, around};
use crate::base::fix::{Edit, Fix};
use crate::base::source::Span;
use crate::base::text::quoted;
use crate::lang::microc::codes::{self, Code};
use crate::lang::microc::syntax::value::Type;

impl Rewriter<'_> {
    pub fn local_declaration(&mut self, stmt: &Stmt, typ: Type, declarators: &[Declarator]) {
        if self.renames(stmt.span, declarators) {
            return;
        }
        let (code, message, edits) = if stmt.only_declares() {
            let message = "move the declaration to the top of the function";
            (codes::MISPLACED_DECLARATION, message, vec![self.text.erase(stmt.span)])
        } else {
            let message = "declare at the top of the function, and assign here";
            (codes::INITIALIZER, message, self.keep_assignments(stmt.span, declarators))
        };
        self.hoist(code, stmt.span, typ, declarators, Fix::safe(message, edits));
    }

    /// `init` is the declaration in the head of the loop `whole`.
    pub fn loop_declaration(
        &mut self,
        whole: Span,
        init: Span,
        typ: Type,
        declarators: &[Declarator],
    ) {
        if self.renames(init, declarators) {
            return;
        }
        if let [_] = declarators {
            let message = "declare it at the top of the function, and only assign here";
            let fix = Fix::safe(message, self.keep_assignments(init, declarators));
            return self.hoist(codes::FOR_DECLARATION, init, typ, declarators, fix);
        }
        let mut edits = around(whole, "{ ", " }");
        edits.push(self.text.replace(Span::new(whole.start, init.start), ""));
        edits.push(Edit::insert(init.end, " for (;"));
        self.offer(codes::FOR_DECLARATION, init, Fix::safe("declare them before the loop", edits));
    }

    fn hoist(
        &mut self,
        code: Code,
        anchor: Span,
        typ: Type,
        declarators: &[Declarator],
        mut fix: Fix,
    ) {
        let declare = |it: &Declarator| self.top.add(&format!("{typ} {};", self.text.of(it.name)));
        fix.edits.splice(..0, declarators.iter().map(declare));
        self.offer(code, anchor, fix);
    }

    /// Leaves `a = 1; c = 2;` of `int a = 1, b, c = 2;`.
    fn keep_assignments(&self, whole: Span, declarators: &[Declarator]) -> Vec<Edit> {
        let separator = format!(";{}", self.text.separator_before(whole.start));
        let mut edits = Vec::new();
        let mut kept_to = whole.start;
        for Declarator { name, value } in declarators {
            if let Some(value) = value {
                let between = if edits.is_empty() { "" } else { &separator };
                edits.push(self.text.replace(Span::new(kept_to, name.start), between));
                kept_to = value.span.end;
            }
        }
        edits.push(self.text.replace(Span::new(kept_to, whole.end), ";"));
        edits
    }

    /// Says whether the declaration must wait: for a new name, or for the writer to remove a duplicate.
    pub fn renames(&mut self, anchor: Span, declarators: &[Declarator]) -> bool {
        let mut must_wait = false;
        for declarator in declarators {
            let Some(local) = self.bindings.local(declarator.name) else { continue };
            let (clash, places, old) =
                (local.clash, local.places.clone(), self.text.of(declarator.name));
            must_wait |= clash != Clash::None;
            if clash == Clash::Duplicate {
                let help = format!("{} is declared already, so leave out the type", quoted(old));
                self.advise(codes::INITIALIZER, anchor, help);
            } else if clash == Clash::Hiding {
                let new = self.fresh_name(&format!("{old}_"), 2);
                let message = format!(
                    "first rename it, since at the top of the function it would clash with another {}",
                    quoted(old)
                );
                let edits = places.into_iter().map(|place| Edit::replace(place, &new)).collect();
                self.offer(
                    codes::DUPLICATE_DEFINITION,
                    anchor,
                    Fix::safe(message, edits).within(declarator.name),
                );
            }
        }
        must_wait
    }

    /// `int a, b;` where declarations may stand.
    pub fn split_list(&mut self, whole: Span, typ: Type, declarators: &[Declarator]) {
        let between = format!(";{}{typ} ", self.text.separator_before(whole.start));
        let split = |pair: &[Declarator]| {
            self.text.replace(Span::new(pair[0].name.end, pair[1].name.start), &between)
        };
        let edits: Vec<_> = declarators.windows(2).map(split).collect();
        if !edits.is_empty() {
            self.rewrite(codes::DECLARATION_LIST, whole, "declare each on its own", edits);
        }
    }

    /// `main` is the place where the program starts, unless there is none or it is also called.
    pub fn global_values(
        &mut self,
        whole: Span,
        typ: Type,
        declarators: &[Declarator],
        main: Option<&Top>,
    ) {
        let mut edits = Vec::new();
        let mut kept_to = whole.start;
        let mut before = format!("{typ} ");
        for Declarator { name, value } in declarators {
            edits.push(self.text.replace(Span::new(kept_to, name.start), &before));
            before = format!(";{}{typ} ", self.text.separator_before(whole.start));
            kept_to = name.end;
            let Some(value) = value else { continue };
            let assignment = name.to(value.span);
            // A global starts at zero anyway.
            if !matches!(self.text.of(value.span), "0" | "0.0" | "false") {
                let Some(main) = main else {
                    let help =
                        "a global starts at zero; assign its value once, when the program starts";
                    return self.advise(codes::INITIALIZER, whole, help);
                };
                edits.push(main.add(&format!("{};", self.text.of(assignment))));
                edits.push(Edit::delete(Span::new(name.end, assignment.end)));
                kept_to = assignment.end;
            }
        }
        edits.push(self.text.replace(Span::new(kept_to, whole.end), ";"));
        let message = "a global starts at zero, so assign any other value at the start of `main`";
        self.rewrite(codes::INITIALIZER, whole, message, edits);
    }
}
