//! The nodes for arrays and their cells.

use std::marker::PhantomData;

use super::env::{Bits, Env, SPARE_BITS, TRUE, Variable};
use super::expressions::Simple;
use super::statements::{Block, exec_all};
use super::{Eval, Exec, Unwind};
use crate::base::fault::Fault;
use crate::base::source::Span;
use crate::microc::ast::Bind;
use crate::microc::check::errors::index_out_of_range;
use crate::microc::interpreter::items::Items;
use crate::microc::syntax::value::{Type, Word};

/// An array's element type. Each is its own Rust type, so a separate node is compiled for each.
pub trait Kind: Copy + 'static {
    const TYPE: Type;
    type Stored: Copy;

    fn cells(items: &mut Items) -> &mut [Self::Stored];
    fn load(cell: Self::Stored) -> Bits;
    fn store(value: Bits) -> Self::Stored;
}

macro_rules! kinds {
    ($($name:ident, $typ:ident, $size:literal: $load:expr, $store:expr;)*) => {$(
        #[derive(Clone, Copy)]
        pub struct $name;

        impl Kind for $name {
            const TYPE: Type = Type::$typ;
            type Stored = [u8; $size];

            #[inline(always)]
            fn cells(items: &mut Items) -> &mut [Self::Stored] {
                items.bytes.as_chunks_mut().0
            }

            #[inline(always)]
            fn load(cell: Self::Stored) -> Bits {
                $load(cell)
            }

            #[inline(always)]
            fn store(value: Bits) -> Self::Stored {
                $store(value)
            }
        }
    )*};
}

kinds! {
    Ints, Int, 4:
        |cell| Bits::from(i32::from_ne_bytes(cell)) << SPARE_BITS,
        |value| ((value >> SPARE_BITS) as i32).to_ne_bytes();
    Bools, Bool, 1: |[truth]: [u8; 1]| Bits::from(truth) * TRUE, |value| [u8::from(value != 0)];
    Floats, Float, 8: Bits::from_ne_bytes, Bits::to_ne_bytes;
    Singles, Single, 4:
        |cell| Word::from(f32::from_ne_bytes(cell)).0,
        |value| (Word(value).float() as f32).to_ne_bytes();
}

/// A cell of a one-dimensional array. Evaluating this node reads the cell.
#[derive(Clone, Copy)]
pub struct Cell<'a, K> {
    pub array: Variable,
    pub index: Simple<'a>,
    pub index_span: Span,
    pub kind: PhantomData<K>,
}

impl<K: Kind> Cell<'_, K> {
    #[inline(always)]
    fn at<'e>(&self, index: Bits, env: &'e mut Env) -> Result<&'e mut K::Stored, Fault> {
        let position = env.get(self.array) as usize;
        let items = &mut env.arrays[position];
        // As an unsigned number, a negative index is beyond every array.
        let cell = (index as u64 >> SPARE_BITS) as usize;
        if cell >= K::cells(items).len() {
            return Err(index_out_of_range(
                &items.declaration,
                items.length(),
                index >> SPARE_BITS,
                self.index_span,
            ));
        }
        Ok(&mut K::cells(items)[cell])
    }
}

impl<K: Kind> Eval for Cell<'_, K> {
    #[inline(always)]
    fn eval(&self, env: &mut Env) -> Result<Bits, Fault> {
        let index = self.index.eval(env)?;
        Ok(K::load(*self.at(index, env)?))
    }
}

pub struct Store<'a, K, E> {
    pub cell: Cell<'a, K>,
    pub value: E,
}

impl<K: Kind, E: Eval> Eval for Store<'_, K, E> {
    #[inline(always)]
    fn eval(&self, env: &mut Env) -> Result<Bits, Fault> {
        let index = self.cell.index.eval(env)?;
        // Check the index first, so that a bad index is reported before the value's side effects.
        self.cell.at(index, env)?;
        let value = self.value.eval(env)?;
        *self.cell.at(index, env)? = K::store(value);
        Ok(value)
    }
}

pub struct Allocate<'a>(pub Variable, pub &'a Bind);

impl Exec for Allocate<'_> {
    fn exec(&self, env: &mut Env) -> Result<(), Unwind> {
        env.add_array(self.0, Items::new(self.1)?);
        Ok(())
    }
}

/// Frees the arrays that its statements made.
pub struct Scope<'a>(pub Block<'a>);

impl Exec for Scope<'_> {
    fn exec(&self, env: &mut Env) -> Result<(), Unwind> {
        let older = env.arrays.len();
        let result = exec_all(self.0, env);
        env.arrays.truncate(older);
        result
    }
}
