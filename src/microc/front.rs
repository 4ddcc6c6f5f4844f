//! The whole front end: from a source to its tree and its diagnostics.

use std::borrow::Cow;

use super::ast::{Decls, Function, Program};
use super::check::{self, Checked};
use super::features::gate::{self, Subject, Verdict};
use super::features::{Edition, Extensions};
use super::lexer::Token;
use super::syntax::choice::{self, Choice, Request};
use super::syntax::entry::Entry;
use super::syntax::parser;
use super::syntax::text::Text;
use super::{advice, notes};
use crate::base::analysis::{Analysis, Findings, FunctionSpans, without_echoes};
use crate::base::diagnostic::Diagnostics;
use crate::base::names::Names;
use crate::base::options::Rules;
use crate::base::source::{Source, Span};
use crate::base::syntax::{
    self, Builder, Diagnosis, ErrorSite, Goal, Grammar, Lexeme, ParseResult, Parsed, Tokens,
};

/// What the shared parsing code needs to know of MicroC.
pub struct Reader<'a> {
    text: &'a Text<'a>,
    /// The tokens to parse: `text.code`, or an `Entry`'s tokens for bare statements.
    lexemes: &'a [Lexeme<Token>],
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a Text<'a>, lexemes: &'a [Lexeme<Token>]) -> Self {
        Self { text, lexemes }
    }
}

impl Grammar for Reader<'_> {
    type Token = Token;
    type Tree = Box<Decls>;

    const COMPLETIONS: &'static [Token] = {
        use Token::*;
        &[
            RParen,
            RBracket,
            CloseList,
            RBrace,
            LBrace,
            Semi,
            Colon,
            WhileAfterDo,
            Literal,
            Id,
            LParen,
        ]
    };

    fn parse(&self, builder: &mut Builder, tokens: Tokens<Token>) -> ParseResult<Self> {
        parser::parse(self.text.choice, builder, tokens)
    }

    /// Error recovery also scans parts of the source, which are not in `lexemes`.
    fn scan(&self, source: &Source, _: Goal) -> impl Iterator<Item = Lexeme<Token>> {
        let lexemes = if std::ptr::eq(source, self.text.source) {
            Cow::Borrowed(self.lexemes)
        } else {
            Cow::Owned(Text::new(source, self.text.choice).code)
        };
        (0..lexemes.len()).map(move |index| lexemes[index])
    }

    fn lead_in(&self, next: Token, depth: usize) -> &'static [Token] {
        use Token::{Do, Id, If, LBrace, LParen, Literal, RBrace, RParen};
        match (next, depth) {
            (Token::Else | Token::WhileAfterDo, 0) => &[],
            (Token::Else, _) => &[If, LParen, Literal, RParen, LBrace, RBrace],
            (Token::WhileAfterDo, _) => &[Do, LBrace, RBrace],
            (_, 0) => &[Id, LParen, RParen],
            _ => &[If, LParen, Literal, RParen],
        }
    }

    /// The typing mistake may be in the header that chose the dialect, so the choice is made again.
    fn count_errors(&self, source: &Source) -> Option<usize> {
        count_errors(source, self.text.choice.request)
    }

    fn habit(&self, site: &ErrorSite<Token>) -> Option<Diagnosis<Token>> {
        advice::recognise(self.text, site)
    }
}

/// A source's tree, as far as it can be made out, and its errors.
pub struct FrontEndResult {
    pub program: Program,
    /// The syntax errors, and the gate's errors for constructs that the edition lacks.
    pub syntax_errors: Diagnostics,
    /// The semantic errors, and the warnings. Most warnings are dropped if there is any error.
    pub findings: Diagnostics,
    /// Whether some of the checker's errors may have been left out.
    is_partial: bool,
}

pub fn read(source: &Source, request: Request) -> FrontEndResult {
    let mut text = Text::new(source, choice::choose(source, request));
    let script = as_script(&text);
    text.is_script = script.is_some();
    let Parsed { tree, names, errors: mut syntax_errors, damage } =
        script.unwrap_or_else(|| syntax::parse_file(&Reader::new(&text, &text.code), source));
    let mut program = program_of(text.choice, names, *tree);
    let errors = check::all_errors(&mut program);
    // The checker's errors are dropped: a macro may define any name, and a script has no dialect.
    let is_partial = text.is_script || text.has_macros();
    let errors = if is_partial { Diagnostics::default() } else { errors };
    let mut verdict = gate::pass(&program, &text, &damage, errors);
    verdict.choose_fixes(&text);

    let Verdict { reports, checkers_errors: mut findings, .. } = verdict;
    let (mut positions, mut warnings) = (Diagnostics::default(), Diagnostics::default());
    for report in reports {
        match report.subject {
            _ if !report.diagnostic.is_error() => warnings.push(report.diagnostic),
            // Recovery marks the whole text as damaged when one small repair removes every error.
            Subject::Form if damage == [source.span()] => {}
            Subject::Form => syntax_errors.push(report.diagnostic),
            Subject::Position => positions.push(report.diagnostic),
            Subject::Meaning => findings.push(report.diagnostic),
        }
    }
    let functions: Vec<_> = program.functions.iter().map(|it| spans_of(it, &text)).collect();
    syntax_errors.append(without_echoes(source, &damage, &functions, positions));
    let mut findings = without_echoes(source, &damage, &functions, findings);

    // After an error, warnings are mostly its side effects: a misspelt use leaves a variable unused.
    if syntax_errors.has_errors() || findings.has_errors() {
        findings.append(warnings.filter(|it| it.has_safe_fix()));
    } else {
        check::warnings(&program, source, &mut findings);
        findings.append(warnings);
    }
    FrontEndResult {
        program,
        syntax_errors,
        findings,
        is_partial: is_partial || !damage.is_empty(),
    }
}

