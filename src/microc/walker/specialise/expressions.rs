//! Chooses the node for an expression.

use std::marker::PhantomData;

use bumpalo::Bump;

use super::{Parent, Specialiser};
use crate::base::source::Span;
use crate::microc::ast::Op;
use crate::microc::lowered;
use crate::microc::lowered::{Expr, ExprKind, Place};
use crate::microc::syntax::value::Type;
use crate::microc::walker::Eval;
use crate::microc::walker::calls::{Call, WideCall};
use crate::microc::walker::cells::{Bools, Cell, Floats, Ints, Kind, Singles, Store};
use crate::microc::walker::env::Variable;
use crate::microc::walker::expressions::{
    AnyExpr, Assign, Conditional, Literal, Mistake, Print, Sequence, Simple, Unary,
};
use crate::microc::walker::rows::{Load, Path, Row, Step, StoreInRow, WithRows};

/// For an expression that is a node by itself.
struct Alone;

impl<'a> Parent<'a> for Alone {
    type Node = AnyExpr<'a>;

    fn holding(self, child: impl Eval + 'a, nodes: &'a Bump) -> AnyExpr<'a> {
        nodes.alloc(child)
    }
}

impl<'a> Specialiser<'a> {
    pub(super) fn expr(&mut self, expr: &'a Expr<'a>) -> AnyExpr<'a> {
        let nodes = self.nodes;
        match &expr.kind {
            ExprKind::Constant(value) => {
                nodes.alloc(Literal(self.encoding.encode(expr.typ, *value)))
            }
            ExprKind::Read(Place::Variable(slot)) => nodes.alloc(self.layout.variable(*slot)),
            ExprKind::Read(Place::Cell(cell)) => self.read(cell, expr.typ, Alone),
            ExprKind::Assign(Place::Variable(slot), value) => nodes
                .alloc(Assign { target: self.layout.variable(*slot), value: self.simple(value) }),
            ExprKind::Assign(Place::Cell(cell), value) => self.store(cell, value, Alone),
            ExprKind::Unary(op, operand) => nodes.alloc(Unary(*op, self.simple(operand))),
            ExprKind::Binary(it) if it.operator.op.is_arithmetic() => self.arithmetic(it, Alone),
            ExprKind::Binary(it) => self.test(it, Alone),
            ExprKind::Conditional(choice) => self.conditional(choice, Alone),
            ExprKind::Sequence(first, last) => {
                let first: Vec<_> = first.iter().map(|it| self.expr(it)).collect();
                nodes.alloc(Sequence(nodes.alloc_slice_copy(&first), self.expr(last)))
            }
            ExprKind::Call(index, actuals, site) => self.call(*index, actuals, *site, Alone),
            ExprKind::Row(row) => {
                let may_overrun = self.program.source.features.edition.lets_rows_overrun();
                nodes.alloc(Row { path: self.path(row), may_overrun })
            }
            &ExprKind::Builtin(builtin, ref argument, ref array, site) => {
                let (program, typ, argument) =
                    (self.program.source, argument.typ, self.expr(argument));
                let array = array.as_ref().map(|it| self.expr(it));
                nodes.alloc(Print {
                    builtin,
                    program,
                    encoding: self.encoding,
                    typ,
                    result: expr.typ,
                    argument,
                    array,
                    site,
                })
            }
            ExprKind::Mistake(expr) => nodes.alloc(Mistake(self.program.source, expr)),
        }
    }

    /// Where the environment holds the value of a variable or a constant.
    pub(super) fn variable(&mut self, expr: &Expr) -> Option<Variable> {
        match expr.constant() {
            Some(value) => self.layout.constant(self.encoding.encode(expr.typ, value)),
            None => Some(self.layout.variable(expr.variable()?)),
        }
    }

    /// For a cell that is plain.
    pub(super) fn cell<K: Kind>(&mut self, cell: &'a lowered::Cell<'a>) -> Cell<'a, K> {
        let (array, step) = (self.layout.variable(cell.array), &cell.steps[0]);
        Cell { array, index: self.simple(&step.index), index_span: step.span, kind: PhantomData }
    }

    fn path(&mut self, cell: &'a lowered::Cell<'a>) -> Path<&'a [Step<'a>]> {
        let step = |it: &'a lowered::Step| Step {
            index: self.simple(&it.index),
            stride: it.stride as usize,
            span: it.span,
        };
        let steps: Vec<_> = cell.steps.iter().map(step).collect();
        Path(self.layout.variable(cell.array), &*self.nodes.alloc_slice_copy(&steps))
    }

    /// For any cell.
    fn access(
        &mut self,
        cell: &'a lowered::Cell<'a>,
        typ: Type,
        value: Option<&'a Expr<'a>>,
    ) -> AnyExpr<'a> {
        let (path, value) = (self.path(cell), value.map(|it| self.simple(it)));
        match *path.1 {
            [only] => self.access_along(Path(path.0, [only]), typ, value),
            [row, column] => self.access_along(Path(path.0, [row, column]), typ, value),
            _ => self.access_along(path, typ, value),
        }
    }

    fn access_along(
        &self,
        path: Path<impl AsRef<[Step<'a>]> + 'a>,
        typ: Type,
        value: Option<Simple<'a>>,
    ) -> AnyExpr<'a> {
        match typ {
            Type::Bool => self.access_of_kind::<Bools>(path, value),
            Type::Float => self.access_of_kind::<Floats>(path, value),
            Type::Single => self.access_of_kind::<Singles>(path, value),
            _ => self.access_of_kind::<Ints>(path, value),
        }
    }

    fn access_of_kind<K: Kind>(
        &self,
        path: Path<impl AsRef<[Step<'a>]> + 'a>,
        value: Option<Simple<'a>>,
    ) -> AnyExpr<'a> {
        match value {
            Some(value) => self.nodes.alloc(StoreInRow(path, value, PhantomData::<K>)),
            None => self.nodes.alloc(Load(path, PhantomData::<K>)),
        }
    }

    pub(super) fn read<P: Parent<'a>>(
        &mut self,
        cell: &'a lowered::Cell<'a>,
        typ: Type,
        parent: P,
    ) -> P::Node {
        match typ {
            _ if cell.as_plain().is_none() => {
                parent.holding(self.access(cell, typ, None), self.nodes)
            }
            Type::Bool => parent.holding(self.cell::<Bools>(cell), self.nodes),
            Type::Float => parent.holding(self.cell::<Floats>(cell), self.nodes),
            Type::Single => parent.holding(self.cell::<Singles>(cell), self.nodes),
            _ => parent.holding(self.cell::<Ints>(cell), self.nodes),
        }
    }

    pub(super) fn store<P: Parent<'a>>(
        &mut self,
        cell: &'a lowered::Cell<'a>,
        value: &'a Expr<'a>,
        parent: P,
    ) -> P::Node {
        match value.typ {
            _ if cell.as_plain().is_none() => {
                parent.holding(self.access(cell, value.typ, Some(value)), self.nodes)
            }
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
        let (cell, nodes) = (self.cell::<K>(cell), self.nodes);
        match (self.variable(value), &value.kind) {
            (Some(value), _) => parent.holding(Store { cell, value }, nodes),
            (_, ExprKind::Read(Place::Cell(other))) if other.as_plain().is_some() => {
                parent.holding(Store { cell, value: self.cell::<K>(other) }, nodes)
            }
            _ => parent.holding(Store { cell, value: self.expr(value) }, nodes),
        }
    }

    pub(super) fn conditional<P: Parent<'a>>(
        &mut self,
        choice: &'a lowered::Conditional<'a>,
        parent: P,
    ) -> P::Node {
        let (then, otherwise) = (self.simple(&choice.then), self.simple(&choice.otherwise));
        parent.holding(
            Conditional { condition: self.expr(&choice.condition), then, otherwise },
            self.nodes,
        )
    }

    pub(super) fn call<P: Parent<'a>>(
        &mut self,
        index: usize,
        actuals: &'a [Expr<'a>],
        site: Span,
        parent: P,
    ) -> P::Node {
        if actuals.iter().any(|it| matches!(it.kind, ExprKind::Row(_))) {
            let call = self.call_itself(index, actuals, site, Alone);
            return parent.holding(self.nodes.alloc(WithRows(call)) as AnyExpr, self.nodes);
        }
        self.call_itself(index, actuals, site, parent)
    }

    fn call_itself<P: Parent<'a>>(
        &mut self,
        index: usize,
        actuals: &'a [Expr<'a>],
        site: Span,
        parent: P,
    ) -> P::Node {
        let (callee, nodes) = (&self.callees[index], self.nodes);
        let actuals: Vec<_> = actuals.iter().map(|it| self.simple(it)).collect();
        let zero = self.zero();
        let argument = |position: usize| actuals.get(position).copied().unwrap_or(zero);
        macro_rules! by_count_of_variables {
            ($($count:literal)*) => {
                match callee.function.slots.len() {
                    $($count => {
                        let arguments = std::array::from_fn(argument);
                        parent.holding(Call::<$count> { callee, arguments, site }, nodes)
                    })*
                    _ => {
                        let actuals = nodes.alloc_slice_copy(&actuals);
                        parent.holding(WideCall { callee, actuals, site }, nodes)
                    }
                }
            };
        }
        by_count_of_variables!(0 1 2 3 4 5 6 7 8)
    }

    pub(super) fn simple(&mut self, expr: &'a Expr<'a>) -> Simple<'a> {
        if let Some(variable) = self.variable(expr) {
            Simple::Variable(variable)
        } else if let Some((left, right)) = self.on_variables(expr, Op::Add) {
            Simple::Sum { left, sign: 1, right }
        } else if let Some((left, right)) = self.on_variables(expr, Op::Sub) {
            Simple::Sum { left, sign: -1, right }
        } else {
            Simple::Other(self.expr(expr))
        }
    }

    pub(super) fn zero(&mut self) -> Simple<'a> {
        self.layout.constant(0).map_or(Simple::Other(&Literal(0)), Simple::Variable)
    }
}
