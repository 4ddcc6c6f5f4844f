//! What a trace of Mx shows: each statement and call.

use super::Interpreter;
use crate::base::fault::Fault;
use crate::base::source::Span;
use crate::base::steps::MAX_SHOWN_ITEMS;
use crate::base::watcher::{self, Shown, Watcher, brief};
use crate::languages::mx::ast::{Expr, Function, Variable};
use crate::languages::mx::check::Checked;
use crate::languages::mx::grid::Grid;
use crate::languages::mx::value::{Value, show_double};

/// A step's description gives only the shape of a matrix with more cells than this.
const MAX_SHOWN_CELLS: usize = 16;

impl<const IS_WATCHED: bool> Interpreter<'_, '_, IS_WATCHED> {
    pub fn run_in_steps(&mut self, checked: Checked) -> Result<Option<u8>, Fault> {
        self.watcher.iter_mut().for_each(|it| _ = it.open("Globals", None));
        let result = self.run(checked);
        self.watcher.iter_mut().for_each(Watcher::finish);
        result
    }

    #[inline(always)]
    pub(super) fn tell_of_assignment(
        &mut self,
        target: &Variable,
        span: Span,
    ) -> Result<(), Fault> {
        if !IS_WATCHED {
            return Ok(());
        }
        let (name, value) = (self.names.text(target.ident.name), shown(self.slot(target)));
        let (sentence, drawn) = (format!("{name} = {value}"), drawn(self.slot(target)));
        let Some(watcher) = &mut self.watcher else { return Ok(()) };
        watcher.assign(name, drawn);
        watcher.step(span, &sentence, self.host)
    }

    /// Opens the call's scope in the watcher. Returns its index, to be passed to `tell_of_return`.
    #[inline(always)]
    pub(super) fn tell_of_call(&mut self, function: &Function, site: Span) -> Result<usize, Fault> {
        let Some(watcher) = self.watcher.as_mut().filter(|_| IS_WATCHED) else { return Ok(0) };
        let (height, mut values) = (watcher.open(&function.name, Some(site)), Vec::new());
        for (param, value) in function.params.iter().zip(&self.stack[self.frame..]) {
            watcher.declare(self.names.text(param.name), Some(drawn(value)));
            values.push(shown(value));
        }
        watcher.step(site, &format!("call {}({})", function.name, values.join(", ")), self.host)?;
        Ok(height)
    }

    #[inline(always)]
    pub(super) fn tell_of_return(
        &mut self,
        function: &Function,
        site: Span,
        height: usize,
    ) -> Result<(), Fault> {
        let Some(watcher) = self.watcher.as_mut().filter(|_| IS_WATCHED) else { return Ok(()) };
        watcher.step(
            site,
            &format!("{} returns {}", function.name, shown(&self.returned)),
            self.host,
        )?;
        watcher.close(height);
        Ok(())
    }

    #[inline(always)]
    pub(super) fn tell_of_branch(&mut self, condition: &Expr, holds: bool) -> Result<(), Fault> {
        let Some(watcher) = self.watcher.as_mut().filter(|_| IS_WATCHED) else { return Ok(()) };
        watcher.branch(condition.span, holds, self.host)
    }

    #[inline(always)]
    pub(super) fn tell_of_statement(&mut self, span: Span) -> Result<(), Fault> {
        let Some(watcher) = self.watcher.as_mut().filter(|_| IS_WATCHED) else { return Ok(()) };
        watcher.step(span, &watcher.text(span), self.host)
    }
}

fn drawn(value: &Option<Value>) -> Shown {
    match value {
        Some(Value::Matrix(grid)) => as_grid(grid, show_double),
        Some(Value::Mask(grid)) => as_grid(grid, |it| (it != 0.0).to_string()),
        _ => shown(value).into(),
    }
}

fn as_grid<T: Copy + Into<f64>>(grid: &Grid<T>, show: fn(f64) -> String) -> Shown {
    let cells = grid.cells.iter().take(MAX_SHOWN_ITEMS).map(|&it| it.into()).collect();
    let (length, columns) = (grid.shape.cells(), grid.shape.columns);
    Shown::Grid(watcher::Grid { cells, earlier: Vec::new(), length, columns, show })
}

fn shown(value: &Option<Value>) -> String {
    match value {
        None => "nothing".to_owned(),
        Some(Value::Matrix(grid)) if grid.shape.cells() <= MAX_SHOWN_CELLS => {
            rows(grid, show_double)
        }
        Some(Value::Mask(grid)) if grid.shape.cells() <= MAX_SHOWN_CELLS => {
            rows(grid, |it| it.to_string())
        }
        Some(Value::String(text)) => brief(["\"", text, "\""]),
        Some(value) => value.summary(),
    }
}

fn rows<T: Copy>(grid: &Grid<T>, show: impl Fn(T) -> String) -> String {
    let row = |index| grid.row(index).iter().map(|&it| show(it)).collect::<Vec<_>>().join(", ");
    format!(
        "[{}]",
        (0..grid.shape.rows.min(MAX_SHOWN_CELLS)).map(row).collect::<Vec<_>>().join("; ")
    )
}
