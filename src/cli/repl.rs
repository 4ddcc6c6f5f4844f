//! `microc repl`: gathers lines into entries, and hands them to the language's session.

use std::io::{self, IsTerminal};
use std::path::Path;

use crate::base::codes;
use crate::base::diagnostic::Diagnostics;
use crate::base::host::Host;
use crate::base::load::{MAX_SOURCE_BYTES, load_source};
use crate::base::options::Options;
use crate::base::session::{Next, Readiness, Session};
use crate::base::source::Source;
use crate::base::suggestion::did_you_mean;
use crate::base::text::{escaped, quoted};
use crate::settings::Resolved;
use crate::system::args::SemanticArgs;
use crate::system::console::Console;
use crate::system::failure::{Failure, Outcome, Status};
use crate::system::files;
use crate::system::prompt::{Line, Prompt};
use crate::system::settings::{Settings, read_source, require_options};
use crate::system::signals::ctrl_c;
use crate::system::streams::print;

const COMMANDS: [(&str, &str); 5] = [
    (":load", "FILE  take in a file"),
    (":env", "       list what is defined"),
    (":reset", "     forget everything"),
    (":help", "      show this"),
    (":quit", "      leave; so does Ctrl-D"),
];
/// Up to this size, an entry is tested for being complete after every line.
const SMALL_ENTRY_BYTES: usize = 16 << 10;

pub fn repl(args: &SemanticArgs, settings: &Settings) -> Outcome {
    let language = settings.language_of(Path::new(""))?;
    let start = settings.sources_for(Path::new(""))?.resolve_without_text();
    require_options(language, args, settings)?;
    let is_interactive = io::stdin().is_terminal();
    let mut console = Console::new(Path::new("repl"), args.plot_dir.as_deref());
    console.prompt = (is_interactive && Prompt::is_possible()).then(Prompt::new).transpose()?;
    if is_interactive {
        let (version, title) = (env!("CARGO_PKG_VERSION"), language.about().title);
        print(|out| {
            writeln!(out, "microc {version}: {title}. Type :help for help, :quit to leave.")
        })?;
    }
    let mut repl = Repl {
        current: start.clone(),
        args,
        settings,
        session: language.session(&args.options(&start.choices)),
        start,
        sources: Vec::new(),
        console,
        is_interactive,
        held_line: None,
        status: Status::SUCCESS,
    };
    while let Some(entry) = repl.read_entry()? {
        if let Some(prompt) = &mut repl.console.prompt {
            prompt.remember(entry.trim_end());
        }
        let next = match entry.trim() {
            "" => Next::Prompt,
            word @ ("exit" | "quit" | "help")
                if !repl.session.words().iter().any(|it| it == word) =>
            {
                repl.complain(Failure::Usage("type `:help` for help, or `:quit` to leave".into()));
                Next::Prompt
            }
            command if command.starts_with(':') => repl.command(command)?,
            _ => {
                let name = format!("<entry {}>", repl.sources.len() + 1);
                repl.evaluate(&name, entry.trim_end().as_bytes(), |session, it, host| {
                    session.enter(it, host)
                })
            }
        };
        if next == Next::Quit {
            break;
        }
    }
    Ok(repl.status)
}

struct Repl<'a> {
    /// The options that the REPL started with. `:load` may change `current`; `:reset` restores it.
    start: Resolved,
    current: Resolved,
    args: &'a SemanticArgs,
    settings: &'a Settings,
    session: Box<dyn Session>,
    /// Everything entered, for diagnostics that point into earlier definitions.
    sources: Vec<Source>,
    console: Console,
    /// False where the input is piped.
    is_interactive: bool,
    /// A line that was read ahead and turned out to start the next entry.
    held_line: Option<Line>,
    /// Errors in entries do not fail a session, but lost output does.
    status: Status,
}

