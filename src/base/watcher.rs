//! Turns what an interpreter does into steps, for `--trace` and for the playground alike.
//!
//! The interpreter reports each block, call and variable to a `Watcher`. The watcher keeps its own
//! copy of the variables for display, so a step looks the same in each language that uses it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::fault::Fault;
use super::host::Host;
use super::options::{Engine, Options};
use super::source::{Source, Span};
use super::steps::{Cell, Contents, Frame, Recorder, Slot, Snapshot};
use super::text::escaped;

/// A trace indents no further than this call depth. Deeper lines show `[depth 21]` and so on.
const MAX_INDENTED_DEPTH: usize = 20;
const MAX_SHOWN_CHARACTERS: usize = 200;

pub struct Watcher<'a> {
    pub source: &'a Source,
    /// If None, the steps are written to the trace.
    recorder: Option<&'a mut Recorder>,
    scopes: Vec<Scope>,
    /// The scope and the position of each variable that has changed since the last step.
    changed: Vec<(usize, usize)>,
}

struct Scope {
    title: String,
    /// None for a block. A block sees the variables of the scopes around it, and a call does not.
    call_site: Option<Span>,
    /// How many calls are in progress while this scope is innermost.
    depth: usize,
    variables: Vec<(String, Option<Shown>)>,
    /// For each name, the index in `variables` of its latest declaration.
    positions: FxHashMap<String, usize>,
}

/// A variable's value.
pub enum Shown {
    Text(String),
    Grid(Grid),
}

/// A matrix. Its cells are formatted only when a step is shown, since most steps never are.
pub struct Grid {
    /// The first `MAX_SHOWN_ITEMS` cells, row after row.
    pub cells: Vec<f64>,
    /// The cells of the variable's previous value, if it had the same shape, to mark what changed.
    pub earlier: Vec<f64>,
    pub length: usize,
    pub columns: usize,
    pub show: fn(f64) -> String,
}

impl From<String> for Shown {
    fn from(text: String) -> Self {
        Shown::Text(text)
    }
}

impl Shown {
    fn contents(&self, has_changed: bool) -> Contents {
        let grid = match self {
            Shown::Text(text) => return Contents::One(Cell { value: text.clone(), has_changed }),
            Shown::Grid(grid) => grid,
        };
        let cell = |(index, &number): (usize, &f64)| {
            let is_new = grid.earlier.get(index).is_none_or(|it| it.to_bits() != number.to_bits());
            Cell { value: (grid.show)(number), has_changed: has_changed && is_new }
        };
        let shown = grid.cells.iter().enumerate().map(cell).collect();
        Contents::Array { shown, length: grid.length, columns: Some(grid.columns), further: None }
    }
}

impl<'a> Watcher<'a> {
    /// None for a run that is neither recorded nor traced.
    pub fn of_run(
        source: &'a Source,
        options: &Options,
        recorder: Option<&'a mut Recorder>,
    ) -> Option<Self> {
        let is_watched = recorder.is_some() || options.engine == Engine::Trace;
        is_watched.then(|| Self { source, recorder, scopes: Vec::new(), changed: Vec::new() })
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

    pub fn declare(&mut self, name: &str, value: Option<Shown>) {
        let height = self.scopes.len();
        if let Some(scope) = self.scopes.last_mut() {
            self.changed.push((height - 1, scope.variables.len()));
            scope.positions.insert(name.to_owned(), scope.variables.len());
            scope.variables.push((name.to_owned(), value));
        }
    }

    /// Assigns to the innermost variable `name` of the running call, or else declares it.
    pub fn assign(&mut self, name: &str, mut value: Shown) {
        for (height, scope) in self.scopes.iter_mut().enumerate().rev() {
            if let Some(&position) = scope.positions.get(name) {
                let old = &mut scope.variables[position].1;
                if let (Some(Shown::Grid(old)), Shown::Grid(new)) = (old.take(), &mut value)
                    && (old.length, old.columns) == (new.length, new.columns)
                {
                    new.earlier = old.cells;
                }
                *old = Some(value);
                return self.changed.push((height, position));
            }
            if scope.call_site.is_some() {
                break;
            }
        }
        self.declare(name, Some(value));
    }

    /// Records what has just run. If the recorder wanted this step, ends the run at once.
    pub fn step(&mut self, span: Span, sentence: &str, host: &mut Host) -> Result<(), Fault> {
        self.announce(span, sentence, host)?;
        match self.recorder {
            Some(Recorder::Found(_)) => Err(Recorder::stop()),
            _ => Ok(()),
        }
    }

    /// Reports which way the condition of an `if` or a loop went.
    pub fn branch(&mut self, condition: Span, holds: bool, host: &mut Host) -> Result<(), Fault> {
        self.step(condition, &format!("{} is {holds}", self.text(condition)), host)
    }

    /// Records what is about to run. The run goes on to the next step, so this step's output shows.
    pub fn announce(&mut self, span: Span, sentence: &str, host: &mut Host) -> Result<(), Fault> {
        let (depth, changed) = (self.depth(), std::mem::take(&mut self.changed));
        match &mut self.recorder {
            None => {
                let call = self.scopes.iter().rfind(|it| it.call_site.is_some());
                trace(self.source, span, call.map_or("", |it| &it.title), depth, sentence, host)
            }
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

    /// Call this after the run, so that an error is shown with the variables' final values.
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
            let note = (!in_sight.insert(name)).then(|| "hidden".to_owned());
            slots.push(Slot {
                name: name.clone(),
                contents: value.as_ref().map_or(Contents::Nothing, |it| it.contents(has_changed)),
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

/// Joins the pieces into one line, with whitespace collapsed, and shortens the line if it is long.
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

/// Writes one line of `--trace`, for a step of `function` with `depth` calls in progress.
pub fn trace(
    source: &Source,
    span: Span,
    function: &str,
    depth: usize,
    sentence: &str,
    host: &mut Host,
) -> Result<(), Fault> {
    if !host.traced_functions.is_empty() && !host.traced_functions.iter().any(|it| it == function) {
        return Ok(());
    }
    let mut indent = "| ".repeat(depth.min(MAX_INDENTED_DEPTH));
    if depth > MAX_INDENTED_DEPTH {
        indent += &format!("[depth {depth}] ");
    }
    let (line, width) =
        (source.line_of(span.start), source.line_of(source.span().end).to_string().len());
    host.log(&format!("line {line:>width$}: {indent}{}", escaped(sentence)), span)
}
