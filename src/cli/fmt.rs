//! `microc fmt`, and `microc -a`.

use std::io;
use std::path::Path;

use super::args::FmtArgs;
use super::failure::{Failure, Outcome, Status};
use super::settings::{Settings, require};
use super::system::console::print;
use super::system::files::{self, STDIN};
use crate::base::encoding::decode;
use crate::base::source::Source;
use crate::base::text::escaped;
use crate::render::diff;

pub fn fmt(args: &FmtArgs, settings: &Settings) -> Outcome {
    Ok(settings.for_each_file(&args.files, |path| {
        with_formatted(path, settings, |source, bytes, formatted| {
            let is_changed = formatted != source.text();
            if args.check && is_changed {
                let name = escaped(source.name());
                let names = [name.as_ref(), &format!("{name} (formatted)")];
                let text = diff::whole(
                    source.text(),
                    formatted,
                    names,
                    settings.reporter.output_palette(),
                );
                return print(|out| out.write_all(text.as_bytes())).map(|_| Status::FAILED);
            }
            if args.check || (!is_changed && path != STDIN) {
                return Ok(Status::SUCCESS);
            }
            let damaged = || io::Error::other("it holds damaged UTF-16, which would be lost");
            let stored = decode(bytes)
                .1
                .encode(formatted)
                .ok_or_else(damaged)
                .map_err(Failure::writing(path))?;
            if path == STDIN {
                return print(|out| out.write_all(&stored));
            }
            files::write_atomically(path, &stored).map_err(Failure::writing(path))?;
            Ok(Status::SUCCESS)
        })
    }))
}

pub fn print_formatted(path: &Path, settings: &Settings) -> Outcome {
    with_formatted(path, settings, |_, _, formatted| {
        print(|out| out.write_all(formatted.as_bytes()))
    })
}

fn with_formatted(
    path: &Path,
    settings: &Settings,
    then: impl FnOnce(&Source, &[u8], &str) -> Outcome,
) -> Outcome {
    let formatter = require(settings.language_of(path)?, "formatter", |it| it.formatter())?;
    settings.with_source(path, |source, bytes| Ok(then(source, bytes, &formatter.format(source)?)))
}
