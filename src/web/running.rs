//! Running a program, within the page's limits.

use std::io::{self, Write};

use rustc_hash::FxHashMap;

use super::Screen;
use super::messages::Ending;
use super::subject::Subject;
use crate::base::host::{Buffering, Files, Host};
use crate::base::limits::Limits;
use crate::base::options::Options;

pub const LIMITS: Limits =
    Limits { max_steps: Some(1_000_000_000), max_depth: 1200, timeout: None };
const MAX_OUTPUT_BYTES: usize = 200_000;
const MAX_PICTURES: usize = 50;

pub fn run(subject: &Subject, seed: u32, screen: &dyn Screen) -> Ending {
    let document = &subject.document;
    let result = with_host(subject, LIMITS, screen, |host| {
        let result = subject.options().and_then(|options| {
            let options = Options { seed: options.seed.or(Some(seed.into())), ..options };
            document.language.run(&document.source, &options, host)
        });
        host.finish(result)
    });
    match result {
        Ok(status) => Ending::Finished { status },
        Err(errors) => Ending::Failed(subject.failure(&errors)),
    }
}

/// Gives a run the page's input, its output and its files.
pub fn with_host<T>(
    subject: &Subject,
    limits: Limits,
    screen: &dyn Screen,
    run: impl FnOnce(&mut Host) -> T,
) -> T {
    let mut output = Output { screen, room: MAX_OUTPUT_BYTES };
    let mut files = Memory { screen, files: FxHashMap::default(), pictures: 0 };
    let mut input = subject.program.stdin.as_bytes();
    let mut host = Host::new(&mut output, limits);
    host.buffering = Buffering::None;
    host.input = Some(&mut input);
    host.files = Some(&mut files);
    run(&mut host)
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

/// A file system in memory. The files that a program saves are lost when its run ends.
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
