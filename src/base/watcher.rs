//! Turns what an interpreter does into steps, for `--trace` and for the playground alike.
//!
//! The interpreter tells it of each block, call and variable. It keeps its own picture of them, in
//! words, so a step looks the same in every language.

use rustc_hash::{FxHashMap, FxHashSet};

use super::fault::Fault;
use super::host::Host;
use super::source::{Source, Span};
use super::steps::{Cell, Contents, Frame, Recorder, Slot, Snapshot};
use super::text::escaped;

/// Deeper calls are numbered, and indented no further.
const MAX_INDENTED_DEPTH: usize = 20;
const MAX_SHOWN_CHARACTERS: usize = 200;

pub struct Watcher<'a> {
    pub source: &'a Source,
    /// Without one, the steps go to the trace.
    recorder: Option<&'a mut Recorder>,
    scopes: Vec<Scope>,
    /// The scope and the position of each variable that has changed since the last step.
    changed: Vec<(usize, usize)>,
}

struct Scope {
    title: String,
    /// A call does not see the variables around it. A block, which has no site, does.
    call_site: Option<Span>,
    /// How many calls are in progress in it.
    depth: usize,
    variables: Vec<(String, Option<String>)>,
    /// Where the newest variable of each name is.
    positions: FxHashMap<String, usize>,
}

impl<'a> Watcher<'a> {
    pub fn new(source: &'a Source, recorder: Option<&'a mut Recorder>) -> Self {
        Self { source, recorder, scopes: Vec::new(), changed: Vec::new() }
    }

    /// Opens a block or a call, and gives the height that `close` takes to end it.
    pub fn open(&mut self, title: &str, call_site: Option<Span>) -> usize {
        let depth = self.depth() + usize::from(call_site.is_some());
        self.scopes.push(Scope {
            title: title.to_owned(),
            call_site,
            depth,
            variables: Vec::new(),
            positions: FxHashMap::default(),
        });
        self.scopes.len() - 1
    }

    pub fn close(&mut self, height: usize) {
        self.scopes.truncate(height);
    }

    pub fn declare(&mut self, name: &str, value: Option<String>) {
        let height = self.scopes.len();
        if let Some(scope) = self.scopes.last_mut() {
            self.changed.push((height - 1, scope.variables.len()));
            scope.positions.insert(name.to_owned(), scope.variables.len());
            scope.variables.push((name.to_owned(), value));
        }
    }

    /// Changes the nearest variable of that name that is in sight, or else declares it.
    pub fn assign(&mut self, name: &str, value: String) {
        for (height, scope) in self.scopes.iter_mut().enumerate().rev() {
            if let Some(&position) = scope.positions.get(name) {
                scope.variables[position].1 = Some(value);
                return self.changed.push((height, position));
            }
            if scope.call_site.is_some() {
                break;
            }
        }
        self.declare(name, Some(value));
    }

    pub fn step(&mut self, span: Span, sentence: &str, host: &mut Host) -> Result<(), Fault> {
        let (depth, changed) = (self.depth(), std::mem::take(&mut self.changed));
        match &mut self.recorder {
            None => trace(self.source, span, depth, sentence, host),
            Some(recorder) => recorder.step(
                depth,
                || span,
                || Snapshot {
                    span,
                    sentence: sentence.to_owned(),
                    globals: Vec::new(),
                    frames: frames(&self.scopes, &changed),
                },
            ),
        }
    }

    /// After the run, so that an error is shown with the variables as they were then.
    pub fn finish(&mut self) {
        if let Some(recorder) = &mut self.recorder {
            recorder.finish(|| (Vec::new(), frames(&self.scopes, &[])));
        }
    }

    /// A piece of the program, on one line.
    pub fn text(&self, span: Span) -> String {
        brief([self.source.slice(span)])
    }

    fn depth(&self) -> usize {
        self.scopes.last().map_or(0, |it| it.depth)
    }
}

fn frames(scopes: &[Scope], changed: &[(usize, usize)]) -> Vec<Frame> {
    let (mut frames, mut in_sight) = (Vec::new(), FxHashSet::default());
    for (height, scope) in scopes.iter().enumerate().rev() {
        let mut slots = Vec::new();
        for (position, (name, value)) in scope.variables.iter().enumerate().rev() {
            let has_changed = changed.contains(&(height, position));
            let cell = |value| Contents::One(Cell { value, has_changed });
            let note = (!in_sight.insert(name)).then(|| "hidden".to_owned());
            slots.push(Slot {
                name: name.clone(),
                contents: value.clone().map_or(Contents::Nothing, cell),
                note,
            });
        }
        slots.reverse();
        // A block with no variables would be an empty box.
        if !slots.is_empty() || scope.call_site.is_some() || height == 0 {
            frames.push(Frame { title: scope.title.clone(), call_site: scope.call_site, slots });
        }
        if scope.call_site.is_some() {
            in_sight.clear();
        }
    }
    frames.reverse();
    frames
}

/// The pieces as one short line.
pub fn brief<S: AsRef<str>>(pieces: impl IntoIterator<Item = S>) -> String {
    let (mut line, mut length) = (String::new(), 0);
    for piece in pieces {
        for character in piece.as_ref().chars() {
            if length == MAX_SHOWN_CHARACTERS {
                return line + "...";
            }
            if !character.is_whitespace() || !line.ends_with(' ') {
                line.push(if character.is_whitespace() { ' ' } else { character });
                length += 1;
            }
        }
    }
    line
}

/// Writes one line of `--trace`, inside so many calls.
pub fn trace(
    source: &Source,
    span: Span,
    depth: usize,
    sentence: &str,
    host: &mut Host,
) -> Result<(), Fault> {
    let mut indent = "| ".repeat(depth.min(MAX_INDENTED_DEPTH));
    if depth > MAX_INDENTED_DEPTH {
        indent += &format!("[depth {depth}] ");
    }
    let (line, width) =
        (source.line_of(span.start), source.line_of(source.span().end).to_string().len());
    host.log(&format!("line {line:>width$}: {indent}{}", escaped(sentence)), span)
}
