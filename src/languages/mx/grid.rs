//! Rectangles of numbers or booleans, stored row by row.

use std::fmt;
use std::rc::Rc;

use crate::base::fault::Fault;
use crate::base::memory::Reservation;
use crate::base::source::Span;

#[derive(Clone, Copy, PartialEq)]
pub struct Shape {
    pub rows: usize,
    pub columns: usize,
}

impl Shape {
    pub const fn new(rows: usize, columns: usize) -> Self {
        Self { rows, columns }
    }

    pub fn cells(self) -> usize {
        self.rows * self.columns
    }

    pub fn transposed(self) -> Self {
        Self::new(self.columns, self.rows)
    }

    /// Reserves the memory that a grid of this shape takes. A side of length 0 counts as 1, so that
    /// an empty grid cannot have a huge number of rows or columns.
    pub fn reserve<T>(self, span: Span) -> Result<Reservation, Fault> {
        let cells = self.rows.max(1).saturating_mul(self.columns.max(1));
        Reservation::new::<T>(cells, span, || format!("a {self} matrix"))
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}x{}", self.rows, self.columns)
    }
}

pub struct Grid<T> {
    pub shape: Shape,
    pub cells: Vec<T>,
    room: Reservation,
}

pub type Matrix = Grid<f64>;
pub type Mask = Grid<bool>;

impl<T: Copy> Grid<T> {
    /// `fill` gives the cells, and is called only once there is room for them.
    #[inline]
    pub fn new(shape: Shape, span: Span, fill: impl FnOnce() -> Vec<T>) -> Result<Self, Fault> {
        let room = shape.reserve::<T>(span)?;
        let cells = fill();
        debug_assert_eq!(cells.len(), shape.cells());
        Ok(Self { shape, cells, room })
    }

    #[inline]
    pub fn from_fn(
        shape: Shape,
        span: Span,
        mut cell: impl FnMut(usize, usize) -> T,
    ) -> Result<Self, Fault> {
        Self::new(shape, span, || {
            let mut cells = Vec::with_capacity(shape.cells());
            for row in 0..shape.rows {
                cells.extend((0..shape.columns).map(|column| cell(row, column)));
            }
            cells
        })
    }

    #[inline]
    pub fn map<U: Copy>(&self, span: Span, cell: impl Fn(T) -> U) -> Result<Grid<U>, Fault> {
        Grid::new(self.shape, span, || self.cells.iter().copied().map(cell).collect())
    }

    #[inline]
    pub fn at(&self, row: usize, column: usize) -> T {
        self.cells[row * self.shape.columns + column]
    }

    /// The cell of a 1x1 grid.
    pub fn single(&self) -> Option<T> {
        if let [cell] = self.cells[..] { Some(cell) } else { None }
    }

    pub fn row(&self, row: usize) -> &[T] {
        &self.cells[row * self.shape.columns..][..self.shape.columns]
    }

    pub fn transposed(&self, span: Span) -> Result<Self, Fault> {
        Self::from_fn(self.shape.transposed(), span, |row, column| self.at(column, row))
    }

    /// Adds cells at the end. `shape` is the grid's shape with them added.
    pub fn append(&mut self, cells: &[T], shape: Shape, span: Span) -> Result<(), Fault> {
        self.room.resize::<T>(shape.cells(), span, || format!("a {shape} matrix"))?;
        self.cells.extend_from_slice(cells);
        self.shape = shape;
        Ok(())
    }

    /// The cells to change, which are first copied if another value shares them.
    pub fn cells_mut(grid: &mut Rc<Self>, span: Span) -> Result<&mut [T], Fault> {
        if Rc::get_mut(grid).is_none() {
            *grid = Rc::new(grid.map(span, |cell| cell)?);
        }
        Ok(&mut Rc::get_mut(grid).expect("it has just been made unshared").cells)
    }
}
