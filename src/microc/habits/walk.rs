//! Goes through a program, and shows each part of it to the rules that it concerns.

use super::declarations::{self, Position};
use super::finder::{Finder, Habits, Obstacle};
use super::hoisting::Hoisting;
use super::increment::Usage;
use super::temporaries::{Placed, Site};
use super::{
    arrays, compound_assignment, conditional, conversions, do_while, foreign_types, global_values,
    headers, illegal_names, increment, line_comments, missing_forms, numbers, outside_function,
    preprocessor, printing, remainder, short_circuit, strings, unread,
};
use crate::base::source::Span;
use crate::microc::ast::{Declaration, Expr, Function, Program, StmtKind};
use crate::microc::syntax::text::Text;

/// `program` has been through the checker. `damage` is where recovery changed the tokens.
pub fn find(program: &Program, text: &Text, damage: &[Span]) -> Habits {
    let mut finder = Finder::new(program, text);
    line_comments::check(&mut finder);
    foreign_types::check(&mut finder);
    numbers::check(&mut finder);
    illegal_names::check(&mut finder);
    preprocessor::check(&mut finder);
    let is_torn = !damage.is_empty() && !text.is_balanced();
    let unread = unread::places(program, text);
    finder.found.unread = unread::functions_with(&unread, program);
    if text.is_c {
        finder.found.guessed = unread::functions_with(damage, program);
    }
    let mut damage = [damage, &unread].concat();
    damage.sort();
    finder.has_silent_difference |= !damage.is_empty();

    let everywhere = if preprocessor::has_macros(text) {
        Some(Obstacle::Macros)
    } else {
        is_torn.then_some(Obstacle::Damage)
    };
    let obstacle_in = |span: Span| {
        let next = damage.get(damage.partition_point(|place| place.end < span.start));
        everywhere.or(next.filter(|place| place.start <= span.end).map(|_| Obstacle::Damage))
    };
    finder.obstacle = everywhere;
    if outside_function::check(&mut finder) {
        finder.has_silent_difference = true;
        finder.obstacle = Some(Obstacle::Damage);
    }
    let everywhere = finder.obstacle;
    headers::check(&mut finder);

    // At the prompt, the program also holds what earlier entries declared.
    let is_in_text = |span: Span| text.source.span().contains(span);
    let mut walk = Walk { finder, hoisting: Hoisting::default(), open_loops: 0 };
    let mut start = global_values::Start::find(&mut walk.finder);
    let main = program.main().map(|main| program.functions[main].span);
    for global in program.globals.iter().filter(|it| it.as_plain().is_none() && is_in_text(it.span))
    {
        walk.finder.obstacle =
            everywhere.or(obstacle_in(global.span)).or(main.and_then(obstacle_in));
        global_values::check(&mut walk.finder, global, &mut start);
        walk.arrays_and_values(global);
    }
    for function in program.functions.iter().filter(|it| is_in_text(it.span)) {
        walk.function(function, everywhere.or(obstacle_in(function.span)));
    }
    preprocessor::report_marks_of_c(&mut walk.finder);
    walk.finder.found
}

struct Walk<'a> {
    finder: Finder<'a>,
    hoisting: Hoisting,
    open_loops: usize,
}

impl<'a> Walk<'a> {
    fn function(&mut self, function: &'a Function, obstacle: Option<Obstacle>) {
        self.finder.enter(function, obstacle);
        self.hoisting = Hoisting::plan(&mut self.finder, function);
        arrays::check_formals(&mut self.finder, function);
        let mut position = Position::Top;
        for stmt in function.statements() {
            self.stmt(Placed { stmt, is_in_block: true }, position);
            // A statement that recovery inserted stands for a mistake, which may have been a declaration.
            if matches!(position, Position::Top)
                && stmt.declaration().is_none()
                && !stmt.span.is_empty()
            {
                position = Position::After(stmt.span);
            }
        }
    }

