//! What `fmt` and `fix` share: putting a new text in a file's place, or showing the difference.

use std::io::{self, IsTerminal};
use std::path::Path;

use crate::base::encoding::{decode, encode_like};
use crate::base::source::Source;
use crate::base::text::escaped;
use crate::render::{Palette, diff};
use crate::system::failure::{Failure, Outcome, Status};
use crate::system::files::STDIN;
use crate::system::settings::Settings;
use crate::system::streams::print;
use crate::system::writing::write_atomically;

/// Prints a diff, and gives status 1 if there is one. `adjective` labels the new text, as "fixed".
pub fn show_difference(
    old: &Source,
    old_bytes: &[u8],
    new: &str,
    adjective: &str,
    settings: &Settings,
) -> Outcome {
    if new == old.text() {
        return Ok(Status::SUCCESS);
    }
    let name = escaped(old.name());
    // `patch` cuts a file name at its first space, unless a tab follows the name.
    let whole_name = if name.contains(' ') { format!("{name}\t") } else { name.to_string() };
    let names = [whole_name.as_str(), &format!("{name} ({adjective})")];
    let palette = settings.reporter.output_palette();
    let is_for_patch = palette == Palette::Plain && !io::stdout().is_terminal();
    // `patch` cannot read UTF-16. Zero bytes give that encoding away.
    let text = match encode_like(old_bytes, new).filter(|it| is_for_patch && !it.contains(&0)) {
        Some(new_bytes) => diff::exact(old_bytes, &new_bytes, names),
        None => diff::whole(old.text(), new, names, palette).into_bytes(),
    };
    print(|out| out.write_all(&text)).map(|_| Status::FAILED)
}

/// Writes `new` in the encoding and line ends of `old_bytes`. The path `-` means standard output.
pub fn store(path: &Path, old_bytes: &[u8], new: &str) -> Outcome {
    if new == decode(old_bytes) {
        return if path == STDIN {
            print(|out| out.write_all(old_bytes))
        } else {
            Ok(Status::SUCCESS)
        };
    }
    let damaged = || io::Error::other("its encoding would lose a character; save it as UTF-8");
    let stored = encode_like(old_bytes, new).ok_or_else(damaged).map_err(Failure::writing(path))?;
    if path == STDIN {
        return print(|out| out.write_all(&stored));
    }
    write_atomically(path, &stored).map_err(Failure::writing(path))?;
    Ok(Status::SUCCESS)
}
