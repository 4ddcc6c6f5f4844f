//! Invents arrays. Every item is assigned before any is read, since C does not clear a local array.

use std::num::NonZeroU32;

use crate::microc::ast::{Bind, Expr, Init, Loop, Op, Stmt, StmtKind};
use crate::microc::features::{Extension, Feature, Part};
use crate::microc::syntax::value::{ItemType, Type};
use crate::tester::generate::microc::build::{
    assign, bind, binop, conditional, declare, group, integer, item, perform, plain_declaration,
    show, stmt, store, variable,
};
use crate::tester::generate::microc::expressions::of_type;
use crate::tester::generate::microc::invent::{Array, Generator};
use crate::tester::generate::microc::statements::COUNTER_NAMES;

/// No array is shorter, so a function may use so many items of whichever it is given.
const LEAST_LENGTH: u32 = 3;

impl Array {
    fn length(self) -> i64 {
        self.bind.length.map_or(LEAST_LENGTH, NonZeroU32::get).into()
    }

    fn item_type(self) -> Type {
        self.bind.typ.item().unwrap_or(Type::Int)
    }
}

impl Generator<'_> {
    pub(super) fn add_global_array(&mut self) {
        if self.target.has(Part::GlobalArray) && self.random.chance(50) {
            let typ = self.array_type();
            let array = self.new_array(typ, "table");
            self.globals.push(array);
            self.program.globals.push(plain_declaration(array));
        }
    }

    /// Perhaps gives the function an array of its own, and one as a formal.
    pub fn open_arrays(&mut self, formals: &mut Vec<Bind>, body: &mut Vec<Stmt>) {
        let is_writable = !self.scope.is_pure;
        let has_room = formals.is_empty() || self.target.has(Feature::SeveralFormals);
        if self.target.has(Part::ArrayFormal) && has_room && self.random.chance(40) {
            let formal = bind(self.array_type(), self.name("given"));
            formals.push(formal);
            self.scope.arrays.push(Array { bind: formal, is_writable });
        }
        // `main` may call a function without effects before it has filled the global array.
        if let Some(global) = self.global_array().filter(|_| is_writable) {
            self.scope.arrays.push(global);
        }
        if self.adds(Extension::Arrays, 30) {
            let typ = self.array_type();
            self.add_local_array(typ, body);
        }
    }

    /// `main` has an array of each type that a function takes.
    pub fn open_arrays_of_main(&mut self, body: &mut Vec<Stmt>) {
        if !self.target.has(Extension::Arrays) {
            return;
        }
        if let Some(global) = self.global_array() {
            body.extend(self.fill(global));
        }
        let mut types = vec![self.array_type()];
        for &typ in self.callables.iter().flat_map(|it| &it.formals) {
            if typ.item().is_some() && !types.contains(&typ) {
                types.push(typ);
            }
        }
        for typ in types {
            self.add_local_array(typ, body);
        }
    }

    pub fn arrays_of(&self, typ: Type) -> Vec<Array> {
        self.scope.arrays.iter().copied().filter(|it| it.bind.typ == typ).collect()
    }

    pub fn added_leaf(&mut self, typ: Type) -> Option<Expr> {
        let array = self.random.pick(&self.arrays_of(Type::array_of(typ)?))?;
        self.random.chance(25).then(|| self.item_of(array))
    }

    pub(super) fn writable_item(&mut self, typ: Type) -> Option<Expr> {
        let mut arrays = self.arrays_of(Type::array_of(typ)?);
        arrays.retain(|array| array.is_writable);
        let array = self.random.pick(&arrays)?;
        Some(self.item_of(array))
    }

    pub fn show_items(&mut self, array: Array) -> Vec<Stmt> {
        self.for_each_item(array, |this, item| show(&this.program.names, array.item_type(), item))
    }

    pub(super) fn array_statements(&mut self) -> Option<Vec<Stmt>> {
        let array = self.random.pick(&self.scope.arrays).filter(|it| it.is_writable)?;
        let (name, typ) = (array.bind.name(), array.item_type());
        let mut stmts = match self.random.below(10) {
            0..2 if typ == Type::Int => {
                // An item as an index.
                let [first, second] = [(); 2].map(|()| integer(self.random.within(0..=2)));
                let inner = item(name, first);
                let outer = item(name, inner.clone());
                vec![perform(store(inner, second)), perform(store(outer, self.pure(typ, 1)))]
            }
            2..5 if self.target.has(Feature::AssignmentAsValue) => {
                // An index with an effect, which must happen only once.
                let counter = self.random.pick(&of_type(&self.scope.assignable, Type::Int))?;
                let target = item(
                    name,
                    Some(self.count_up(variable(counter))).filter(|it| self.has_value(it))?,
                );
                let readable = std::mem::take(&mut self.scope.readable);
                let change = self.change_of(target.clone(), typ);
                self.scope.readable = readable;
                let change = change.unwrap_or_else(|| store(target, self.literal(typ)));
                vec![perform(assign(counter, integer(0))), perform(change)]
            }
            _ => vec![perform(store(self.item_of(array), self.pure(typ, 2)))],
        };
        if !self.scope.is_pure && self.random.chance(40) {
            stmts.extend(self.show_items(array));
        }
        Some(stmts)
    }

    fn item_of(&mut self, array: Array) -> Expr {
        let last = array.length() - 1;
        let mut literal = || integer(self.random.within(0..=last));
        let (first, second) = (literal(), literal());
        let number = self.random.pick(&of_type(&self.scope.readable, Type::Int)).map(variable);
        let index = match number {
            Some(number) if self.adds(Extension::Remainder, 15) => {
                binop(binop(number.clone(), Op::Mult, number), Op::Rem, integer(last + 1))
            }
            Some(number) if self.adds(Extension::Conditional, 15) => {
                conditional(binop(number, Op::Less, integer(2)), first, second)
            }
            _ if self.random.chance(20) => binop(integer(last), Op::Sub, first),
            _ => first,
        };
        item(array.bind.name(), index)
    }

    fn array_type(&mut self) -> Type {
        let item = self.random.one_of([
            ItemType::Int,
            ItemType::Int,
            ItemType::Int,
            ItemType::Bool,
            ItemType::Float,
        ]);
        let has_it = self.target.has(Feature::Type(Type::Array(item)));
        Type::Array(if has_it { item } else { ItemType::Int })
    }

    fn new_array(&mut self, typ: Type, name: &str) -> Bind {
        let length = NonZeroU32::new(LEAST_LENGTH + self.random.one_of([0, 0, 1, 2]));
        Bind { length, ..bind(typ, self.name(name)) }
    }

    fn global_array(&self) -> Option<Array> {
        let &bind = self.globals.iter().find(|global| global.length.is_some())?;
        Some(Array { bind, is_writable: true })
    }

    fn add_local_array(&mut self, typ: Type, body: &mut Vec<Stmt>) {
        let bind = self.new_array(typ, &format!("v{}", self.scope.arrays.len() + 1));
        body.insert(0, declare(bind, None));
        body.extend(self.fill(Array { bind, is_writable: true }));
    }

    /// Only then does the array come into use.
    fn fill(&mut self, array: Array) -> Vec<Stmt> {
        let typ = array.item_type();
        let stmts = self.for_each_item(array, |this, item| {
            let index = item.item().map(|it| it.index.clone()).filter(|_| typ == Type::Int);
            let value = this.literal(typ);
            perform(store(item, index.into_iter().fold(value, |sum, it| binop(sum, Op::Add, it))))
        });
        self.scope.arrays.push(array);
        stmts
    }

    /// As a loop, or written out.
    fn for_each_item(
        &mut self,
        array: Array,
        action: impl Fn(&mut Self, Expr) -> Stmt,
    ) -> Vec<Stmt> {
        let name = array.bind.name();
        let can_loop =
            self.target.has(Feature::While) && self.scope.loop_depth < COUNTER_NAMES.len();
        if !can_loop || self.random.chance(50) {
            return (0..array.length()).map(|it| action(self, item(name, integer(it)))).collect();
        }
        let counter = self.open_counter();
        let parts = Loop::new(
            Some(Init::Expr(assign(counter, integer(0)))),
            Some(binop(variable(counter), Op::Less, integer(array.length()))),
            Some(self.count_up(variable(counter))),
            group(vec![action(self, item(name, variable(counter)))]),
        );
        self.scope.readable.pop();
        self.scope.loop_depth -= 1;
        vec![stmt(StmtKind::For(parts))]
    }
}
