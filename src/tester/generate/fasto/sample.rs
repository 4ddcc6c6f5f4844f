//! A portable program, with its input and what it prints.

use super::feature::{Feature, Target};
use super::library::definitions_for;
use super::portable::is_portable;
use super::print::Printer;
use super::uses::features;
use crate::base::capped::CappedBuffer;
use crate::base::host::Host;
use crate::base::limits::Limits;
use crate::base::names::Names;
use crate::base::source::Source;
use crate::base::syntax::{self, Lexeme};
use crate::languages::fasto::ast::{Expr, Program};
use crate::languages::fasto::check;
use crate::languages::fasto::edition::Edition;
use crate::languages::fasto::interpreter::Interpreter;
use crate::languages::fasto::lexer::Token;
use crate::languages::fasto::parser::Parser;

const RESULT_TYPES: [&str; 9] =
    ["int", "bool", "char", "[int]", "[bool]", "[char]", "[[int]]", "[[bool]]", "[[char]]"];
/// The input cycles through these digits, one a line. They suit both `read(int)` and `read(char)`.
pub const DIGITS: [u8; 7] = [5, 3, 8, 2, 7, 4, 6];
const MAX_READS: usize = 200;
const MAX_STEPS: u64 = 5000;
const MAX_OUTPUT_BYTES: usize = 8192;
/// The character that a program prints after each check.
pub const MARK: char = ';';

#[derive(Clone)]
pub struct Sample {
    pub text: String,
    pub input: String,
    pub output: String,
    pub features: Vec<Feature>,
    /// The expressions that `main` evaluates in turn.
    pub checks: Vec<String>,
    /// Where in `DIGITS` the input starts.
    pub first_digit: usize,
    pub target: Target,
}

/// An expression, parsed and checked as the body of `main`.
pub struct Body {
    pub source: Source,
    pub names: Names,
    typ: &'static str,
    program: Program,
}

impl Body {
    pub fn new(text: &str) -> Option<Self> {
        RESULT_TYPES.into_iter().find_map(|typ| {
            let gap = if text.contains('\n') { "\n  " } else { " " };
            let source = Source::new(
                "",
                format!("{}fun {typ} main() ={gap}{text}\n", definitions_for(text)),
            );
            let (mut program, names) =
                syntax::parse_without_recovery(&Parser(Edition::Of2023), &source)?;
            check::check(&mut program.functions, &names).ok()?;
            Some(Self { source, names, typ, program })
        })
    }

    pub fn expr(&self) -> &Expr {
        &self.program.functions[self.program.functions.len() - 1].body
    }

    /// Returns the output, the input that was read, and the message of any run-time error.
    pub fn run(&mut self, first_digit: usize) -> (String, String, Option<String>) {
        let digits = DIGITS.iter().cycle().skip(first_digit).take(MAX_READS);
        let input: String = digits.map(|digit| format!("{digit}\n")).collect();
        let (mut unread, mut output) = (input.as_bytes(), CappedBuffer::new(MAX_OUTPUT_BYTES));
        let mut host =
            Host::new(&mut output, Limits { max_steps: Some(MAX_STEPS), ..Limits::default() });
        host.input = Some(&mut unread);
        let result =
            check::check(&mut self.program.functions, &self.names).and_then(|(checked, main)| {
                Ok(Interpreter::new(Edition::Of2023, &checked, &self.names, Vec::new(), &mut host)
                    .run(main, 0, None)
                    .map(drop)?)
            });
        let errors = host.finish(result).err();
        drop(host);
        let error = errors.map(|errors| errors.iter().map(|it| it.message.as_str()).collect());
        let read = input[..input.len() - unread.len()].to_owned();
        (String::from_utf8_lossy(output.written()).into_owned(), read, error)
    }
}

impl Sample {
    /// None unless each check is valid, portable and within the target, and the program prints.
    pub fn new(proposals: &[String], first_digit: usize, target: &Target) -> Option<Self> {
        let (mut checks, mut types, mut used) = (Vec::new(), Vec::new(), Vec::new());
        for proposal in proposals {
            let body = Body::new(proposal).filter(|it| is_portable(it.expr(), &it.names))?;
            let mut printer =
                Printer { source: &body.source, names: &body.names, target, relied_on: Vec::new() };
            checks.push(printer.expr(body.expr()));
            types.push(body.typ);
            used.extend(printer.relied_on);
            used.extend(features(body.expr(), &body.names));
        }
        let drops_values = checks.len() > 1 && target.has(Feature::UnusedEffects);
        used.extend(drops_values.then_some(Feature::UnusedEffects));
        let result = if drops_values { "0".to_owned() } else { using_each_value(&types) };
        let mut body = Body::new(&joined(&checks, &result))
            .filter(|_| used.iter().all(|&it| target.has(it)))?;
        let (output, input, error) = body.run(first_digit);
        (error.is_none() && !output.trim().is_empty()).then(|| Self {
            text: body.source.text().to_owned(),
            input,
            output,
            features: used,
            checks,
            first_digit,
            target: target.clone(),
        })
    }
}

/// The body of `main`: each check, followed by a `MARK`. A single check is the whole body.
fn joined(checks: &[String], result: &str) -> String {
    if let [only] = checks {
        return only.clone();
    }
    let line = |(index, check): (usize, &String)| {
        let check = with_own_names(check, index);
        format!("let check{index} = {check} in let end{index} = write('{MARK}') in\n  ")
    };
    checks.iter().enumerate().map(line).collect::<String>() + result
}

/// An `int` expression that uses every binding of `joined`, so that no optimiser removes any.
fn using_each_value(types: &[&str]) -> String {
    let term = |(index, typ): (usize, &&str)| {
        let value = format!("check{index}");
        let test = match *typ {
            "int" => format!("{value} == 0"),
            "bool" => value,
            "char" => format!("{value} == end{index}"),
            _ => format!("length({value}) == 0"),
        };
        format!("(if {test} then 1 else if end{index} == '{MARK}' then 2 else 3)")
    };
    types.iter().enumerate().map(term).collect::<Vec<_>>().join(" + ")
}

/// Adds `number` to each variable's name: an optimiser may widen its scope over the next check.
fn with_own_names(check: &str, number: usize) -> String {
    let (source, mut text) = (Source::new("", check), check.to_owned());
    let is_variable =
        |it: &Lexeme<Token>| it.token == Token::Id && source.slice(it.span).len() == 1;
    let variables: Vec<_> = syntax::scan(&source).filter(is_variable).collect();
    for variable in variables.into_iter().rev() {
        text.insert_str(variable.span.end as usize, &number.to_string());
    }
    text
}
