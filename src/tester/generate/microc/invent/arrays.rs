//! Generates arrays. Every item is assigned before any is read, as C does not clear a local array.

use std::num::NonZeroU32;

use super::Generator;
use super::expressions::of_type;
use crate::base::source::Span;
use crate::microc::ast::{Bind, Declarator, Expr, ExprKind, Init, Loop, Op, Size, Stmt, StmtKind};
use crate::microc::features::{Extension, Feature, Part};
use crate::microc::syntax::value::{ItemType, Type};
use crate::tester::generate::microc::build::{
    assign, binop, conditional, declaration, declarator, expr, group, integer, item, perform, show,
    stmt, store, variable,
};

/// The shortest array or row. A function may use this many items of any array that it is passed.
const LEAST_LENGTH: u32 = 3;
/// An offset into an array this long is too large for an ARM or RISC-V instruction's immediate.
const LARGE_LENGTHS: [u32; 4] = [260, 520, 1030, 4100];

/// The item type and inner dimensions, which an array argument must share with its parameter.
#[derive(Clone, Copy, PartialEq)]
pub struct Shape {
    pub typ: Type,
    /// The dimensions after the first: `[3, 4]` for `int a[2][3][4]`.
    pub rows: &'static [u32],
}

#[derive(Clone, Copy)]
pub struct Array {
    pub bind: Bind,
    pub shape: Shape,
    /// The first dimension. For a parameter, it is the least length that an argument can have.
    pub length: u32,
    /// False for a constant array. A pure function may also write only its own local arrays.
    pub is_writable: bool,
}

impl Array {
    fn item_type(self) -> Type {
        self.shape.typ.item().unwrap_or(Type::Int)
    }

    fn lengths(self) -> Vec<i64> {
        [self.length].iter().chain(self.shape.rows).map(|&it| it.into()).collect()
    }

    fn is_large(self) -> bool {
        LARGE_LENGTHS.contains(&self.length)
    }

    /// The sizes in the array's declaration. A parameter's first size is empty, as in `a[][3]`.
    pub fn sizes(self) -> Vec<Size> {
        let size = |length| Size { value: Some(integer(length)), span: Span::default() };
        let mut sizes: Vec<_> = self.lengths().into_iter().map(size).collect();
        sizes[0].value.take_if(|_| self.bind.length.is_none());
        sizes
    }
}

