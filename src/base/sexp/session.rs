//! The REPL shared by s-expression languages. Each language supplies a `SexpEvaluator` to evaluate.

use std::slice;

use crate::base::codes;
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::host::Host;
use crate::base::session::{Next, Readiness, Session};
use crate::base::sexp::{self, Directive, Sexp};
use crate::base::source::Source;

pub trait SexpEvaluator {
    /// The word that a program starts with.
    const KEYWORD: &str;
    const HELP: &str;

    /// Runs the one program in `sexps`, and writes its result.
    fn run(&self, sexps: &[Sexp], arguments: &[i64], host: &mut Host) -> Result<(), Diagnostics>;

    /// Evaluates s-expressions that are neither programs nor directives, and writes the result.
    fn evaluate(
        &mut self,
        sexps: &[Sexp],
        arguments: &[i64],
        host: &mut Host,
    ) -> Result<(), Diagnostics>;

    fn arguments_changed(&mut self, _arguments: &[i64]) {}

    /// What the calculator remembers besides the arguments, for `:env`.
    fn state(&self) -> Option<String> {
        None
    }

    fn words(&self) -> Vec<&'static str> {
        Vec::new()
    }
}

pub struct SexpSession<C> {
    evaluator: C,
    arguments: Vec<i64>,
}

impl<C: SexpEvaluator> SexpSession<C> {
    pub fn new(evaluator: C) -> Self {
        Self { evaluator, arguments: Vec::new() }
    }

    fn is_plain(sexp: &Sexp) -> bool {
        !sexp::is_program(sexp, C::KEYWORD) && matches!(sexp::directive(sexp), Ok(None))
    }
}

impl<C: SexpEvaluator> Session for SexpSession<C> {
    fn readiness(&self, entry: &Source) -> Readiness {
        Readiness::unfinished_if(sexp::ends_early(entry))
    }

    fn enter(&mut self, entry: &Source, host: &mut Host) -> Result<Next, Diagnostics> {
        let sexps = sexp::read(entry)?;
        let mut runs = sexps.chunk_by(|a, b| Self::is_plain(a) && Self::is_plain(b));
        while let Some(run) = runs.next() {
            match sexp::directive(&run[0])? {
                Some(Directive::Quit) => return Ok(Next::Quit),
                Some(Directive::Arguments(arguments)) => {
                    self.evaluator.arguments_changed(&arguments);
                    self.arguments = arguments;
                }
                Some(Directive::RunProgram(program, arguments)) => {
                    self.evaluator.run(slice::from_ref(program), &arguments, host)?;
                }
                Some(Directive::RunFile(path, arguments)) => {
                    let Some([extra, ..]) = runs.next() else {
                        return Ok(Next::Run { path: path.to_owned(), arguments });
                    };
                    let message = "nothing may follow the `#run` of a file in the same entry";
                    return Err(Diagnostic::error(codes::SYNTAX_ERROR, message)
                        .at(extra.span)
                        .into());
                }
                None if Self::is_plain(&run[0]) => {
                    self.evaluator.evaluate(run, &self.arguments, host)?;
                }
                None => self.evaluator.run(run, &self.arguments, host)?,
            }
        }
        Ok(Next::Prompt)
    }

    fn bindings(&self) -> Vec<String> {
        let arguments = (1..).zip(&self.arguments);
        let arguments = arguments.map(|(index, value)| format!("argument {index} = {value}"));
        arguments.chain(self.evaluator.state()).collect()
    }

    fn words(&self) -> Vec<String> {
        let shared = [C::KEYWORD, "#args", "#run", "#quit"];
        self.evaluator.words().into_iter().chain(shared).map(str::to_owned).collect()
    }

    fn help(&self) -> String {
        format!(
            "{}\n  \
             (#args ARG...)          set the arguments\n  \
             (#run PROGRAM ARG...)   run a program, written out or named as a file\n  \
             (#quit)                 leave",
            C::HELP
        )
    }
}
