//! Running and stepping, within the page's limits.

use std::io::{self, Write};

use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use super::Screen;
use super::request::Request;
use crate::base::capped::Capped;
use crate::base::diagnostic::Diagnostics;
use crate::base::host::{Buffering, Files, Host};
use crate::base::limits::Limits;
use crate::base::steps::{Frame, Recorder};

const LIMITS: Limits = Limits { max_steps: Some(1_000_000_000), max_depth: 1200, timeout: None };
/// For a second try at stepping, after the browser's stack has overflowed.
const CAUTIOUS_DEPTH: usize = 100;
const MAX_OUTPUT_BYTES: usize = 200_000;
const MAX_PICTURES: usize = 50;
const MAX_STEPPED: usize = 200_000;

pub fn run(request: &Request, screen: &dyn Screen) -> Value {
    let mut output = Output { screen, room: MAX_OUTPUT_BYTES };
    let mut files = Memory { screen, files: FxHashMap::default(), pictures: 0 };
    let mut input = request.setting("stdin").as_bytes();
    let mut host = Host::new(&mut output, LIMITS);
    host.buffering = Buffering::None;
    host.input = Some(&mut input);
    host.files = Some(&mut files);
    let document = &request.document;
    let result = request
        .options()
        .and_then(|options| document.language.run(&document.source, &options, &mut host));
    match host.finish(result) {
        Ok(status) => json!({"status": status}),
        Err(errors) => json!({"status": 1, "error": request.rendered(&errors)}),
    }
}

/// The line and the depth of every step, from which the page finds where a button leads.
pub fn survey(request: &Request) -> Value {
    let mut recorder = Recorder::Survey { places: Vec::new(), limit: MAX_STEPPED };
    let error = record(request, &mut recorder).1.err().map(|errors| request.rendered(&errors));
    let Recorder::Survey { places, .. } = recorder else { return Value::Null };
    let lines: Value =
        places.iter().map(|(span, _)| request.document.source.line_of(span.start)).collect();
    let depths: Value = places.iter().map(|&(_, depth)| depth).collect();
    json!({"lines": lines, "depths": depths, "error": error})
}

pub fn step(request: &Request) -> Value {
    let mut recorder = Recorder::Seek(request.number("index") as usize);
    let (output, _) = record(request, &mut recorder);
    let Recorder::Found(snapshot) = recorder else { return Value::Null };
    let frames: Value = snapshot.frames.iter().map(|it| frame(it, request)).collect();
    json!({"place": request.place(snapshot.span), "sentence": snapshot.sentence, "frames": frames, "output": output})
}

fn frame(frame: &Frame, request: &Request) -> Value {
    let slots = frame.slots.iter().map(|slot| {
        json!({"name": slot.name, "value": slot.value, "note": slot.note, "hasChanged": slot.has_changed})
    });
    let line_of = |offset| request.document.source.line_of(offset);
    let site = frame
        .call_site
        .map(|span| json!({"place": request.place(span), "line": line_of(span.start)}));
    json!({"title": frame.title, "callSite": site, "slots": slots.collect::<Value>()})
}

/// Gives the output too.
fn record(request: &Request, recorder: &mut Recorder) -> (String, Result<(), Diagnostics>) {
    let Some(stepper) = request.document.language.stepper() else { return (String::new(), Ok(())) };
    let mut output = Capped::new(MAX_OUTPUT_BYTES);
    let max_depth = if request.is_cautious() { CAUTIOUS_DEPTH } else { LIMITS.max_depth };
    let mut host = Host::new(&mut output, Limits { max_depth, ..LIMITS });
    host.buffering = Buffering::None;
    let source = &request.document.source;
    let result = request
        .options()
        .and_then(|options| stepper.step_through(source, &options, &mut host, recorder));
    drop(host);
    (String::from_utf8_lossy(output.written()).into_owned(), result)
}

struct Output<'a> {
    screen: &'a dyn Screen,
    room: usize,
}

impl Write for Output<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let is_full =
            || io::Error::other(format!("the page's limit is {} kB", MAX_OUTPUT_BYTES / 1000));
        self.room = self.room.checked_sub(bytes.len()).ok_or_else(is_full)?;
        self.screen.print(&String::from_utf8_lossy(bytes));
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// The files that a program saves last until its run ends.
struct Memory<'a> {
    screen: &'a dyn Screen,
    files: FxHashMap<String, Vec<u8>>,
    pictures: usize,
}

impl Files for Memory<'_> {
    fn read(&mut self, path: &str, limit: usize) -> io::Result<Vec<u8>> {
        let missing = || io::Error::other("on this page a program can load only what it has saved");
        Ok(self.files.get(path).ok_or_else(missing)?.iter().copied().take(limit).collect())
    }

    fn write(&mut self, path: &str, bytes: &[u8]) -> io::Result<()> {
        self.files.insert(path.to_owned(), bytes.to_vec());
        Ok(())
    }

    fn write_picture(&mut self, extension: &str, bytes: &[u8]) -> io::Result<String> {
        if self.pictures == MAX_PICTURES {
            return Err(io::Error::other(format!("the page's limit is {MAX_PICTURES} pictures")));
        }
        self.pictures += 1;
        self.screen.show_picture(extension, bytes);
        Ok(format!("picture-{}.{extension}", self.pictures))
    }
}
