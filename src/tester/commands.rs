//! Which commands are tested: those of the command line, or else those of the project's file.

use std::path::Path;
use std::time::Duration;

use super::args::CommandArgs;
use super::process::DEFAULT_TIME_LIMIT;
use super::project_file::FILE_NAME;
use super::settings::Settings;
use crate::base::text::escaped;
use crate::system::failure::Failure;

impl CommandArgs {
    pub fn is_empty(&self) -> bool {
        self.with.is_none() && self.check_with.is_none()
    }

    /// Also gives the line that tells the user of commands that they did not type. Only the file
    /// in the current folder counts, so that none in a suite or a submission can start anything.
    pub fn or_projects(&self, settings: &Settings) -> Result<(Self, Option<String>), Failure> {
        let project = settings.project_of(Path::new(""))?;
        let Some(project) = project.filter(|_| self.is_empty() && Path::new(FILE_NAME).is_file())
        else {
            return Ok((self.clone(), None));
        };
        let (with, check_with) =
            (project.settings.with.clone(), project.settings.check_with.clone());
        let shown =
            [&with, &check_with].into_iter().flatten().map(|it| format!("`{}`", escaped(it)));
        let shown = shown.collect::<Vec<_>>().join(" and ");
        let line = (!shown.is_empty()).then(|| format!("Testing {shown}, from {FILE_NAME}.\n"));
        Ok((Self { with, check_with }, line))
    }
}

/// For one test, or one run of a command.
pub fn time_limit(given: Option<Duration>, settings: &Settings) -> Result<Duration, Failure> {
    let of_project = settings.project_of(Path::new(""))?.and_then(|it| it.settings.timeout);
    Ok(given.or(of_project).unwrap_or(DEFAULT_TIME_LIMIT))
}
