//! Programs with exactly one mistake, which every checker must reject.

use super::mistakes::{self, Mistake, Piece};
use super::uses::features;
use crate::base::diagnostic::Diagnostics;
use crate::base::random::Random;
use crate::base::source::Source;
use crate::microc::ast::{Callee, Expr, ExprKind, Program};
use crate::microc::features::{Dialect, Edition, Extension, Extensions, Feature, Features};
use crate::microc::front::{FrontEndResult, read};
use crate::microc::syntax::choice::Request;
use crate::microc::syntax::value::Type;
use crate::microc::{MicroC, codes};
use crate::tester::generate::plan::WrongProgram;
use crate::tester::porting::{Style, Target, rename, write_keeping_mistakes};

const LOCALS: [(&str, &str); 6] = [
    ("i", "int i;"),
    ("b", "bool b;"),
    ("x", "float x;"),
    ("s", "string s;"),
    ("v", "int v[3];"),
    ("w", "float w[3];"),
];
const FUNCTIONS: [(&str, &str); 7] = [
    ("nothing", "#void nothing() { }"),
    ("zero", "#int zero() { return 0; }"),
    ("take_int", "#int take_int(#int a) { return 0; }"),
    ("take_bool", "#int take_bool(#bool a) { return 0; }"),
    ("take_float", "#int take_float(#float a) { return 0; }"),
    ("take_array", "int take_array(int a[]) { return 0; }"),
    ("three", "#int three(#int a, #int c, #int d) { return 0; }"),
];

/// Contexts to put a mistake in. `?` stands for a statement.
const STATEMENT_PLACES: [&str; 14] = [
    "{ ? }",
    "{ { ? } }",
    "i = 1; ?",
    "? i = 1;",
    "{ i = 1; } ?",
    "{ } ?",
    "{ i = 1; ? i = 2; }",
    "if (i < 1) ?",
    "if (i < 1) { ? } else i = 1;",
    "if (i < 1) i = 1; else ?",
    "if (i < 1) return 1; else i = 1; ?",
    "while (i < 1) ?",
    "while (i < 1) i = 1; ?",
    "for (i = 0; i < 1; i = 1) ?",
];
/// Contexts to put a mistake in. `?` stands for an integer expression.
const EXPRESSION_PLACES: [&str; 21] = [
    "i = ?;",
    "? + 1;",
    "1 + ?;",
    "? < 1;",
    "1 == ?;",
    "-?;",
    "!(? < 1);",
    "? < 1 && true;",
    "true || ? < 1;",
    "print(?);",
    "printb(? < 1);",
    "three(?, 1, 1);",
    "three(1, ?, 1);",
    "three(1, 1, ?);",
    "return ?;",
    "if (? < 1) i = 1; else i = 2;",
    "if (? < 1) i = 1;",
    "while (? < 1) i = 1;",
    "for (?; i < 1; i = 1) i = 1;",
    "for (i = 0; ? < 1; i = 1) i = 1;",
    "for (i = 0; i < 1; ?) i = 1;",
];

