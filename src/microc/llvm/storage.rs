//! Where values are kept: variables, arrays and strings.
//!
//! An array is one `alloca` or one global, and an item is a `getelementptr` into it, unchecked as
//! in C. An array of arrays lies flat, row after row. A string is a pointer to a constant.

use super::expressions::Operand;
use super::spelling::{constant, text_constant};
use super::{Compiler, Slot};
use crate::base::source::Span;
use crate::microc::ast::{Declarator, Expr, Item, Scope};
use crate::microc::syntax::value::{Type, Word};

impl Compiler<'_> {
    /// Where a variable or an item is kept.
    pub(super) fn place(&mut self, target: &Expr) -> Slot {
        let Some(Item { array, index, stride }) = target.item() else {
            return match target.variable().map(|it| (it.scope, it.name)) {
                Some((Scope::Local(index), _)) => self.locals[index as usize].clone(),
                Some((Scope::Global, name)) => self.globals[&name].clone(),
                _ => unreachable!("the checker refuses an unknown variable"),
            };
        };
        let (slot, span) = (self.place(array), target.span);
        let typ =
            array.typ.and_then(Type::item).expect("the checker lets only an array have items");
        let start = match slot.length {
            // A row is a pointer to its first cell.
            _ if array.item().is_some() => format!("{0}, {0}* {1}", self.typ(typ), slot.pointer),
            // The first index steps over whole arrays, so it is 0. The second picks the item.
            Some(_) => format!("{0}, {0}* {1}, i32 0", self.contents(&slot), slot.pointer),
            None => format!("{0}, {0}* {1}", self.typ(typ), self.load(&slot, span).text),
        };
        let mut index = self.expression(index).text;
        if *stride > 1 {
            index = self.builder.compute(format!("mul i32 {index}, {stride}"), span);
        }
        let pointer = self.builder.compute(format!("getelementptr {start}, i32 {index}"), span);
        Slot { pointer, typ, length: None }
    }

    /// A pointer to the array's first item, which is how an array is passed.
    pub(super) fn first_item(&mut self, array: &Slot, span: Span) -> Operand {
        let (typ, pointer) = (self.contents(array), &array.pointer);
        self.compute(
            array.typ,
            format!("getelementptr {typ}, {typ}* {pointer}, i32 0, i32 0"),
            span,
        )
    }

    pub(super) fn declare(&mut self, declarator: &Declarator) {
        let Declarator { bind, value, scope, .. } = declarator;
        let Scope::Local(index) = *scope else { return };
        let slot = self.locals[index as usize].clone();
        if let Some(length) = slot.length {
            self.clear(&slot, length.get(), bind.span);
            for (position, value) in declarator.values() {
                let (Operand { typ, text }, array) = (self.expression(value), self.contents(&slot));
                let cell = format!(
                    "getelementptr {array}, {array}* {}, i32 0, i32 {position}",
                    slot.pointer
                );
                let pointer = self.builder.compute(cell, value.span);
                self.store(&text, &Slot { pointer, typ, length: None }, value.span);
            }
            return;
        }
        // A variable is in scope in its own initialiser, where it reads as zero.
        let is_itself = |part: &Expr| part.variable().is_some_and(|it| it.scope == *scope);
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
        let item_bytes = array.typ.size() as u64;
        let cast = format!("bitcast {}* {} to i8*", self.contents(array), array.pointer);
        let (start, bytes) = (self.builder.compute(cast, span), u64::from(length) * item_bytes);
        self.builder.compute(format!("call i8* @memset(i8* {start}, i32 0, i64 {bytes})"), span);
        self.uses_memset = true;
    }

    /// Gives a global's slot, and the type and value that define it. Each run of cells that the
    /// initialiser list skips becomes one `zeroinitializer`.
    pub(super) fn global(&mut self, declarator: &Declarator, pointer: &str) -> (Slot, String) {
        let mut slot = Slot::of(&declarator.bind, pointer.to_owned());
        let whole = self.contents(&slot);
        let (Some(length), Some(item), [_, ..]) =
            (slot.length, slot.typ.item(), &declarator.constants[..])
        else {
            let value = self.constant(slot.typ, declarator.constant());
            return (slot, format!("{whole} {value}"));
        };
        let typ = self.typ(item);
        let zeros = |count: u32| (count > 0).then(|| (count, "zeroinitializer".to_owned()));
        // Each part is an array: its length, and its value.
        let (mut parts, mut end) = (Vec::new(), 0);
        for run in declarator.constants.chunk_by(|a, b| a.0 + 1 == b.0) {
            let values: Vec<_> =
                run.iter().map(|it| format!("{typ} {}", constant(item, it.1))).collect();
            parts.extend(zeros(run[0].0 - end));
            parts.push((run.len() as u32, format!("[{}]", values.join(", "))));
            end = run[0].0 + run.len() as u32;
        }
        parts.extend(zeros(length.get() - end));
        let (types, values): (Vec<_>, Vec<_>) = parts
            .iter()
            .map(|(count, value)| {
                (format!("[{count} x {typ}]"), format!("[{count} x {typ}] {value}"))
            })
            .unzip();
        if let [only] = &values[..] {
            return (slot, only.clone());
        }
        let structure = format!("{{ {} }}", types.join(", "));
        slot.pointer = format!("bitcast ({structure}* {pointer} to {whole}*)");
        (slot, format!("{structure} {{ {} }}", values.join(", ")))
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

    pub(super) fn define_strings_and_memset(&mut self) {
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