pub fn analyse(source: &Source, request: Request, rules: Rules) -> Analysis {
    let FrontEndResult { program, syntax_errors, findings, is_partial } = read(source, request);
    let findings = check::other_rules::still_true(findings, &program, rules);
    let (edition, symbols) = (program.features.edition, check::symbols(&program));
    let fixable_warnings = findings
        .clone()
        .filter(|it| !it.is_error() && it.fix.is_some() && syntax_errors.has_errors());
    let mut analysis =
        Analysis::new(syntax_errors, Findings { symbols, diagnostics: findings }, program);
    analysis.diagnostics.append(fixable_warnings);
    analysis.is_partial = is_partial;
    if analysis.diagnostics.has_errors() && edition != Edition::SysY {
        let accepts = |other: Edition| {
            count_errors(source, Request { edition: Some(other), ..request }) == Some(0)
        };
        if source.name().ends_with(".c") && request.edition.is_none() && accepts(Edition::SysY) {
            analysis.diagnostics = notes::sysy(&analysis.diagnostics);
            return analysis;
        }
        let diagnostics =
            notes::other_edition(notes::other_microcs(analysis.diagnostics), edition, accepts);
        analysis.diagnostics = match missing_extensions(source, request) {
            Some(missing) => notes::extensions(diagnostics, missing),
            None => diagnostics,
        };
    }
    analysis
}

pub fn errors_of(source: &Source, request: Request) -> Diagnostics {
    analyse(source, request, Rules::default()).diagnostics.without_warnings()
}

/// The extensions that would let the source run unchanged. Switching some on can show the need for
/// others: once `getint()` is known to give an `int`, `if (getint())` needs `conversions`.
fn missing_extensions(source: &Source, request: Request) -> Option<Extensions> {
    let mut missing = Extensions::NONE;
    loop {
        let request = Request { extensions: request.extensions.and(missing), ..request };
        let text = Text::new(source, choice::choose(source, request));
        let verdict = verdict_on(&text)?;
        let more = missing.and(verdict.wanted_extensions(&text)?);
        if more == missing {
            return (verdict.error_count() == 0).then_some(missing);
        }
        missing = more;
    }
}

/// How strictly a program is checked before it is used.
#[derive(Clone, Copy)]
pub enum Strictness {
    /// As the dialect does: classic MicroC reports a bad name only when the run reaches it.
    OfDialect,
    Full,
}

/// Gives `action` the checked program. A correct program is parsed and checked only once.
pub fn with_checked<T>(
    source: &Source,
    request: Request,
    strictness: Strictness,
    action: impl FnOnce(Checked) -> Result<T, Diagnostics>,
) -> Result<T, Diagnostics> {
    let text = Text::new(source, choice::choose(source, request));
    let mut program = parse_as_written(&text);
    let checked = program.as_mut().and_then(|program| match strictness {
        Strictness::OfDialect => check::check(program).ok(),
        Strictness::Full => check::check_strictly(program).ok(),
    });
    let checked = checked.filter(|it| {
        gate::pass(it.program(), &text, &[], Diagnostics::default()).error_count() == 0
    });
    drop(text);
    match checked {
        Some(checked) => action(checked),
        None => Err(errors_of(source, request)),
    }
}

/// The tree of a source with no syntax error and no refused construct. It may have type errors.
pub fn parse(source: &Source, request: Request) -> Result<Program, Diagnostics> {
    let FrontEndResult { program, syntax_errors, .. } = read(source, request);
    if syntax_errors.has_errors() { Err(errors_of(source, request)) } else { Ok(program) }
}

/// The tree with no names or types yet, whatever features it uses. None after a syntax error.
pub fn parse_as_written(text: &Text) -> Option<Program> {
    let (tree, names) =
        syntax::parse_without_recovery(&Reader::new(text, &text.code), text.source)?;
    Some(program_of(text.choice, names, *tree))
}

fn count_errors(source: &Source, request: Request) -> Option<usize> {
    Some(verdict_on(&Text::new(source, choice::choose(source, request)))?.error_count())
}

/// Runs the checker and the gate. None after a syntax error.
fn verdict_on(text: &Text) -> Option<Verdict> {
    let mut program = parse_as_written(text)?;
    let errors = check::all_errors(&mut program);
    Some(gate::pass(&program, text, &[], errors))
}

/// Parses a file of bare statements, with no `main`, in the same way as an entry at the prompt.
fn as_script(text: &Text) -> Option<Parsed<Box<Decls>>> {
    if text.count_word("main") > 0 {
        return None;
    }
    let entry = Entry::new(text);
    let (tree, names) =
        syntax::parse_without_recovery(&Reader::new(text, &entry.lexemes), text.source)?;
    // With no `;` after it, `f(a)` is more likely a header that is still being typed.
    let is_statement =
        |written: &str| written.ends_with([';', '}']) || written.starts_with("print");
    let mut stmts = tree.functions.iter().filter(|it| it.is_prompt_entry).flat_map(|it| &it.body);
    let has_statements = stmts.any(|stmt| is_statement(text.of(stmt.span)));
    has_statements.then(|| Parsed {
        tree,
        names,
        errors: Diagnostics::default(),
        damage: Vec::new(),
    })
}

fn program_of(choice: Choice, names: Names, decls: Decls) -> Program {
    Program::new(choice.features, names, decls)
}

fn spans_of(function: &Function, text: &Text) -> FunctionSpans {
    let inside = function.body.first().map_or(function.closing_brace(), |it| it.span).start;
    let opener = text.token_before(inside).filter(|it| it.token == Token::LBrace);
    FunctionSpans {
        whole: function.span,
        body: Span::new(opener.map_or(inside, |it| it.span.end), function.span.end),
    }
}
