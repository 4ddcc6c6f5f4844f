//! Fasto, a first-order functional language with arrays.

mod ast;
mod builtins;
mod check;
mod codes;
mod edition;
mod habits;
mod interpreter;
mod lexer;
mod output;
mod parser;
mod repl;
mod tree;
mod value;
mod vocabulary;

use self::edition::Edition;
use self::interpreter::Interpreter;
use self::parser::Parser;
use super::{About, Controls, Language, Options, RunOption, Session, Variant, Vocabulary};
use crate::base::analysis::{Analysis, FunctionSpans, without_echoes};
use crate::base::diagnostic::Diagnostics;
use crate::base::host::Host;
use crate::base::output::Comparison;
use crate::base::source::Source;
use crate::base::syntax::{self, Listing, Parsed};

pub const LANGUAGE: &dyn Language = &Fasto(Edition::Usual);

struct Fasto(Edition);

impl Language for Fasto {
    fn about(&self) -> About {
        About {
            name: "fasto",
            title: "Fasto",
            extension: "fo",
            run_options: &[RunOption::Input, RunOption::Result],
        }
    }

    fn analyse(&self, source: &Source) -> Analysis {
        analyse_parsed(source, syntax::parse_file(&Parser, source))
    }

    fn run(&self, source: &Source, options: &Options, host: &mut Host) -> Result<u8, Diagnostics> {
        let parsed = syntax::parse_file(&Parser, source);
        if parsed.errors.has_errors() {
            return Err(analyse_parsed(source, parsed).diagnostics);
        }
        let Parsed { tree: mut program, names, .. } = parsed;
        let (checked, main) = check::check(&mut program.functions, &names)?;
        let mut interpreter = Interpreter::new(self.0, &checked, &names, Vec::new(), host);
        let result = interpreter.run(main, 0, None)?;
        if options.prints_result {
            interpreter.write_result(&result, main.header)?;
        }
        Ok(0)
    }

    fn compare_output(&self, expected: &str, actual: &str) -> Comparison {
        Comparison::same_if(output::is_same(expected, actual))
    }

    fn is_output_and_error(&self, expected: &str, actual: &str) -> bool {
        output::is_output_and_error(expected, actual)
    }

    fn tokens<'a>(&self, source: &'a Source) -> Listing<'a> {
        syntax::list(syntax::scan::<lexer::Token>(source))
    }

    fn vocabulary(&self, _: &Source) -> Vocabulary {
        vocabulary::vocabulary()
    }

    fn controls(&self) -> &'static [Controls] {
        &[Controls {
            good: "fun int main() = 0\n",
            with_status: None,
            bad: &["fun int main() = missing\n", "fun int main() = 1 + true\n"],
        }]
    }

    fn session(&self, _: &Options) -> Box<dyn Session> {
        Box::new(repl::Repl::new(self.0))
    }

    fn editions(&self) -> &'static [Variant] {
        &[Variant { name: "2014", language: &Fasto(Edition::Of2014) }]
    }
}

fn analyse_parsed(source: &Source, parsed: Parsed<ast::Program>) -> Analysis {
    let Parsed { mut tree, names, errors, damage } = parsed;
    let mut findings = check::analyse(&mut tree.functions, &names);
    let spans = |it: &ast::Function| FunctionSpans { whole: it.span, body: it.body.span };
    let functions: Vec<_> = tree.functions.iter().map(spans).collect();
    findings.diagnostics = without_echoes(source, &damage, &functions, findings.diagnostics);
    Analysis::new(errors, findings, (tree, names))
}
