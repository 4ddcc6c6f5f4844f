//! The public library: a thin wrapper round the `microc` module, whose types own their data.

use std::fmt;
use std::io::Write;

use crate::base::diagnostic::{self, Diagnostics, Severity};
use crate::base::host::Host;
use crate::base::limits::Limits;
use crate::base::load::load_source;
use crate::base::options::Options;
use crate::base::source::{Position, Source};
use crate::base::stack::with_deep_stack;
use crate::microc;
use crate::microc::{Dialect, Request};
use crate::render;

/// A parsed MicroC program.
///
/// Each method works on a thread with a large stack, so no source can overflow the caller's stack.
/// Each method gives at most 20 diagnostics, and keeps errors in preference to warnings.
pub struct Program {
    source: Source,
    tree: microc::Program,
}

impl Program {
    /// Parses a source in any of the encodings that the command line reads. `name` is used in
    /// diagnostics. With no `dialect`, the first function header decides the dialect.
    pub fn parse(
        name: &str,
        source: impl AsRef<[u8]>,
        dialect: Option<Dialect>,
    ) -> Result<Self, Vec<Diagnostic>> {
        let source = load_source(name, source.as_ref())
            .map_err(|error| locate(&error.into(), &Source::new(name, "")))?;
        let request = Request { edition: dialect.map(Into::into), ..Request::default() };
        match with_deep_stack(|| microc::parse(&source, request)) {
            Ok(tree) => Ok(Self { source, tree }),
            Err(errors) => Err(locate(&errors, &source)),
        }
    }

    /// The errors and warnings that can be found without running, in source order.
    pub fn check(&self) -> Vec<Diagnostic> {
        let found =
            with_deep_stack(|| microc::read(&self.source, self.tree.features.into()).findings);
        locate(&found, &self.source)
    }

    /// Runs `main`, and gives the program's exit status. What it prints before an error is kept.
    pub fn run(
        &mut self,
        output: &mut (dyn Write + Send),
        limits: Limits,
    ) -> Result<u8, Vec<Diagnostic>> {
        let result = with_deep_stack(|| {
            let mut host = Host::new(output, limits);
            let result = microc::run(&mut self.tree, &self.source, &Options::default(), &mut host);
            host.finish(result)
        });
        result.map_err(|errors| locate(&errors, &self.source))
    }
}

impl fmt::Debug for Program {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_struct("Program").field("name", &self.source.name()).finish_non_exhaustive()
    }
}

impl Drop for Program {
    fn drop(&mut self) {
        // Dropping a tree recurses as deep as the tree.
        with_deep_stack(|| self.tree.functions.clear());
    }
}

/// An error or a warning. It displays as `file:line:column: error[code]: message`.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    inner: diagnostic::Diagnostic,
    position: Position,
    line_of_text: String,
}

impl Diagnostic {
    /// Whether this is an error, and not just a warning.
    pub fn is_error(&self) -> bool {
        self.inner.severity == Severity::Error
    }

    /// A stable name, such as `undeclared-variable`.
    pub fn code(&self) -> &str {
        self.inner.code.0
    }

    /// One sentence for a person. The wording may improve between releases.
    pub fn message(&self) -> &str {
        &self.inner.message
    }

    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.position.line
    }

    /// The column in characters, from 1.
    pub fn column(&self) -> usize {
        self.position.column
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.line_of_text)
    }
}

impl std::error::Error for Diagnostic {}

fn locate(diagnostics: &Diagnostics, source: &Source) -> Vec<Diagnostic> {
    let sources = std::slice::from_ref(source);
    let locate = |inner: &diagnostic::Diagnostic| Diagnostic {
        position: inner.place(sources).1,
        line_of_text: render::short::render(inner, sources),
        inner: inner.clone(),
    };
    render::shown(diagnostics).into_iter().map(locate).collect()
}
