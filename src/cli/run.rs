//! `microc run`, and `microc` with no command.

use std::io::{self, IsTerminal};
use std::path::Path;

use super::{ast, fmt, repl, translate};
use crate::base::codes;
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::options::{Engine, Options, Rules, RunOption, integer_arguments};
use crate::base::source::Source;
use crate::base::text::quoted;
use crate::render::tree::TreeFormat;
use crate::settings::Lang;
use crate::system::args::RunArgs;
use crate::system::console::Console;
use crate::system::failure::{Failure, Outcome, Status};
use crate::system::files::STDIN;
use crate::system::settings::{Program, Settings, jit_engine, require_option, require_options};

pub fn run(args: RunArgs, settings: &Settings) -> Outcome {
    let wants_a_program = args.file.is_some()
        || args.interpret
        || args.jit
        || args.as_formatted
        || args.as_llvm
        || args.as_typed_tree
        || args.trace.is_some();
    if !wants_a_program && io::stdin().is_terminal() {
        return repl::repl(&args.semantics, settings);
    }
    let path = args.file.as_deref().unwrap_or(Path::new(STDIN));
    if args.as_formatted {
        return fmt::print_formatted(path, settings);
    }
    if args.as_typed_tree {
        return ast::typed_ast(path, TreeFormat::Text, settings);
    }
    let language = settings.language_of(path)?;
    if args.as_llvm {
        return translate::print_translation(path, settings);
    }
    require_options(language, &args.semantics, settings)?;
    let mut engine = args.interpret.then_some(Engine::Walker);
    if args.jit {
        require_option(language, RunOption::Jit, "`--jit`")?;
        engine = Some(jit_engine()?);
    } else if args.trace.is_some() {
        require_option(language, RunOption::Trace, "`--trace`")?;
        engine = Some(Engine::Trace);
    }
    if let Some(first) =
        args.arguments.first().filter(|_| !language.about().takes(RunOption::Arguments))
    {
        let (title, exists, path) = (language.about().title, path.exists(), path.display());
        return Err(Failure::Usage(if exists {
            format!("{title} programs take no arguments, but `{first}` follows `{path}`")
        } else {
            format!("`{path}` is neither a command nor a file; see `microc --help`")
        }));
    }
    let arguments = integer_arguments(&args.arguments).map_err(Failure::Usage)?;
    settings.with_program(path, |Program { language, choices, source, .. }| {
        let engine = args.semantics.engine(engine.unwrap_or(language.usual_engine()));
        let options = Options { engine, arguments, ..args.semantics.options(&choices) };
        // Warn only at a terminal: the course's tools write no warnings for a script or grader. The
        // warnings assume passing by value and static scope, and may be false otherwise.
        if io::stderr().is_terminal() && options.rules == Rules::default() {
            settings
                .reporter
                .diagnostics(&language.warnings_on_result(source), std::slice::from_ref(source));
        }
        let traced = args.trace.clone().unwrap_or_default();
        require_functions(&traced, language, source)?;
        let mut console = Console::new(path, args.semantics.plot_dir.as_deref());
        let result = console.run(args.semantics.limits(), |host| {
            host.traced_functions = traced;
            language.run(source, &options, host)
        });
        Ok(Ok(Status(result?.unwrap_or(0))))
    })
}

/// Checks the names in `--trace=f,g`. A misspelt name would silently give an empty trace.
fn require_functions(names: &[String], language: Lang, source: &Source) -> Result<(), Diagnostics> {
    if names.is_empty() {
        return Ok(());
    }
    let analysis = language.analyse(source);
    let is_function =
        |name: &str| analysis.symbols.iter().any(|it| it.extent.is_some() && it.name == name);
    match names.iter().find(|name| !is_function(name)) {
        Some(name) if !analysis.has_syntax_errors => {
            let message = format!("`--trace` names {}, which is no function here", quoted(name));
            Err(Diagnostic::error(codes::USAGE, message).into())
        }
        _ => Ok(()),
    }
}
