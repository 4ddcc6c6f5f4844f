//! `microc translate --syntax`: rewrites a MicroC program, or a whole suite, in another language.

use std::fs;
use std::path::{Path, PathBuf};

use super::args::TranslateArgs;
use super::generate::fit::Plans;
use super::generate::plan::{Labels, Plan};
use super::porting::Style;
use super::porting::{Errors, Target, check_is_fair, port, ported_output};
use super::suite::discover;
use super::suite::discover::SourceKinds;
use super::suite::files::expected_output;
use crate::base::diagnostic::Diagnostics;
use crate::base::load::load_source;
use crate::base::text::{count, escaped};
use crate::system::failure::{Failure, Outcome, Status};
use crate::system::files::read_optional;
use crate::system::settings::{Settings, read_source};
use crate::system::streams::print;
use crate::system::writing;

const COMPANIONS: [&str; 4] = ["out", "err", "in", "args"];

struct Port<'a> {
    target: &'a Target,
    labels: Labels,
}

/// The extension and the contents of each file of a test.
type Files = Vec<(String, Vec<u8>)>;

pub fn translate(args: &TranslateArgs, settings: &Settings) -> Outcome {
    let Plans::MicroC(plans) = Plans::new(
        &args.fit,
        Style::Plain,
        args.into.as_ref().map_or(&args.files[0], |_| Path::new("")),
        settings,
    )?
    else {
        return Err(Failure::Usage("Fasto cannot be ported".to_owned()));
    };
    let plan = &plans[plans.len() - 1];
    let (target, labels) = (&plan.target, plan.labels());
    if let Some(folder) = &args.into {
        return Port { target, labels }.suite(args, folder, settings);
    }
    settings.with_program(&args.files[0], |program| {
        let text = port(program.source, target, Errors::Refused)?;
        Ok(print(|out| write!(out, "{}{text}", labels.prelude)))
    })
}

impl Port<'_> {
    fn suite(&self, args: &TranslateArgs, folder: &Path, settings: &Settings) -> Outcome {
        let (mut ported, mut left_out, mut clashes) = (0, 0, 0);
        let mut written: Vec<PathBuf> = Vec::new();
        let mut sources = sources(&args.files, settings)?;
        // The `--into` folder may lie inside the suite. Earlier ports there are not ported again.
        let is_in_folder = |path: &Path| {
            path.canonicalize()
                .ok()
                .zip(folder.canonicalize().ok())
                .is_some_and(|(path, folder)| path.starts_with(folder))
        };
        if !args.files.iter().any(|it| is_in_folder(it)) {
            sources.retain(|(path, _)| !is_in_folder(path));
        }
        let originals: Vec<_> = sources.iter().filter_map(|(path, _)| test_name(path)).collect();
        for (source, name) in sources {
            let say = |text: String| print(|out| writeln!(out, "{}", escaped(&text)));
            let files = match self.test(&source)? {
                Ok(files) => files,
                Err(errors) => {
                    let reason = errors.iter().next().map_or("", |error| &error.message);
                    say(format!("left out {}: {reason}", source.display()))?;
                    left_out += 1;
                    continue;
                }
            };
            // Remove any `.err`, `.in` or the like from an earlier port, if this test has none.
            let lacking: Vec<_> = COMPANIONS
                .into_iter()
                .filter(|it| files.iter().all(|file| file.0 != *it))
                .collect();
            let files: Vec<_> =
                (files.into_iter().map(|(extension, bytes)| (extension, Some(bytes))))
                    .chain(lacking.into_iter().map(|it| (it.to_owned(), None)))
                    .map(|(extension, bytes)| (folder.join(&name).with_extension(extension), bytes))
                    .collect();
            let differs = |(path, bytes): &&(PathBuf, Option<Vec<u8>>)| {
                path.symlink_metadata().is_ok() && fs::read(path).ok() != *bytes
            };
            // Not even `--overwrite` replaces an original test, or an earlier port of this run.
            let is_kept = |(path, _): &&(PathBuf, Option<Vec<u8>>)| {
                !args.overwrite
                    || written.contains(path)
                    || test_name(path).is_some_and(|it| originals.contains(&it))
            };
            if let Some((path, _)) = files.iter().filter(differs).find(is_kept) {
                say(format!(
                    "kept {}, which differs from the port of {}",
                    path.display(),
                    source.display()
                ))?;
                clashes += 1;
                continue;
            }
            for (path, bytes) in files {
                match bytes {
                    _ if fs::read(&path).ok() == bytes => Ok(()),
                    Some(bytes) => writing::replace(&path, &bytes),
                    None => writing::remove(&path),
                }
                .map_err(Failure::writing(&path))?;
                written.push(path);
            }
            ported += 1;
        }
        print(|out| {
            write!(out, "{} ported, {left_out} left out", count(ported, "test"))?;
            if clashes > 0 {
                write!(out, ", {clashes} not written")?;
            }
            let advice = if clashes > 0 && !args.overwrite {
                "; `--overwrite` replaces the files that differ"
            } else {
                ""
            };
            writeln!(out, "{advice}")
        })?;
        Ok(Status::failed_if(clashes > 0))
    }

    /// Ports one test. The inner error says why the target language cannot express it.
    fn test(&self, path: &Path) -> Result<Result<Files, Diagnostics>, Failure> {
        let mut files = Files::new();
        for extension in COMPANIONS {
            let companion = if extension == "out" {
                expected_output(path)
            } else {
                path.with_extension(extension)
            };
            files.extend(read_optional(&companion)?.map(|bytes| (extension.to_owned(), bytes)));
        }
        Ok(self.ported(&read_source(path)?, files))
    }

    fn ported(&self, bytes: &[u8], mut files: Files) -> Result<Files, Diagnostics> {
        let (source, labels) = (load_source("", bytes)?, &self.labels);
        let must_fail = files.iter().any(|(extension, _)| extension == "err");
        let errors = if must_fail { Errors::Kept } else { Errors::Refused };
        let text = port(&source, self.target, errors)?;
        if let Some((_, expected)) = files.iter().find(|it| it.0 == "out" && !must_fail) {
            check_is_fair(&source, self.target, &String::from_utf8_lossy(expected))?;
        }
        if let Some((_, expected)) = files.iter_mut().find(|it| it.0 == "out" && !it.1.is_empty())
            && let Some(output) = ported_output(&source, self.target)?
        {
            *expected = output.into_bytes();
        }
        files.push((labels.extension.clone(), (labels.prelude.clone() + &text).into_bytes()));
        Ok(files)
    }
}

/// The canonical path without its extension, which all the files of one test share.
fn test_name(path: &Path) -> Option<PathBuf> {
    Some(path.canonicalize().ok()?.with_extension(""))
}

/// Each MicroC program under `paths`, with its path relative to the folder that was searched.
fn sources(paths: &[PathBuf], settings: &Settings) -> Result<Vec<(PathBuf, PathBuf)>, Failure> {
    let mut sources = Vec::new();
    for path in paths {
        let root = if path.is_dir() { path } else { path.parent().unwrap_or(path) };
        let suite =
            discover::suite(std::slice::from_ref(path), SourceKinds::OfOurLanguages, settings)?;
        for source in suite.sources {
            if !path.is_dir() || source.extension().is_some_and(|it| it.eq_ignore_ascii_case("mc"))
            {
                let name = source.strip_prefix(root).unwrap_or(&source).to_owned();
                sources.push((source, name));
            }
        }
    }
    if sources.is_empty() {
        return Err(Failure::Usage("there is no MicroC program to port there".to_owned()));
    }
    Ok(sources)
}