impl Repl<'_> {
    fn read_entry(&mut self) -> Result<Option<String>, Failure> {
        let (mut entry, mut readiness) = (String::new(), Readiness::Unfinished);
        loop {
            let line = self.read_line(entry.is_empty())?;
            let belongs = match (&line, readiness) {
                (Line::Cancelled, _) => return Ok(Some(String::new())),
                (Line::End, _) if entry.is_empty() => return Ok(None),
                (Line::End, _) => false,
                (
                    Line::Text(text),
                    Readiness::MayContinue(start) | Readiness::ShouldContinue(start),
                ) => {
                    let is_word =
                        |rest: &str| start != "{" && rest.starts_with(char::is_alphanumeric);
                    text.trim_start().strip_prefix(start).is_some_and(|rest| !is_word(rest))
                }
                (Line::Text(text), _) => entry.is_empty() || !is_command(text),
            };
            let (true, Line::Text(text)) = (belongs, &line) else {
                self.held_line = Some(line);
                return Ok(Some(entry));
            };
            entry.extend([text, "\n"]);
            if entry.trim_start().starts_with(':') || entry.len() > MAX_SOURCE_BYTES {
                return Ok(Some(entry));
            }
            // Parsing a huge entry again after each indented line would take quadratic time.
            if entry.len() <= SMALL_ENTRY_BYTES || !text.starts_with([' ', '\t']) {
                readiness = self.session.readiness(&Source::new("", entry.trim_end()));
            }
            match readiness {
                _ if entry.trim().is_empty() => return Ok(Some(entry)),
                Readiness::Complete => return Ok(Some(entry)),
                Readiness::MayContinue(_)
                    if self.is_interactive
                        && !self.console.prompt.as_ref().is_some_and(Prompt::has_waiting_line) =>
                {
                    return Ok(Some(entry));
                }
                _ => {}
            }
        }
    }

    fn read_line(&mut self, is_first: bool) -> Result<Line, Failure> {
        if let Some(line) = self.held_line.take() {
            return Ok(line);
        }
        let name = self.current.language.about().name;
        let label =
            format!("{:>width$}> ", if is_first { name } else { "..." }, width = name.len());
        if let Some(prompt) = &mut self.console.prompt {
            let commands = COMMANDS.iter().map(|(name, _)| (*name).to_owned());
            return prompt.read(&label, self.session.words().into_iter().chain(commands).collect());
        }
        if self.is_interactive {
            print(|out| out.write_all(label.as_bytes()))?;
        }
        match self.console.read_line() {
            Err(Failure::Interrupted) if self.is_interactive => {
                ctrl_c().clear();
                print(|out| writeln!(out))?;
                Ok(Line::Cancelled)
            }
            read => Ok(read?.map_or(Line::End, Line::Text)),
        }
    }

    fn command(&mut self, line: &str) -> Result<Next, Failure> {
        let (name, argument) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        let argument = argument.trim().trim_matches('"');
        let mut lines = Vec::new();
        match name {
            ":quit" | ":q" => return Ok(Next::Quit),
            ":reset" => self.restart(self.start.clone()),
            ":env" => lines = self.session.bindings(),
            ":help" => {
                lines.extend(self.session.help().lines().map(str::to_owned));
                lines.extend(COMMANDS.iter().map(|(name, effect)| format!("  {name} {effect}")));
                lines.push(
                    "Unfinished input goes on to the next line. Ctrl-C drops it, or stops a run."
                        .into(),
                );
            }
            ":load" if argument.is_empty() => {
                self.complain(Failure::Usage("`:load` needs a file's name".into()))
            }
            ":load" => match self.load(Path::new(argument)) {
                Ok(next) => return Ok(next),
                Err(failure) => self.complain(failure),
            },
            _ => {
                let help = did_you_mean(name, COMMANDS.map(|(name, _)| name))
                    .unwrap_or("try `:help`".into());
                self.complain(Failure::Usage(format!(
                    "there is no command {}; {help}",
                    quoted(name)
                )));
            }
        }
        print(|out| lines.iter().try_for_each(|line| writeln!(out, "{}", escaped(line))))?;
        Ok(Next::Prompt)
    }

    fn restart(&mut self, options: Resolved) {
        self.session = options.language.session(&self.args.options(&options.choices));
        self.sources.clear();
        self.current = options;
    }

    /// A loaded file gets the same options as when it is run. If they differ, the session restarts.
    fn load(&mut self, path: &Path) -> Result<Next, Failure> {
        let (name, bytes) = (files::display_name(path), read_source(path)?);
        if let Ok(source) = load_source(&name, &bytes) {
            let own = self.settings.for_program(path, &source)?;
            let options = |it: &Resolved| (it.language, self.args.options(&it.choices));
            if options(&own) != options(&self.current) {
                if !self.sources.is_empty() && !self.session.bindings().is_empty() {
                    return Err(Failure::Usage(format!(
                        "{} has another language or other options than this session; type `:reset` first",
                        quoted(&name)
                    )));
                }
                self.restart(own);
            }
        }
        Ok(self.evaluate(&name, &bytes, |session, it, host| session.load(it, host)))
    }

    fn complain(&self, failure: Failure) {
        self.settings.reporter.failure(&failure);
    }

    fn evaluate(
        &mut self,
        name: &str,
        bytes: &[u8],
        action: fn(&mut dyn Session, &Source, &mut Host) -> Result<Next, Diagnostics>,
    ) -> Next {
        let (source, refusal) = match load_source(name, bytes) {
            Ok(source) => (source, None),
            Err(error) => (Source::new(name, ""), Some(error)),
        };
        let source = source.placed_after(self.sources.last());
        let result = self.console.run(self.args.limits(), |host| {
            let result = refusal
                .map_or_else(|| action(&mut *self.session, &source, host), |it| Err(it.into()));
            host.finish_line(source.span())?;
            result
        });
        self.sources.push(source);
        match result {
            Ok(None) => Next::Quit,
            Ok(Some(Next::Run { path, arguments })) => self.run_file(&path, arguments),
            Ok(Some(next)) => next,
            Err(diagnostics) => {
                self.settings.reporter.diagnostics(&diagnostics, &self.sources);
                if !diagnostics.has_code(codes::OUTPUT_FAILED) {
                    return Next::Prompt;
                }
                self.status = Status::FAILED;
                Next::Quit
            }
        }
    }

    fn run_file(&mut self, path: &str, arguments: Vec<i64>) -> Next {
        let outcome = self.settings.with_program(Path::new(path), |program| {
            let (source, options) =
                (program.source, Options { arguments, ..self.args.options(&program.choices) });
            self.console.run(self.args.limits(), |host| {
                self.current.language.run(source, &options, host)
            })?;
            Ok(Ok(Status::SUCCESS))
        });
        if let Some(failure) = outcome.err() {
            self.complain(failure);
        }
        Next::Prompt
    }
}

fn is_command(line: &str) -> bool {
    let word = line.split_whitespace().next();
    word == Some(":q") || COMMANDS.iter().any(|&(name, _)| word == Some(name))
}