impl Generator<'_> {
    pub fn declare_global_arrays(&mut self) {
        while self.global_arrays.len() < 2 && self.may_use(Part::GlobalArray, 50) {
            let shape = self.any_shape();
            let (array, declarator) = self.new_array(shape, "table");
            self.global_arrays.push(array);
            self.program.globals.push(declaration(vec![declarator]));
        }
    }

    /// Up to two array parameters. They often share a shape, so that one array can alias both.
    pub fn array_formals(&mut self, other_formals: usize) -> Vec<Array> {
        let (mut shape, is_writable) = (self.any_shape(), !self.scope.is_pure);
        while self.scope.arrays.len() < 2
            && (other_formals + self.scope.arrays.len() == 0
                || self.target.has(Feature::SeveralFormals))
            && self.may_use(Part::ArrayFormal, 45)
        {
            let bind = self.fresh(shape.typ, "given");
            self.scope.arrays.push(Array { bind, shape, length: LEAST_LENGTH, is_writable });
            shape = if self.random.chance(75) { shape } else { self.any_shape() };
        }
        self.scope.arrays.clone()
    }

    /// Brings the global arrays into scope. May add a local array, and returns code to fill it.
    pub fn open_arrays(&mut self) -> Vec<Stmt> {
        // `main` may call a pure function before it has filled the global arrays.
        let is_pure = self.scope.is_pure;
        let usable = self.global_arrays.iter().filter(|it| !is_pure || it.bind.has_list);
        self.scope
            .arrays
            .extend(usable.map(|&it| Array { is_writable: it.is_writable && !is_pure, ..it }));
        let shape = self.any_shape();
        if self.may_use(Extension::Arrays, 30) { self.local_array(shape) } else { Vec::new() }
    }

    /// Fills the global arrays, and gives `main` an array of each shape that a function takes.
    pub fn open_arrays_of_main(&mut self) -> Vec<Stmt> {
        if !self.target.has(Extension::Arrays) {
            return Vec::new();
        }
        let mut stmts: Vec<_> =
            self.global_arrays.clone().into_iter().flat_map(|it| self.fill(it)).collect();
        let taken: Vec<_> = self.callables.iter().flat_map(|it| it.arrays.clone()).collect();
        let shape = self.any_shape();
        stmts.extend(self.local_array(shape));
        for shape in taken {
            while self.arguments_of(shape).is_empty() {
                stmts.extend(self.local_array(shape));
            }
        }
        stmts
    }

    /// The whole arrays, and the rows, that may be passed for a parameter of this shape.
    pub fn arguments_of(&self, shape: Shape) -> Vec<Expr> {
        let mut arguments = Vec::new();
        for array in
            self.scope.arrays.iter().filter(|it| it.shape.typ == shape.typ && !it.bind.is_const)
        {
            let whole = variable(array.bind.name());
            if array.shape == shape {
                arguments.push(whole);
            } else if array.shape.rows.get(1..) == Some(shape.rows) {
                arguments.push(item(whole, integer(1)));
            }
        }
        arguments
    }

    pub fn readable_item(&mut self, typ: Type) -> Option<Expr> {
        self.item_where(|it| it.item_type() == typ)
    }

    pub fn writable_item(&mut self, typ: Type) -> Option<Expr> {
        self.item_where(|it| it.item_type() == typ && it.is_writable)
    }

    fn item_where(&mut self, is_wanted: impl Fn(&Array) -> bool) -> Option<Expr> {
        let arrays: Vec<_> = self.scope.arrays.iter().copied().filter(is_wanted).collect();
        self.random.pick(&arrays).map(|array| self.item_of(array))
    }

    pub fn show_items(&mut self, array: Array) -> Vec<Stmt> {
        self.for_each_item(array, &|this, item| show(&this.program.names, array.item_type(), item))
    }

    pub fn array_statements(&mut self) -> Option<Vec<Stmt>> {
        let array = self.random.pick(&self.scope.arrays).filter(|it| it.is_writable)?;
        let (whole, typ) = (variable(array.bind.name()), array.item_type());
        let is_flat = array.shape.rows.is_empty();
        let mut stmts = match self.random.below(10) {
            0..2 if typ == Type::Int && is_flat => {
                // Use an item as an index: `a[0] = 2; a[a[0]] = ...`.
                let [first, second] = [(); 2].map(|()| integer(self.random.within(0..=2)));
                let inner = item(whole.clone(), first);
                let outer = item(whole, inner.clone());
                vec![perform(store(inner, second)), perform(store(outer, self.pure(typ, 1)))]
            }
            2..5 if is_flat && self.target.has(Feature::AssignmentAsValue) => {
                // An index with a side effect, as in `a[i++] += 1`, must be evaluated only once.
                let counter = self.random.pick(&of_type(&self.scope.assignable, Type::Int))?;
                let index =
                    Some(self.count(variable(counter), Op::Add)).filter(|it| self.has_value(it))?;
                let target = item(whole, index);
                let readable = std::mem::take(&mut self.scope.readable);
                let change = self.change_of(target.clone(), typ);
                self.scope.readable = readable;
                let change = change.unwrap_or_else(|| store(target, self.literal(typ)));
                vec![perform(assign(counter, integer(0))), perform(change)]
            }
            2..7 if typ != Type::Bool => {
                // The load looks loop-invariant, but the store may change it through an alias.
                let loaded = self.readable_item(typ)?;
                self.for_each_item(array, &|this, item| {
                    let sum = binop(item.clone(), Op::Add, this.literal(typ));
                    perform(store(item, binop(loaded.clone(), Op::Sub, sum)))
                })
            }
            _ => vec![perform(store(self.item_of(array), self.pure(typ, 2)))],
        };
        if !self.scope.is_pure && self.random.chance(40) {
            stmts.extend(self.show_items(array));
        }
        Some(stmts)
    }

    fn item_of(&mut self, array: Array) -> Expr {
        let whole = variable(array.bind.name());
        array.lengths().into_iter().fold(whole, |part, length| item(part, self.index(length)))
    }

    /// A random index. In a large array it is near one end, so that loads often meet stored items.
    fn index(&mut self, length: i64) -> Expr {
        let first = if length > 9 && self.random.chance(70) { length - 3 } else { 0 };
        let last = if length > 9 { first + 2 } else { length - 1 };
        let [one, other] = [(); 2].map(|()| integer(self.random.within(first..=last)));
        match self.random.pick(&of_type(&self.scope.readable, Type::Int)).map(variable) {
            Some(number) if self.may_use(Extension::Remainder, 25) => {
                let offset = binop(
                    binop(number.clone(), Op::Mult, number),
                    Op::Rem,
                    integer(last - first + 1),
                );
                if first == 0 { offset } else { binop(integer(first), Op::Add, offset) }
            }
            Some(number) if self.may_use(Extension::Conditional, 15) => {
                conditional(binop(number, Op::Less, integer(2)), one, other)
            }
            _ if self.random.chance(20) => binop(integer(first + last), Op::Sub, one),
            _ => one,
        }
    }

    fn any_shape(&mut self) -> Shape {
        use ItemType::{Bool, Float, Int};
        let typ = Type::Array(self.random.one_of([Int, Int, Int, Bool, Float]));
        let rows: [&[u32]; 4] = [&[3], &[3], &[4], &[3, 3]];
        Shape {
            typ: if self.target.has(Feature::Type(typ)) { typ } else { Type::Array(Int) },
            rows: if self.may_use(Extension::NestedArrays, 30) {
                self.random.one_of(rows)
            } else {
                &[]
            },
        }
    }

    /// Only an array with an initialiser list may be large, since it needs no long loop to fill it.
    fn new_array(&mut self, shape: Shape, stem: &str) -> (Array, Declarator) {
        let has_list = self.may_use(Extension::ArrayInitializers, 65);
        let is_const = has_list && self.may_use(Extension::Constants, 12);
        let is_large = has_list && self.random.chance(30);
        let length = if is_large {
            self.random.one_of(LARGE_LENGTHS)
        } else {
            LEAST_LENGTH + self.random.one_of([0, 0, 1, 2])
        };
        let cells = NonZeroU32::new(length * shape.rows.iter().product::<u32>());
        let bind = Bind { length: cells, has_list, is_const, ..self.fresh(shape.typ, stem) };
        let array = Array { bind, shape, length, is_writable: !is_const };
        let list = has_list.then(|| self.list(array.item_type(), shape.rows));
        let mut sizes = if shape.rows.is_empty() { Vec::new() } else { array.sizes() };
        if self.may_use(Extension::Constants, 20) {
            sizes = array.sizes();
            sizes[0].value = Some(binop(integer(i64::from(length) - 1), Op::Add, integer(1)));
        }
        (array, Declarator { sizes, ..declarator(bind, list) })
    }

    /// A partial initialiser list. Rows either have their own braces, or are all listed flat.
    fn list(&mut self, typ: Type, rows: &[u32]) -> Expr {
        let has_braces = !rows.is_empty() && self.random.chance(60);
        let most = if has_braces { 3 } else { 3 * rows.iter().product::<u32>().min(3) };
        let value = |this: &mut Self| {
            if has_braces { this.list(typ, &rows[1..]) } else { this.literal(typ) }
        };
        expr(ExprKind::List(
            (0..self.random.within(1..=most.into())).map(|_| value(self)).collect(),
        ))
    }

    fn local_array(&mut self, shape: Shape) -> Vec<Stmt> {
        let (array, declarator) = self.new_array(shape, "v");
        self.scope.array_declarations.push(declaration(vec![declarator]).into());
        self.fill(array)
    }

    /// Returns statements that assign every item, and then adds the array to the scope.
    fn fill(&mut self, array: Array) -> Vec<Stmt> {
        let typ = array.item_type();
        let assign_item = |this: &mut Self, item: Expr| {
            let index = item.item().map(|it| it.index.clone()).filter(|_| typ == Type::Int);
            let value = this.literal(typ);
            perform(store(item, index.into_iter().fold(value, |sum, it| binop(sum, Op::Add, it))))
        };
        let stmts =
            if array.bind.has_list { Vec::new() } else { self.for_each_item(array, &assign_item) };
        self.scope.arrays.push(array);
        stmts
    }

    /// Applies `action` to every item, or to three random items of a large array.
    fn for_each_item(
        &mut self,
        array: Array,
        action: &dyn Fn(&mut Self, Expr) -> Stmt,
    ) -> Vec<Stmt> {
        if array.is_large() {
            return (0..3)
                .map(|_| {
                    let item = self.item_of(array);
                    action(self, item)
                })
                .collect();
        }
        self.for_each_part(variable(array.bind.name()), &array.lengths(), action)
    }

    /// Applies `action` to every item of `whole`, either in nested loops or unrolled.
    fn for_each_part(
        &mut self,
        whole: Expr,
        lengths: &[i64],
        action: &dyn Fn(&mut Self, Expr) -> Stmt,
    ) -> Vec<Stmt> {
        let Some((&length, inner)) = lengths.split_first() else {
            return vec![action(self, whole)];
        };
        let is_short = inner.is_empty() && whole.variable().is_some();
        if !self.target.has(Feature::While)
            || !self.has_free_counter()
            || (is_short && self.random.chance(50))
        {
            let parts = (0..length).map(|index| item(whole.clone(), integer(index)));
            return parts.flat_map(|part| self.for_each_part(part, inner, action)).collect();
        }
        let counter = self.open_counter();
        let parts = Loop::new(
            Some(Init::Expr(assign(counter, integer(0)))),
            Some(binop(variable(counter), Op::Less, integer(length))),
            Some(self.count(variable(counter), Op::Add)),
            group(self.for_each_part(item(whole, variable(counter)), inner, action)),
        );
        self.close_counter();
        vec![stmt(StmtKind::For(parts))]
    }
}
