//! The front end as a whole: from a source to a tree, and to all that is wrong with it.

use std::borrow::Cow;

use super::ast::{Decls, Function, Program};
use super::check::{self, Checked};
use super::features::uses::features;
use super::features::{Dialect, Edition, Extension, Extensions, Feature};
use super::habits::unread::sparing;
use super::habits::{self, Habits};
use super::lexer::Token;
use super::notes;
use super::syntax::choice::{self, Choice, Request};
use super::syntax::entry::Entry;
use super::syntax::parser;
use super::syntax::text::Text;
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
    /// The text's own tokens, or those of its `Entry`.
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
        &[RParen, RBracket, RBrace, LBrace, Semi, Colon, WhileAfterDo, Literal, Id, LParen]
    };

    fn parse(&self, builder: &mut Builder, tokens: Tokens<Token>) -> ParseResult<Self> {
        parser::parse(self.text.choice, builder, tokens)
    }

    /// The search for a slip also asks for the tokens of parts of the source.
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

    /// The slip may be in the very header that chose the dialect, so the choice is made again.
    fn count_errors(&self, source: &Source) -> Option<usize> {
        count_errors(source, self.text.choice.request)
    }

    fn habit(&self, site: &ErrorSite<Token>) -> Option<Diagnosis<Token>> {
        habits::unparsed::recognise(self.text, site)
    }
}

/// A source's tree, as far as it can be made out, and its errors.
pub struct Reading {
    pub program: Program,
    /// What is not MicroC: the syntax errors and the habits.
    pub refusals: Diagnostics,
    /// The checker's errors. Where there is no error at all, the warnings.
    pub findings: Diagnostics,
    /// Whether the checker may have more errors than are kept.
    is_partial: bool,
    is_c: bool,
}

pub fn read(source: &Source, request: Request) -> Reading {
    let mut text = Text::new(source, choice::choose(source, request));
    let script = as_script(&text);
    text.is_script = script.is_some();
    let is_partial = text.is_script || habits::has_macros(&text);
    let Parsed { tree, names, errors: mut refusals, damage } =
        script.unwrap_or_else(|| syntax::parse_file(&Reader::new(&text, &text.code), source));
    let mut program = program_of(text.choice, names, *tree);
    let errors = check::all_errors(&mut program);
    let found = habits::find(&program, &text, &damage);

    let functions: Vec<_> = program.functions.iter().map(|it| spans_of(it, &text)).collect();
    let sifted = |diagnostics| without_echoes(source, &damage, &functions, diagnostics);
    // A macro may define any name, and bare statements have no dialect yet to be checked in.
    let mut findings =
        if is_partial { Diagnostics::default() } else { sifted(found.amend(errors)) };
    let Habits { errors, doubtful, meanings, warnings, unread, guessed, .. } = found;
    let (errors, doubtful) = (sparing(&guessed, errors), sparing(&guessed, doubtful));
    findings.append(meanings);
    // All of the text counts as damaged where mending one slip leaves no error, not even a habit.
    if damage != [source.span()] {
        refusals.append(errors);
    }
    refusals.append(sifted(doubtful));

    // After an error, warnings are mostly its side effects: a misspelt use leaves a variable unused.
    if refusals.has_errors() || findings.has_errors() {
        findings.append(warnings.filter(|it| it.has_safe_fix()));
    } else {
        check::warnings(&program, source, &mut findings);
        findings.append(warnings);
    }
    [refusals, findings] =
        [sparing(&unread, refusals), sparing(&unread, sparing(&guessed, findings))];

    Reading {
        program,
        refusals,
        findings,
        is_partial: is_partial || !damage.is_empty(),
        is_c: text.is_c,
    }
}

