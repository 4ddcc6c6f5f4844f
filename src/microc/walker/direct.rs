//! Faster nodes for cells of multidimensional arrays with simple indices, such as `m[i][j + 1]`.
//!
//! Such an index has no side effect and cannot fail, so these nodes compute it inline. If an index
//! is out of range, they fall back on the general node in `rows.rs`, which reports the error.

use std::marker::PhantomData;

use super::Eval;
use super::cells::Kind;
use super::env::{Bits, Env, SPARE_BITS, Variable};
use super::expressions::{AnyExpr, Simple};
use crate::base::fault::Fault;

/// The index `left + right`. For a lone variable, `right` is the constant 0.
#[derive(Clone, Copy)]
pub struct Index {
    pub left: Variable,
    pub right: Variable,
    /// How many cells lie between one index and the next.
    pub stride: u32,
}

/// A cell with `RANK` indices. Evaluating this node reads the cell.
pub struct DirectCell<'a, K, const RANK: usize> {
    pub array: Variable,
    pub indices: [Index; RANK],
    /// The slower node for the same read or store, which is run to report an index out of range.
    pub general: AnyExpr<'a>,
    pub kind: PhantomData<K>,
}

impl<K: Kind, const RANK: usize> DirectCell<'_, K, RANK> {
    /// The array's position in `env.arrays` and the cell's in the array. None if out of range.
    #[inline(always)]
    fn locate(&self, env: &Env) -> Option<(usize, usize)> {
        let view = env.view(self.array);
        let (mut cell, mut room) = (view.start, view.length as u64);
        for Index { left, right, stride } in self.indices {
            let index = env.get(left).wrapping_add(env.get(right));
            // As an unsigned number, a negative index is beyond every array.
            let offset = (index as u64 >> SPARE_BITS) * u64::from(stride);
            if offset >= room {
                return None;
            }
            (cell, room) = (cell + offset as usize, stride.into());
        }
        Some((view.array, cell))
    }
}

impl<K: Kind, const RANK: usize> Eval for DirectCell<'_, K, RANK> {
    fn eval(&self, env: &mut Env) -> Result<Bits, Fault> {
        let Some((array, cell)) = self.locate(env) else { return self.general.eval(env) };
        Ok(K::load(K::cells(&mut env.arrays[array])[cell]))
    }
}

pub struct DirectStore<'a, K, const RANK: usize>(pub DirectCell<'a, K, RANK>, pub Simple<'a>);

impl<K: Kind, const RANK: usize> Eval for DirectStore<'_, K, RANK> {
    #[inline(always)]
    fn eval(&self, env: &mut Env) -> Result<Bits, Fault> {
        let Some((array, cell)) = self.0.locate(env) else { return self.0.general.eval(env) };
        let value = self.1.eval(env)?;
        K::cells(&mut env.arrays[array])[cell] = K::store(value);
        Ok(value)
    }
}
