//! The answers for the Step view.

use std::cell::RefCell;

use super::Screen;
use super::messages::{Cell, Depth, Frame, Slot, Step, Survey};
use super::running::{LIMITS, with_host};
use super::subject::Subject;

use crate::base::diagnostic::Diagnostics;

use crate::base::limits::Limits;
use crate::base::options::Options;
use crate::base::steps::{self, Contents, Recorder};

/// Every browser has enough stack for calls nested this deep.
const CAUTIOUS_DEPTH: usize = 100;
const MAX_STEPPED: usize = 200_000;

pub fn survey(subject: &Subject, depth: Depth) -> Survey {
    let max_depth = match depth {
        Depth::Full => LIMITS.max_depth,
        Depth::Cautious => CAUTIOUS_DEPTH,
    };
    let mut recorder = Recorder::Survey { places: Vec::new(), limit: MAX_STEPPED };
    let (_, result) = record(subject, max_depth, &mut recorder);
    let Recorder::Survey { places, .. } = recorder else { unreachable!("a survey stays one") };
    Survey {
        lines: places.iter().map(|&(span, _)| subject.line(span)).collect(),
        depths: places.iter().map(|&(_, depth)| depth).collect(),
        failure: result.err().map(|errors| subject.failure(&errors)),
    }
}

pub fn step(subject: &Subject, index: usize) -> Option<Step> {
    let mut recorder = Recorder::Seek(index);
    let (output, _) = record(subject, LIMITS.max_depth, &mut recorder);
    let Recorder::Found(snapshot) = recorder else { return None };
    let frame = |frame: steps::Frame| Frame {
        title: frame.title,
        call_line: frame.call_site.map(|site| subject.line(site)),
        slots: frame.slots.into_iter().map(slot).collect(),
    };
    Some(Step {
        place: subject.place(snapshot.span),
        sentence: snapshot.sentence,
        globals: snapshot.globals.into_iter().map(slot).collect(),
        frames: snapshot.frames.into_iter().map(frame).collect(),
        output,
    })
}

fn slot(steps::Slot { name, contents, note }: steps::Slot) -> Slot {
    let (mut last_index, mut columns) = (None, None);
    let (cells, length) = match contents {
        Contents::Nothing => (Vec::new(), None),
        Contents::One(cell) => (vec![cell], None),
        Contents::Array { mut shown, length, columns: row_length, further } => {
            columns = row_length;
            if let Some((index, cell)) = further {
                last_index = Some(index);
                shown.push(cell);
            }
            (shown, Some(length))
        }
    };
    let cell = |steps::Cell { value, has_changed }| Cell { value, has_changed };
    Slot { name, cells: cells.into_iter().map(cell).collect(), length, columns, last_index, note }
}

/// Runs the program under `recorder`. Returns the program's output and how the run ended.
fn record(
    subject: &Subject,
    max_depth: usize,
    recorder: &mut Recorder,
) -> (String, Result<u8, Diagnostics>) {
    let (transcript, source) = (Transcript::default(), &subject.document.source);
    let result = with_host(subject, Limits { max_depth, ..LIMITS }, &transcript, |host| {
        // Each step runs the program again, so its random numbers must be the same every time.
        let options = subject.options()?;
        let options = Options { seed: options.seed.or(Some(1)), ..options };
        subject.document.language.run_recorded(source, &options, host, Some(recorder))
    });
    (transcript.0.into_inner(), result)
}

/// Collects what a run prints.
#[derive(Default)]
pub struct Transcript(RefCell<String>);

impl Screen for Transcript {
    fn print(&self, text: &str) {
        self.0.borrow_mut().push_str(text);
    }

    fn show_picture(&self, _: &str, _: &[u8]) {
        self.print("(a picture, which Run shows)\n");
    }
}