pub fn analyse(source: &Source, request: Request, rules: Rules) -> Analysis {
    let Reading { program, refusals, findings, is_partial, is_c } = read(source, request);
    let findings = check::other_rules::still_true(findings, &program, rules);
    let (edition, symbols) = (program.features.edition, check::symbols(&program));
    let fixable_warnings =
        findings.clone().filter(|it| !it.is_error() && it.fix.is_some() && refusals.has_errors());
    let mut analysis =
        Analysis::new(refusals, Findings { symbols, diagnostics: findings }, program);
    analysis.diagnostics.append(fixable_warnings);
    analysis.is_partial = is_partial;
    analysis.is_c = is_c;
    let accepts = |other: Edition| {
        count_errors(source, Request { edition: Some(other), ..request }) == Some(0)
    };
    let missing =
        analysis.diagnostics.has_errors().then(|| missing_extensions(source, request)).flatten();
    if let Some(missing) = missing.filter(|&it| it.and(Extensions::ALL) == Extensions::ALL) {
        analysis.diagnostics = notes::extensions(analysis.diagnostics, missing);
        return analysis;
    }
    analysis.diagnostics =
        notes::other_edition(notes::other_microcs(analysis.diagnostics), edition, accepts);
    // What only C allows, such as `i = 2.5`, is as likely a mistake, so every error stays.
    if let Some(missing) = missing {
        analysis.diagnostics = analysis.diagnostics.note_first_error(notes::line_to_paste(missing));
    }
    analysis
}

pub fn errors_of(source: &Source, request: Request) -> Diagnostics {
    analyse(source, request, Rules::default()).diagnostics.without_warnings()
}

/// The extensions that the source uses and the request lacks, if it has no error with those.
fn missing_extensions(source: &Source, request: Request) -> Option<Extensions> {
    // SysY is what it is, and a program that needs more is wrong.
    let request = Some(request).filter(|it| it.edition != Some(Edition::SysY))?;
    let with = |more| Request { extensions: request.extensions.and(more), ..request };
    let suffices = |&more: &Extensions| count_errors(source, with(more)) == Some(0);
    // The smaller set comes first, since under `c` a `const` is no name, and `010` is eight.
    let whole = [Extensions::ALL, Extensions::C].into_iter().find(suffices)?;
    let text = Text::new(source, choice::choose(source, with(whole)));
    let mut program = parse_as_written(&text).filter(|it| it.dialect() == Dialect::Typed)?;
    let used = features(check::check_strictly(&mut program).ok()?.program());
    let has_line_comment =
        || text.choice.scan(source).any(|it| source.slice(it.span).starts_with("//"));
    let is_used = |it| match it {
        Extension::LineComments => has_line_comment(),
        _ => used.contains(&Feature::Extension(it)),
    };
    let missing: Extensions =
        Extension::all().filter(|&it| !request.extensions.contains(it) && is_used(it)).collect();
    [missing, missing.with(Extension::CSpelling), whole].into_iter().find(suffices)
}

/// How much must be right before a program is used.
#[derive(Clone, Copy)]
pub enum Strictness {
    /// Classic MicroC leaves the errors about names for the run to reach.
    OfDialect,
    Full,
}

/// Gives `action` the checked program. A correct one is parsed once, and checked once.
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
    let checked = checked.filter(|it| habits::find(it.program(), &text, &[]).count() == 0);
    drop(text);
    match checked {
        Some(checked) => action(checked),
        None => Err(errors_of(source, request)),
    }
}

/// The tree of a source that is all MicroC, whatever the checker says of it.
pub fn parse(source: &Source, request: Request) -> Result<Program, Diagnostics> {
    let Reading { program, refusals, .. } = read(source, request);
    if refusals.has_errors() { Err(errors_of(source, request)) } else { Ok(program) }
}

/// The tree with no names or types yet, and with any habits in it. None after a syntax error.
pub fn parse_as_written(text: &Text) -> Option<Program> {
    let (tree, names) =
        syntax::parse_without_recovery(&Reader::new(text, &text.code), text.source)?;
    Some(program_of(text.choice, names, *tree))
}

fn count_errors(source: &Source, request: Request) -> Option<usize> {
    let text = Text::new(source, choice::choose(source, request));
    let mut program = parse_as_written(&text)?;
    let errors = check::all_errors(&mut program);
    let found = habits::find(&program, &text, &[]);
    Some(found.meanings.error_count() + found.amend(errors).error_count() + found.count())
}

/// A file that has no `main` may be bare statements. It is then read as an entry at the prompt is.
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
