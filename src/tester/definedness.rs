//! How well defined a program is. Shrinking must not add undefined behaviour, or the smaller
//! program may show a different bug, or none.

use std::time::Duration;

use super::generate::microc::is_portable_source;
use super::test_program::TestProgram;
use crate::base::capped::CappedBuffer;
use crate::base::codes::Code;
use crate::base::host::Host;
use crate::base::limits::Limits;
use crate::base::load::load_source;
use crate::base::options::{Options, Overflow};
use crate::microc::{check, front};
use crate::settings::Lang;

const MAX_OUTPUT_BYTES: usize = 16 << 20;

/// A reason why two correct compilers may treat a program differently.
#[derive(PartialEq)]
pub enum Doubt {
    Warning(Code),
    MainLacksReturn,
    NotPortable,
    FailsToRun,
}

/// The result of checking and running an error-free program with `microc` itself.
pub struct OwnResult {
    pub doubts: Vec<Doubt>,
    pub output: String,
    pub status: u8,
}

impl OwnResult {
    /// None where the program has an error.
    pub fn of(
        program: &TestProgram,
        language: &Lang,
        options: &Options,
        time: Duration,
    ) -> Option<Self> {
        let source = load_source("", &program.text.bytes()).ok()?;
        if language.analyse(&source).diagnostics.has_errors() {
            return None;
        }
        let warnings = language.warnings_on_result(&source);
        let mut doubts: Vec<_> = warnings.iter().map(|it| Doubt::Warning(it.code)).collect();
        if let Lang::MicroC(microc) = language {
            let tree = front::parse(&source, microc.request).ok()?;
            let main = &tree.functions[tree.main()?];
            doubts.extend(check::can_end(&main.body).then_some(Doubt::MainLacksReturn));
            let is_portable = is_portable_source(&source, microc.request);
            doubts.extend((!is_portable).then_some(Doubt::NotPortable));
        }

        let mut input = program.input.as_deref().unwrap_or_default();
        let mut output = CappedBuffer::new(MAX_OUTPUT_BYTES);
        let mut host = Host::new(&mut output, Limits { timeout: Some(time), ..Limits::default() });
        host.input = Some(&mut input);
        let options = Options { overflow: Overflow::Fail, ..options.clone() };
        let result = language.run(&source, &options, &mut host);
        let status = host.finish(result).ok();
        drop(host);
        doubts.extend(status.is_none().then_some(Doubt::FailsToRun));
        let output = String::from_utf8_lossy(output.written()).into_owned();
        Some(Self { doubts, output, status: status.unwrap_or_default() })
    }

    /// Whether every correct compiler must print `output`.
    pub fn is_certain(&self) -> bool {
        !self.doubts.iter().any(|it| matches!(it, Doubt::Warning(_) | Doubt::FailsToRun))
    }
}
