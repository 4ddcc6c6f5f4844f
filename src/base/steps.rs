//! A run as a series of steps, for a viewer that goes forwards and backwards.
//!
//! No history is stored. A run always takes the same steps, so to show step 100 the program is run
//! again as far as step 100.

use super::codes;
use super::diagnostic::Diagnostic;
use super::fault::Fault;
use super::source::Span;

/// The most items of an array that a step shows.
pub const MAX_SHOWN_ITEMS: usize = 128;

/// The state of a run just after one step.
pub struct Snapshot {
    /// The code that has just run.
    pub span: Span,
    pub sentence: String,
    pub globals: Vec<Slot>,
    /// The calls in progress, outermost first.
    pub frames: Vec<Frame>,
}

/// The variables of one call or block, or the values on a stack machine's stack.
pub struct Frame {
    pub title: String,
    pub call_site: Option<Span>,
    pub slots: Vec<Slot>,
}

pub struct Slot {
    pub name: String,
    pub contents: Contents,
    /// A remark on the variable, such as "alias of main's x" or "hidden".
    pub note: Option<String>,
}

pub enum Contents {
    /// An argument that is passed by name has no value.
    Nothing,
    One(Cell),
    /// Only the first items of a long array are shown.
    Array {
        shown: Vec<Cell>,
        length: usize,
        /// The length of a row, if the array has several dimensions.
        columns: Option<usize>,
        /// The index and value of the item that has just changed, if it lies beyond `shown`.
        further: Option<(usize, Cell)>,
    },
}

pub struct Cell {
    pub value: String,
    pub has_changed: bool,
}

pub enum Recorder {
    /// Records the span and the call depth of every step, up to `limit` steps.
    Survey {
        places: Vec<(Span, usize)>,
        limit: usize,
    },
    /// Skips this many steps, and takes a snapshot of the next step.
    Seek(usize),
    Found(Snapshot),
}

impl Recorder {
    /// The error that stops a run once the wanted snapshot has been taken.
    pub fn stop() -> Fault {
        Diagnostic::error(codes::INTERRUPTED, "interrupted").into()
    }

    /// Called when the run ends. Seeking one step past the last gives the final globals and frames.
    pub fn finish(&mut self, state: impl FnOnce() -> (Vec<Slot>, Vec<Frame>)) {
        if let Recorder::Seek(0) = self {
            let (globals, frames) = state();
            *self = Recorder::Found(Snapshot {
                span: Span::default(),
                sentence: String::new(),
                globals,
                frames,
            });
        }
    }

    /// `place` and `snapshot` are called only when they are needed. An error ends the run.
    pub fn step(
        &mut self,
        depth: usize,
        place: impl FnOnce() -> Span,
        snapshot: impl FnOnce() -> Snapshot,
    ) -> Result<(), Fault> {
        match self {
            Recorder::Survey { places, limit } if places.len() < *limit => {
                places.push((place(), depth))
            }
            Recorder::Survey { limit, .. } => {
                let message = format!("stepping stops at the limit of {limit} steps");
                return Err(Diagnostic::error(codes::STEP_LIMIT, message)
                    .label(place(), "the program was here")
                    .into());
            }
            Recorder::Seek(0) => *self = Recorder::Found(snapshot()),
            Recorder::Seek(remaining) => *remaining -= 1,
            // Stop one step after the snapshot, so that the output has what that step printed.
            Recorder::Found(_) => return Err(Self::stop()),
        }
        Ok(())
    }
}