/// Where a wrong statement stands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Place {
    Main,
    FunctionBeforeMain,
    FunctionAfterMain,
    InStatement(&'static str),
    InExpression(&'static str),
}

/// The invalid programs: every mistake directly in `main`, and four mistakes in every `Place`.
pub struct Catalogue {
    target: Target,
    entries: Vec<(Mistake, Place)>,
    /// Smaller editions that the compiler may be based on. Programs that they accept are skipped.
    ancestors: Vec<Edition>,
}

impl Catalogue {
    pub fn new(target: &Target, ancestors: Vec<Edition>) -> Self {
        let mut entries: Vec<_> =
            mistakes::all(target).into_iter().map(|it| (it, Place::Main)).collect();
        for (rule, text) in [
            ("variables must be declared", "missing;"),
            ("the operands of a binary operator", "1 + true;"),
            ("the type of a `return`", "return true;"),
            ("nothing may follow a `return`", "{ return 1; i = 1; }"),
        ] {
            let mistake = Mistake { rule, piece: Piece::Statement(text.to_owned()) };
            entries.extend(places().into_iter().map(|place| (mistake.clone(), place)));
        }
        let can_be_written = |it: &(Mistake, Place)| wrong_program(&it.0, it.1, target).is_some();
        entries.retain(can_be_written);
        // Shuffle, so that even a short run meets many different rules.
        Random::new(0).shuffle(&mut entries);
        // A student's own extensions are the likeliest to be wrong, so they start at seed 1.
        let added = mistakes::of_extensions(target).into_iter().map(|it| (it, Place::Main));
        let mut added: Vec<_> = added.filter(can_be_written).collect();
        Random::new(0).shuffle(&mut added);
        let start = entries.len().min(1);
        entries.splice(start..start, added);
        Self { target: target.clone(), entries, ancestors }
    }

    /// The first seeds go through the catalogue. Later seeds move its mistakes to random places.
    pub fn program(&self, seed: u64) -> Option<WrongProgram> {
        let count = self.entries.len() as u64;
        let (mistake, listed_place) = &self.entries[seed.checked_rem(count)? as usize];
        let at = |place| wrong_program(mistake, place, &self.target);
        let moved = Random::new(seed).pick(&places()).filter(|_| seed > count).and_then(at);
        let program = moved.or_else(|| at(*listed_place))?;
        let is_wrong_in = |&edition: &Edition| {
            let request = Request { edition: Some(edition), ..self.target.choice().request };
            analyse(&Source::new("", &program.original), request).1.has_errors()
        };
        self.ancestors.iter().all(is_wrong_in).then_some(program)
    }
}

/// Every rule that a wrong program can break.
pub fn rules() -> Vec<&'static str> {
    let features = Features { edition: Edition::Of2018, extensions: Extensions::ALL };
    let target = Target::new(features, Style::Plain);
    let all = mistakes::all(&target).into_iter().chain(mistakes::of_extensions(&target));
    let mut rules: Vec<_> = all.map(|mistake| mistake.rule).collect();
    rules.sort_unstable();
    rules.dedup();
    rules
}

fn places() -> Vec<Place> {
    let mut places = vec![Place::FunctionBeforeMain, Place::FunctionAfterMain];
    places.extend(STATEMENT_PLACES.map(Place::InStatement));
    places.extend(EXPRESSION_PLACES.map(Place::InExpression));
    places
}

/// None unless the program has exactly one error, and is otherwise within the target.
fn wrong_program(mistake: &Mistake, place: Place, target: &Target) -> Option<WrongProgram> {
    let text = assemble(&mistake.piece, place)?;
    let mut words = text.split(|it: char| !it.is_ascii_alphanumeric());
    if words.any(|word| feature_of_word(word).is_some_and(|it| !target.has(it))) {
        return None;
    }
    let text = match target.dialect() {
        Dialect::Classic => text.replace("#int ", ""),
        Dialect::Typed => text.replace('#', ""),
    };
    let request = target.choice().request;
    let source = Source::new("", text.clone());
    let (program, errors) = analyse(&source, request);
    // A compiler may have more than its edition has, so these errors do not count as mistakes.
    let lacking = [codes::NOT_IN_CLASSIC, codes::NOT_IN_EDITION, codes::MIXED_DIALECTS];
    let is_mistake =
        errors.error_count() == 1 && !lacking.iter().any(|&code| errors.has_code(code));
    // A late declaration uses an extension that is off, but that may be the intended mistake.
    let is_the_mistake = |feature| {
        feature == Feature::Extension(Extension::LocalDeclarations)
            && errors.has_code(codes::MISPLACED_DECLARATION)
    };
    // Translation by a syntax file adds the braces, and puts the globals first.
    let is_mended =
        |it| target.syntax.is_foreign && matches!(it, Feature::UnbracedBody | Feature::LateGlobals);
    let fits_target = features(&program)
        .into_iter()
        .all(|it| target.has(it) || is_the_mistake(it) || is_mended(it));
    let is_tolerated = target.syntax.tolerates.iter().any(|rule| rule == mistake.rule);
    if !is_mistake || !fits_target || is_tolerated || has_meaning(&program, target) {
        return None;
    }
    let written = if !target.syntax.is_foreign {
        rename(&text, &target.syntax.renamings)
    } else if read(&source, request).syntax_errors.has_errors() {
        // A syntax error in MicroC cannot be translated to another syntax.
        return None;
    } else {
        write_keeping_mistakes(&program, target).ok()?
    };
    // SysY allows some programs that typed MicroC rejects, so check the translation too.
    let sysy = MicroC::SYSY.request;
    if target.syntax.is_sysy() && !analyse(&Source::new("", &written), sysy).1.has_errors() {
        return None;
    }
    let simpler = || wrong_program(mistake, Place::Main, target).map(Box::new);
    let setting = (place != Place::Main).then(|| (format!("{place:?}"), simpler()));
    Some(WrongProgram { text: written, original: text, rule: mistake.rule, setting })
}

