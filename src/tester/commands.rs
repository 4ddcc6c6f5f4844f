//! The commands under test: from the command line, or else from the project's `microc.toml`.

use std::path::Path;
use std::time::Duration;

use super::args::CommandArgs;
use super::process::DEFAULT_TIME_LIMIT;
use crate::base::text::escaped;
use crate::system::failure::Failure;
use crate::system::settings::Settings;

impl CommandArgs {
    pub fn is_empty(&self) -> bool {
        self.with.is_none() && self.check_with.is_none()
    }

    /// Falls back on the `microc.toml` at or above the current folder, never one inside a suite.
    pub fn or_projects(&self, settings: &Settings) -> Result<Self, Failure> {
        let project = settings.project_of(Path::new(""))?.filter(|_| self.is_empty());
        let Some(project) = project else { return Ok(self.clone()) };
        let (with, check_with) = (project.file.with.clone(), project.file.check_with.clone());
        let commands = Self { with, check_with, project_file: Some(project.path.clone()) };
        if commands.is_empty() {
            return Ok(Self::default());
        } else if !project.is_users_own() {
            return Err(Failure::Usage(format!(
                "`{}` is another user's, so its command is not run; give `--with`, or `--no-config`",
                project.path.display()
            )));
        }
        Ok(commands)
    }

    /// Names the commands and their `microc.toml`. None if they came from the command line.
    pub fn origin(&self) -> Option<String> {
        let commands = [&self.with, &self.check_with].into_iter().flatten();
        let commands: Vec<_> = commands.map(|it| format!("`{it}`")).collect();
        let text =
            format!("{}, from {}", commands.join(" and "), self.project_file.as_ref()?.display());
        Some(escaped(&text).into_owned())
    }

    pub fn heading(&self) -> String {
        self.origin().map(|it| format!("Testing {it}.\n")).unwrap_or_default()
    }

    /// Where the commands run. None is the current folder.
    pub fn folder(&self) -> Option<&Path> {
        self.project_file.as_ref()?.parent().filter(|it| !it.as_os_str().is_empty())
    }
}

/// The time limit for one test, or for one run of a command.
pub fn time_limit(given: Option<Duration>, settings: &Settings) -> Result<Duration, Failure> {
    let of_project = settings.project_of(Path::new(""))?.and_then(|it| it.file.timeout);
    Ok(given.or(of_project).unwrap_or(DEFAULT_TIME_LIMIT))
}
