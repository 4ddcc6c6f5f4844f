//! The IR for what `--extend` adds.
//!
//! An array is one `alloca` or one global, and an item is a `getelementptr` into it. As in C,
//! nothing checks the index. A string is a pointer to a constant. `break` and `continue` are
//! branches. `?:`, `&&` and `||` branch too, and a `phi` picks the value of the way that was taken.

use super::expressions::Operand;
use super::spelling::{UniqueNames, constant, text_constant};
use super::{Compiler, LoopExits, Slot};
use crate::base::source::Span;
use crate::lang::microc::syntax::ast::{
    Binop, Declarator, Expr, ExtendedExpr, ExtendedStmt, Function, Op, Scope, Stmt,
};
use crate::lang::microc::syntax::value::{ItemType, Type, Word};

impl Compiler<'_> {
    pub(super) fn extended_statement(&mut self, stmt: &ExtendedStmt, span: Span) {
        match stmt {
            ExtendedStmt::Declare(declaration) => {
                declaration.declarators.iter().for_each(|it| self.declare(it));
            }
            ExtendedStmt::DeclaringFor { declaration, repetition } => {
                self.statement(declaration);
                self.statement(repetition);
            }
            ExtendedStmt::DoWhile { body, condition } => self.do_while(body, condition, span),
            ExtendedStmt::Break | ExtendedStmt::Continue => {
                let exits = self.open_loops.last().expect("the checker wants a loop around these");
                let is_break = matches!(stmt, ExtendedStmt::Break);
                let label = if is_break { &exits.end } else { &exits.next_turn };
                self.builder.terminate(format!("br label %{label}"), span);
            }
        }
    }

    pub(super) fn extended_expression(&mut self, extended: &ExtendedExpr, expr: &Expr) -> Operand {
        let span = expr.span;
        match extended {
            ExtendedExpr::Item { .. } => {
                let item = self.place(expr);
                self.load(&item, span)
            }
            ExtendedExpr::AssignItem { target, value } => {
                let item = self.place(target);
                let value = self.expression(value);
                self.store(&value.text, &item, span);
                value
            }
            ExtendedExpr::Compound(binop) => {
                let place = self.place(&binop.left);
                let right = self.expression(&binop.right);
                let old = self.load(&place, span);
                let new = self.operate(binop, old, right, span);
                self.store(&new.text, &place, span);
                new
            }
            ExtendedExpr::Step { target, op, .. } => {
                let place = self.place(target);
                let old = self.load(&place, span);
                let opcode = if *op == Op::Add { "add" } else { "sub" };
                let new = self.compute(Type::Int, format!("{opcode} i32 {}, 1", old.text), span);
                self.store(&new.text, &place, span);
                if expr.is_prefix_step() { new } else { old }
            }
            ExtendedExpr::Conditional { condition, then, otherwise, .. } => {
                self.conditional(condition, [then, otherwise], span)
            }
        }
    }

    pub(super) fn loop_body(&mut self, body: &Stmt, exits: LoopExits) {
        self.open_loops.push(exits);
        self.statement(body);
        self.open_loops.pop();
    }

    fn do_while(&mut self, inside: &Stmt, condition: &Expr, span: Span) {
        let number = self.builder.number_statement();
        let [body, test, end] = ["body", "test", "end"].map(|it| format!("do.{it}.{number}"));
        self.builder.jump(&body, span);
        self.builder.begin_block(&body, inside.span);
        self.loop_body(inside, LoopExits { end: end.clone(), next_turn: test.clone() });
        self.builder.jump(&test, span);
        self.builder.begin_block(&test, condition.span);
        self.branch(condition, &body, &end);
        self.builder.begin_block(&end, span);
    }

    fn conditional(&mut self, condition: &Expr, branches: [&Expr; 2], span: Span) -> Operand {
        let number = self.builder.number_statement();
        let [then, otherwise, end] =
            ["then", "else", "end"].map(|it| format!("choice.{it}.{number}"));
        self.branch(condition, &then, &otherwise);
        let (mut typ, mut incoming) = (Type::Void, Vec::new());
        for (label, branch) in [then, otherwise].iter().zip(branches) {
            self.builder.begin_block(label, branch.span);
            let value = self.expression(branch);
            typ = value.typ;
            // The branch may have begun blocks of its own, and the `phi` needs the last of them.
            incoming.push(format!("[ {}, %{} ]", value.text, self.builder.current_block()));
            self.builder.jump(&end, branch.span);
        }
        self.builder.begin_block(&end, span);
        if typ == Type::Void {
            return Operand { typ, text: String::new() };
        }
        self.compute(typ, format!("phi {} {}", self.typ(typ), incoming.join(", ")), span)
    }

    pub(super) fn short_circuit(&mut self, binop: &Binop, span: Span) -> Operand {
        let (number, is_or) = (self.builder.number_statement(), binop.op == Op::Or);
        let word = if is_or { "or" } else { "and" };
        let [right, end] = ["right", "end"].map(|it| format!("{word}.{it}.{number}"));
        let (when_true, when_false) = if is_or { (&end, &right) } else { (&right, &end) };
        self.branch(&binop.left, when_true, when_false);
        let skipped = format!("[ {is_or}, %{} ]", self.builder.current_block());

        self.builder.begin_block(&right, binop.right.span);
        let value = self.expression(&binop.right);
        let evaluated = format!("[ {}, %{} ]", value.text, self.builder.current_block());
        self.builder.jump(&end, span);

        self.builder.begin_block(&end, span);
        self.compute(Type::Bool, format!("phi i1 {skipped}, {evaluated}"), span)
    }

    /// Where a variable or an item is kept.
    fn place(&mut self, target: &Expr) -> Slot {
        let Some((array, index)) = target.item() else { return self.slot(target) };
        let (slot, span) = (self.slot(array), target.span);
        let typ = slot.typ.item().expect("the checker lets only an array have items");
        let start = match slot.length {
            // The first index steps over whole arrays, so it is 0. The second picks the item.
            Some(_) => format!("{0}, {0}* {1}, i32 0", self.contents(&slot), slot.pointer),
            None => format!("{0}, {0}* {1}", self.typ(typ), self.load(&slot, span).text),
        };
        let index = self.expression(index).text;
        let pointer = self.builder.compute(format!("getelementptr {start}, i32 {index}"), span);
        Slot { pointer, typ, length: None }
    }

    /// What is passed for an array.
    pub(super) fn first_item(&mut self, array: &Slot, span: Span) -> Operand {
        let (typ, pointer) = (self.contents(array), &array.pointer);
        self.compute(
            array.typ,
            format!("getelementptr {typ}, {typ}* {pointer}, i32 0, i32 0"),
            span,
        )
    }

    /// An `alloca` in a loop would take more of the stack on each turn, so all are at the entry.
    pub(super) fn allocate_block_locals(&mut self, function: &Function, names: &mut UniqueNames) {
        self.block_locals.clear();
        for local in &function.block_locals {
            let name = names.take(self.program.names.text(local.bind.name()));
            let slot = Slot::of(&local.bind, format!("%{name}.slot"));
            let instruction = format!("{} = alloca {}", slot.pointer, self.contents(&slot));
            self.builder.emit(instruction, local.bind.span);
            self.block_locals.push(slot);
        }
    }

    fn declare(&mut self, Declarator { bind, value, scope, .. }: &Declarator) {
        let Scope::Block(index) = *scope else { return };
        let slot = self.block_locals[index as usize].clone();
        if let Some(length) = slot.length {
            return self.clear(&slot, length.get(), bind.span);
        }
        // A variable is in scope in its own value, and is zero there.
        let is_itself = |part: &Expr| part.mention().is_some_and(|(_, other)| other == *scope);
        if value.as_ref().is_none_or(|value| value.any(&is_itself)) {
            let zero = self.constant(slot.typ, Word::ZERO);
            self.store(&zero, &slot, bind.span);
        }
        if let Some(value) = value {
            let value = self.expression(value);
            self.store(&value.text, &slot, bind.span);
        }
    }

    fn clear(&mut self, array: &Slot, length: u32, span: Span) {
        let item_bytes = match array.typ {
            Type::Array(ItemType::Bool) => 1,
            Type::Array(ItemType::Float) => 8,
            _ => 4,
        };
        let cast = format!("bitcast {}* {} to i8*", self.contents(array), array.pointer);
        let (start, bytes) = (self.builder.compute(cast, span), u64::from(length) * item_bytes);
        self.builder.compute(format!("call i8* @memset(i8* {start}, i32 0, i64 {bytes})"), span);
        self.uses_memset = true;
    }

    /// The type of what a slot holds.
    pub(super) fn contents(&self, slot: &Slot) -> String {
        match slot.length.zip(slot.typ.item()) {
            Some((length, item)) => format!("[{length} x {}]", self.typ(item)),
            None => self.typ(slot.typ).to_owned(),
        }
    }

    pub(super) fn constant(&mut self, typ: Type, value: Word) -> String {
        match typ {
            Type::String => {
                let next = self.strings.len() + 1;
                let number = self.strings.entry(value.0).or_insert(next);
                let (array, _) = text_constant(self.program.string(value));
                format!("getelementptr ({array}, {array}* @string.{number}, i32 0, i32 0)")
            }
            Type::Array(_) => "zeroinitializer".to_owned(),
            _ => constant(typ, value),
        }
    }

    pub(super) fn define_what_extensions_need(&mut self) {
        let mut strings: Vec<_> = self.strings.iter().map(|(&bits, &it)| (it, bits)).collect();
        strings.sort_unstable();
        if !strings.is_empty() {
            self.builder.text("\n");
        }
        for (number, bits) in strings {
            let (array, bytes) = text_constant(self.program.string(Word(bits)));
            self.builder.text(&format!("@string.{number} = private constant {array} {bytes}"));
        }
        if self.uses_memset {
            self.builder.text("\ndeclare i8* @memset(i8*, i32, i64)");
        }
    }
}