/// Whether a name that MicroC finds undeclared is valid in the target's language. There the name
/// may be a keyword, or an assignment may declare it.
fn has_meaning(program: &Program, target: &Target) -> bool {
    let syntax = &target.syntax;
    let is_undeclared = |expr: &Expr| expr.variable().is_some() && expr.typ.is_none();
    let mut is_found = false;
    for function in program.functions.iter().filter(|_| syntax.is_foreign) {
        function.walk(&mut |expr| {
            let name = match &expr.kind {
                ExprKind::Variable(it) if is_undeclared(expr) => Some(it.name),
                ExprKind::Call(it) if it.callee == Callee::Unresolved => Some(it.function.name),
                _ => None,
            };
            is_found |= name.is_some_and(|it| syntax.is_reserved(program.names.text(it)))
                || (expr.target().is_some_and(is_undeclared) && syntax.declares_by_assigning());
        });
    }
    is_found
}

pub fn analyse(source: &Source, request: Request) -> (Program, Diagnostics) {
    let FrontEndResult { program, syntax_errors, findings, .. } = read(source, request);
    (program, if syntax_errors.has_errors() { syntax_errors } else { findings.without_warnings() })
}

fn feature_of_word(word: &str) -> Option<Feature> {
    match word {
        "true" | "True" => Some(Feature::Type(Type::Bool)),
        "bool" | "float" | "void" | "for" | "printb" | "continue" => Feature::named(word),
        _ => None,
    }
}

fn assemble(piece: &Piece, place: Place) -> Option<String> {
    let main = function("main", "");
    let text = match (piece, place) {
        (Piece::Program(text), Place::Main) => format!("{text}\n"),
        (Piece::Declarations(text), Place::Main) => format!("{text}\n\n{main}"),
        (Piece::Declarations(text), Place::FunctionAfterMain) => format!("{main}\n{text}\n"),
        (Piece::Program(_) | Piece::Declarations(_), _) => return None,
        (Piece::Statement(text), Place::Main) => function("main", text),
        (Piece::Statement(text), Place::FunctionBeforeMain) => {
            format!("{}\n{main}", function("f", text))
        }
        (Piece::Statement(text), Place::FunctionAfterMain) => {
            format!("{main}\n{}", function("f", text))
        }
        (Piece::Statement(text), Place::InStatement(around)) => {
            function("main", &around.replace('?', text))
        }
        (Piece::Statement(text), Place::InExpression(around)) => {
            let expression = text.strip_suffix(';').filter(|it| !it.contains([';', '{']))?;
            let starts_with_keyword =
                ["return", "if", "while", "else"].iter().any(|it| expression.starts_with(it));
            if starts_with_keyword {
                return None;
            }
            function("main", &around.replace('?', &format!("({expression})")))
        }
    };
    Some(declared(&FUNCTIONS, &text, "") + &text)
}

fn function(name: &str, statements: &str) -> String {
    let mut body = declared(&LOCALS, statements, "  ");
    if !statements.is_empty() {
        body += &format!("  {statements}\n");
    }
    // A second `return` after the statements' own would be a second mistake.
    if !statements.contains("return") {
        body += "  return 0;\n";
    }
    format!("#int {name}()\n{{\n{body}}}\n")
}

/// The declarations in `table` of the names that `text` uses.
fn declared(table: &[(&str, &str)], text: &str, indent: &str) -> String {
    let words: Vec<_> = text.split(|it: char| !it.is_ascii_alphanumeric() && it != '_').collect();
    let used = table.iter().filter(|(name, _)| words.contains(name));
    used.flat_map(|(_, declaration)| [indent, declaration, "\n"]).collect()
}
