//! How the course's own script reads a folder of tests.

use super::edition::Edition;
use super::output;
use crate::base::language::{Course, Expectations, Report};

impl Course for Edition {
    fn expectations(&self, written: Expectations) -> Expectations {
        let Expectations { input, output, error, .. } = written;
        let is_compilers =
            |text: &String| output::report_in(text).is_some_and(|it| !it.is_from_a_run);
        match output {
            Some(text) if is_compilers(&text) => Expectations {
                input,
                output: None,
                error: error.or(Some(text)),
                is_rejection: true,
            },
            None if *self == Edition::Of2023 && input.is_none() && error.is_none() => {
                Expectations { input, output, error: Some(String::new()), is_rejection: true }
            }
            _ => Expectations {
                is_rejection: error.as_ref().is_some_and(is_compilers),
                input,
                output,
                error,
            },
        }
    }

    fn note_on_skipping(&self) -> Option<&'static str> {
        let note = "in Fasto's course, a program with no .in file must be rejected; `--edition 2023` tests that";
        (*self != Edition::Of2023).then_some(note)
    }

    fn interpreters_extension(&self) -> &'static str {
        "iout"
    }

    fn is_from_interpreter(&self, output: &str) -> bool {
        output.contains(output::RESULT) || output.contains("Interpreter error:")
    }

    fn report_in<'a>(&self, output: &'a str) -> Option<Report<'a>> {
        output::report_in(output)
    }

    fn programs_part<'a>(&self, output: &'a str) -> &'a str {
        output::report_in(output).map_or(output::without_additions(output), |it| it.output)
    }

    fn is_output_and_error(&self, expected: &str, actual: &str) -> bool {
        output::is_output_and_error(expected, actual)
    }
}