    fn stmt(&mut self, placed: Placed<'a>, position: Position<'a>) {
        let stmt = placed.stmt;
        do_while::check(&mut self.finder, placed);
        missing_forms::check_stmt(&mut self.finder, stmt);

        match &stmt.kind {
            StmtKind::Declare(declaration) => self.declaration(declaration, position),
            StmtKind::Expr(effect) => self.expr(effect, Usage::Discarded, Site::Once(placed)),
            StmtKind::For(parts) | StmtKind::While(parts) => {
                if let Some(counter) = parts.declaration() {
                    self.declaration(counter, Position::InFor(placed));
                }
                for clause in parts.start().into_iter().chain(&parts.step) {
                    self.expr(clause, Usage::Discarded, Site::Fixed);
                }
                // The scope of a `for`'s own variable would be lost in a `while`.
                let declares = parts.declaration().is_some();
                let site = if declares { Site::Fixed } else { Site::LoopCondition(placed, parts) };
                parts.condition.iter().for_each(|it| self.expr(it, Usage::Value, site));
            }
            StmtKind::DoWhile(parts) => self.expr(&parts.condition, Usage::Value, Site::Fixed),
            StmtKind::Block(_) | StmtKind::Break | StmtKind::Continue => {}
            StmtKind::If(_) | StmtKind::Return(_) => {
                stmt.exprs().for_each(|it| self.expr(it, Usage::Value, Site::Once(placed)))
            }
        }

        let is_in_block = stmt.is_block();
        self.open_loops += usize::from(stmt.is_loop());
        stmt.stmts().for_each(|stmt| self.stmt(Placed { stmt, is_in_block }, Position::InBlock));
        self.open_loops -= usize::from(stmt.is_loop());
    }

    fn declaration(&mut self, declaration: &'a Declaration, position: Position<'a>) {
        let is_in_loop = self.open_loops > 0;
        declarations::check(
            &mut self.finder,
            declaration,
            position,
            &mut self.hoisting,
            is_in_loop,
        );
        self.arrays_and_values(declaration);
    }

    fn arrays_and_values(&mut self, declaration: &'a Declaration) {
        arrays::check_declaration(&mut self.finder, declaration);
        for value in declaration.declarators.iter().filter_map(|it| it.value.as_ref()) {
            self.expr(value, Usage::Value, Site::Fixed);
        }
    }

    fn expr(&mut self, expr: &'a Expr, usage: Usage, site: Site<'a>) {
        let obstacle = self.finder.obstacle;
        if short_circuit::check(&mut self.finder, expr, site) == short_circuit::Guarding::Stuck {
            self.finder.obstacle = obstacle.or(Some(Obstacle::ShortCircuit));
        }
        self.part(expr, usage, site);
        self.finder.obstacle = obstacle;
    }

    /// A chain of `&&` and `||` is one matter, so its links skip `expr`.
    fn part(&mut self, expr: &'a Expr, usage: Usage, site: Site<'a>) {
        let finder = &mut self.finder;
        printing::check(finder, expr, usage);
        strings::check(finder, expr);
        arrays::check_item(finder, expr);
        remainder::check(finder, expr);
        increment::check(finder, expr, usage);
        compound_assignment::check(finder, expr);
        conditional::check(finder, expr, site);
        missing_forms::check_operator(finder, expr);
        missing_forms::check_prefix(finder, expr);
        conversions::check(finder, expr);
        if let Usage::Value = usage {
            missing_forms::check_used_value(finder, expr);
        }

        for (index, operand) in expr.operands().enumerate() {
            // What may be skipped cannot be moved before its statement.
            let site = if expr.may_skip_operands() && index > 0 { Site::Fixed } else { site };
            if expr.logical().is_some() && operand.logical().is_some() {
                self.part(operand, Usage::Value, site);
            } else {
                self.expr(operand, Usage::Value, site);
            }
        }
    }
}
