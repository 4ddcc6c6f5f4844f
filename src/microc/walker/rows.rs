//! The nodes for arrays of arrays. Such an array is one run of cells, and a row is a part of it.

use std::marker::PhantomData;

use super::Eval;
use super::cells::Kind;
use super::env::{Bits, Env, SPARE_BITS, Variable, View};
use super::expressions::{AnyExpr, Simple};
use crate::base::fault::Fault;
use crate::base::source::Span;
use crate::microc::check::errors::index_out_of_range;

#[derive(Clone, Copy)]
pub struct Step<'a> {
    pub index: Simple<'a>,
    /// How many cells lie between one index and the next.
    pub stride: usize,
    pub span: Span,
}

/// An array and its indices, such as `m[i][j]`.
#[derive(Clone, Copy)]
pub struct Path<'a>(pub Variable, pub &'a [Step<'a>]);

impl Path<'_> {
    #[inline(always)]
    fn follow(&self, env: &mut Env) -> Result<View, Fault> {
        let mut view = env.view(self.0);
        for step in self.1 {
            let index = step.index.eval(env)?;
            // As an unsigned number, a negative index is beyond every array.
            let offset = (index as u64 >> SPARE_BITS) * step.stride as u64;
            if offset >= view.length as u64 {
                let (array, length) =
                    (&env.arrays[view.array].declaration, view.length / step.stride);
                return Err(index_out_of_range(array, length, index >> SPARE_BITS, step.span));
            }
            view = View { start: view.start + offset as usize, length: step.stride, ..view };
        }
        Ok(view)
    }
}

/// A row that a call is given.
pub struct Row<'a> {
    pub path: Path<'a>,
    /// Whether the callee may index past the row, up to the end of the whole array.
    pub may_overrun: bool,
}

impl Eval for Row<'_> {
    fn eval(&self, env: &mut Env) -> Result<Bits, Fault> {
        let mut row = self.path.follow(env)?;
        if self.may_overrun {
            row.length = env.arrays[row.array].length() - row.start;
        }
        Ok(env.add_row(row))
    }
}

/// Wraps a call that is passed rows, and removes them from `Env::rows` when the call ends.
pub struct WithRows<'a>(pub AnyExpr<'a>);

impl Eval for WithRows<'_> {
    fn eval(&self, env: &mut Env) -> Result<Bits, Fault> {
        let older = env.rows.len();
        let result = self.0.eval(env);
        env.rows.truncate(older);
        result
    }
}

pub struct Load<'a, K>(pub Path<'a>, pub PhantomData<K>);

impl<K: Kind> Eval for Load<'_, K> {
    fn eval(&self, env: &mut Env) -> Result<Bits, Fault> {
        let View { array, start, .. } = self.0.follow(env)?;
        Ok(K::load(K::cells(&mut env.arrays[array])[start]))
    }
}

pub struct StoreInRow<'a, K>(pub Path<'a>, pub Simple<'a>, pub PhantomData<K>);

impl<K: Kind> Eval for StoreInRow<'_, K> {
    fn eval(&self, env: &mut Env) -> Result<Bits, Fault> {
        let View { array, start, .. } = self.0.follow(env)?;
        let value = self.1.eval(env)?;
        K::cells(&mut env.arrays[array])[start] = K::store(value);
        Ok(value)
    }
}
