//! Runs a comprehension as nested loops over its generators, with the last generator innermost.

use super::{Frame, Interpreter};
use crate::base::fault::Fault;
use crate::base::memory::Reservation;
use crate::base::source::Span;
use crate::languages::fasto::ast::Comprehension;
use crate::languages::fasto::value::{Array, Value};

impl<'a, const IS_WATCHED: bool> Interpreter<'a, '_, IS_WATCHED> {
    #[inline(never)]
    pub(super) fn comprehension(
        &mut self,
        it: &'a Comprehension,
        span: Span,
        frame: Frame,
    ) -> Result<Value, Fault> {
        let arrays: Vec<Value> =
            it.generators.iter().map(|it| self.variable(&it.array, frame).clone()).collect();
        let mut indices = vec![0; arrays.len()];
        let mut has_more = arrays.iter().all(|array| array.array().len() > 0);
        let mut items = Vec::new();
        // How many items pass the condition is not known, so memory is reserved as they come.
        let mut reservations = Vec::new();
        while has_more {
            self.meter.step(span)?;
            let height = self.stack.len();
            let chosen =
                arrays.iter().zip(&indices).filter_map(|(it, &index)| it.array().get(index));
            self.stack.extend(chosen);
            if let Some(item) = self.item_of_combination(it, frame)? {
                if items.len() == items.capacity() {
                    let more = items.len() / 2 + 8;
                    let what = || "this comprehension's array".to_owned();
                    reservations.push(Reservation::new::<Value>(more, span, what)?);
                    items.reserve_exact(more);
                }
                items.push(item);
            }
            self.stack.truncate(height);
            has_more = advance(&mut indices, &arrays);
        }
        Array::collect(items.len(), span, items.into_iter().map(Ok))
    }

    /// Evaluates the item for the generators' values on the stack. None if the condition is false.
    fn item_of_combination(
        &mut self,
        it: &'a Comprehension,
        frame: Frame,
    ) -> Result<Option<Value>, Fault> {
        let middle = self.eval(&it.middle_value, frame)?;
        self.stack.push(middle);
        if let Some(condition) = &it.condition
            && self.basic(condition, frame)? == 0
        {
            return Ok(None);
        }
        self.eval(&it.item, frame).map(Some)
    }
}

/// Counts up as an odometer does. Gives false once every index has gone round.
fn advance(indices: &mut [usize], arrays: &[Value]) -> bool {
    for (index, array) in indices.iter_mut().zip(arrays).rev() {
        *index += 1;
        if *index < array.array().len() {
            return true;
        }
        *index = 0;
    }
    false
}
