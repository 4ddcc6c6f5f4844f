//! Chooses the node that reads or writes a cell of an array.

use std::marker::PhantomData;

use super::{Parent, Specialiser};
use crate::microc::lowered::{self, Expr, ExprKind, Place};
use crate::microc::syntax::value::Type;
use crate::microc::walker::cells::{Bools, Cell, Floats, Ints, Kind, Singles, Store};
use crate::microc::walker::direct::{DirectCell, DirectStore, Index};
use crate::microc::walker::expressions::{AnyExpr, Simple};
use crate::microc::walker::rows::{Load, Path, Step, StoreInRow};

impl<'a> Specialiser<'a> {
    /// The node for a cell of a one-dimensional array that cannot be a row of a larger array.
    pub(super) fn cell<K: Kind>(&mut self, cell: &'a lowered::Cell<'a>) -> Cell<'a, K> {
        let (array, step) = (self.layout.variable(cell.array), &cell.steps[0]);
        Cell { array, index: self.simple(&step.index), index_span: step.span, kind: PhantomData }
    }

    pub(super) fn path(&mut self, cell: &'a lowered::Cell<'a>) -> Path<'a> {
        let step = |it: &'a lowered::Step| Step {
            index: self.simple(&it.index),
            stride: it.stride as usize,
            span: it.span,
        };
        let steps: Vec<_> = cell.steps.iter().map(step).collect();
        Path(self.layout.variable(cell.array), self.nodes.alloc_slice_copy(&steps))
    }

    pub(super) fn read<P: Parent<'a>>(
        &mut self,
        cell: &'a lowered::Cell<'a>,
        typ: Type,
        parent: P,
    ) -> P::Node {
        match typ {
            Type::Bool => self.read_of_kind::<Bools, P>(cell, parent),
            Type::Float => self.read_of_kind::<Floats, P>(cell, parent),
            Type::Single => self.read_of_kind::<Singles, P>(cell, parent),
            _ => self.read_of_kind::<Ints, P>(cell, parent),
        }
    }

    fn read_of_kind<K: Kind, P: Parent<'a>>(
        &mut self,
        cell: &'a lowered::Cell<'a>,
        parent: P,
    ) -> P::Node {
        let nodes = self.nodes;
        if cell.as_plain().is_some() {
            return parent.holding(self.cell::<K>(cell), nodes);
        }
        let general: AnyExpr = nodes.alloc(Load(self.path(cell), PhantomData::<K>));
        let node: AnyExpr = if let Some(direct) = self.direct::<K, 1>(cell, general) {
            nodes.alloc(direct)
        } else if let Some(direct) = self.direct::<K, 2>(cell, general) {
            nodes.alloc(direct)
        } else if let Some(direct) = self.direct::<K, 3>(cell, general) {
            nodes.alloc(direct)
        } else {
            general
        };
        parent.holding(node, nodes)
    }

    pub(super) fn store<P: Parent<'a>>(
        &mut self,
        cell: &'a lowered::Cell<'a>,
        value: &'a Expr<'a>,
        parent: P,
    ) -> P::Node {
        match value.typ {
            Type::Bool => self.store_of_kind::<Bools, P>(cell, value, parent),
            Type::Float => self.store_of_kind::<Floats, P>(cell, value, parent),
            Type::Single => self.store_of_kind::<Singles, P>(cell, value, parent),
            _ => self.store_of_kind::<Ints, P>(cell, value, parent),
        }
    }

    fn store_of_kind<K: Kind, P: Parent<'a>>(
        &mut self,
        cell: &'a lowered::Cell<'a>,
        value: &'a Expr<'a>,
        parent: P,
    ) -> P::Node {
        if cell.as_plain().is_none() {
            let value = self.simple(value);
            return self.store_in_row::<K, P>(cell, value, parent);
        }
        let (cell, nodes) = (self.cell::<K>(cell), self.nodes);
        match (self.variable(value), &value.kind) {
            (Some(value), _) => parent.holding(Store { cell, value }, nodes),
            (_, ExprKind::Read(Place::Cell(other))) if other.as_plain().is_some() => {
                parent.holding(Store { cell, value: self.cell::<K>(other) }, nodes)
            }
            _ => parent.holding(Store { cell, value: self.expr(value) }, nodes),
        }
    }

    fn store_in_row<K: Kind, P: Parent<'a>>(
        &mut self,
        cell: &'a lowered::Cell<'a>,
        value: Simple<'a>,
        parent: P,
    ) -> P::Node {
        let nodes = self.nodes;
        let general: AnyExpr = nodes.alloc(StoreInRow(self.path(cell), value, PhantomData::<K>));
        if let Some(direct) = self.direct::<K, 1>(cell, general) {
            parent.holding(DirectStore(direct, value), nodes)
        } else if let Some(direct) = self.direct::<K, 2>(cell, general) {
            parent.holding(DirectStore(direct, value), nodes)
        } else if let Some(direct) = self.direct::<K, 3>(cell, general) {
            parent.holding(DirectStore(direct, value), nodes)
        } else {
            parent.holding(general, nodes)
        }
    }

    /// None unless the cell has `RANK` indices, each of a form such as `i`, `i + j` or `i - 1`.
    fn direct<K: Kind, const RANK: usize>(
        &mut self,
        cell: &'a lowered::Cell<'a>,
        general: AnyExpr<'a>,
    ) -> Option<DirectCell<'a, K, RANK>> {
        let index = |step: &'a lowered::Step<'a>| {
            let (left, right) = match self.variable(&step.index) {
                Some(variable) => (variable, self.layout.constant(0)?),
                None => self.as_sum(&step.index)?,
            };
            Some(Index { left, right, stride: step.stride })
        };
        let indices = cell.steps.iter().map(index).collect::<Option<Vec<_>>>()?.try_into().ok()?;
        Some(DirectCell {
            array: self.layout.variable(cell.array),
            indices,
            general,
            kind: PhantomData,
        })
    }
}
