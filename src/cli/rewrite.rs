//! What `fmt` and `fix` share: putting a new text in a file's place, or showing the difference.

use std::io;
use std::path::Path;

use super::failure::{Failure, Outcome, Status};
use super::settings::Settings;
use super::system::console::print;
use super::system::files::{self, STDIN};
use crate::base::encoding::decode;
use crate::base::source::Source;
use crate::base::text::escaped;
use crate::render::diff;

/// Fails if there is a difference. `adjective` tells the new text from the old in the heading.
pub fn show_difference(old: &Source, new: &str, adjective: &str, settings: &Settings) -> Outcome {
    if new == old.text() {
        return Ok(Status::SUCCESS);
    }
    let name = escaped(old.name());
    let names = [name.as_ref(), &format!("{name} ({adjective})")];
    let text = diff::whole(old.text(), new, names, settings.reporter.output_palette());
    print(|out| out.write_all(text.as_bytes())).map(|_| Status::FAILED)
}

/// Keeps the encoding and the line ends of `old_bytes`. Standard input goes to standard output.
pub fn store(path: &Path, old_bytes: &[u8], new: &str) -> Outcome {
    let (old, storage) = decode(old_bytes);
    if new == old {
        return if path == STDIN {
            print(|out| out.write_all(old_bytes))
        } else {
            Ok(Status::SUCCESS)
        };
    }
    let damaged = || io::Error::other("it holds damaged UTF-16, which would be lost");
    let stored = storage.encode(new).ok_or_else(damaged).map_err(Failure::writing(path))?;
    if path == STDIN {
        return print(|out| out.write_all(&stored));
    }
    files::write_atomically(path, &stored).map_err(Failure::writing(path))?;
    Ok(Status::SUCCESS)
}
