//! A run as a series of steps, for a viewer that goes forwards and backwards.
//!
//! No history is stored. A run always takes the same steps, so to see one of them the program is
//! simply run again up to it.

use super::codes;
use super::diagnostic::Diagnostic;
use super::fault::Fault;
use super::source::Span;

/// Of a longer array, a step shows so many items.
pub const MAX_SHOWN_ITEMS: usize = 128;

/// The state of a run just after one step.
pub struct Snapshot {
    /// What has just been done.
    pub span: Span,
    pub sentence: String,
    pub globals: Vec<Slot>,
    /// The running call is the last.
    pub frames: Vec<Frame>,
}

/// The variables of one call, or a stack.
pub struct Frame {
    pub title: String,
    pub call_site: Option<Span>,
    pub slots: Vec<Slot>,
}

pub struct Slot {
    pub name: String,
    pub contents: Contents,
    /// Such as the variable of which this one is an alias.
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
        /// The length of a row, where the items stand in rows.
        columns: Option<usize>,
        /// The item that has just changed, with its index, if it is not among those.
        further: Option<(usize, Cell)>,
    },
}

pub struct Cell {
    pub value: String,
    pub has_changed: bool,
}

pub enum Recorder {
    /// Notes the place of every step, and how many calls are in progress, up to a limit.
    Survey {
        places: Vec<(Span, usize)>,
        limit: usize,
    },
    /// Runs on for so many steps, and takes a snapshot of the next.
    Seek(usize),
    Found(Snapshot),
}

impl Recorder {
    /// Ends a run whose step has been found.
    pub fn stop() -> Fault {
        Diagnostic::error(codes::INTERRUPTED, "interrupted").into()
    }

    /// One step past the last is the state in which the run ended: its globals and its frames.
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
            // The run has gone on until now, so that what the step prints is in the output.
            Recorder::Found(_) => return Err(Self::stop()),
        }
        Ok(())
    }
}
