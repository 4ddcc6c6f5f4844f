//! What every rule works with: the program, its text, and the ways to report a habit.

use std::cell::OnceCell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::edits::is_too_long;
use crate::base::controls;
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::fix::{Edit, Fix};
use crate::base::source::Span;
use crate::microc::ast::{Expr, Function, Precedence, Program};
use crate::microc::check::{Effect, Effects};
use crate::microc::features::{Extension, Features};
use crate::microc::lexer::Token;
use crate::microc::syntax::builtins::Builtin;
use crate::microc::syntax::text::Text;

/// All that the rules have found.
#[derive(Default)]
pub struct Habits {
    pub errors: Diagnostics,
    /// Errors that lie in where something stands, and so may be echoes of a syntax error.
    pub doubtful: Diagnostics,
    /// Errors in what is well-formed MicroC. Like the checker's, they do not stop `fmt` or `ast`.
    pub meanings: Diagnostics,
    pub warnings: Diagnostics,
    /// The functions that were only seemingly understood.
    pub unread: Vec<Span>,
    /// The functions of a C program in which recovery changed the tokens.
    pub guessed: Vec<Span>,
    /// What the rules have to say of the checker's errors, by the place of each.
    amendments: FxHashMap<Span, Amendment>,
}

enum Amendment {
    /// A habit's own error says it better.
    Superseded,
    Advised(Advice),
}

#[derive(Clone)]
pub enum Advice {
    Fix(Fix),
    /// What to do by hand, where no fix keeps the meaning.
    Help(String),
}

/// Why a fix that is right in itself cannot be made now.
#[derive(Clone, Copy, PartialEq)]
pub enum Obstacle {
    /// After a syntax error, the structure around it is a guess.
    Damage,
    /// A macro may stand for anything.
    Macros,
    /// It is inside an `&&` that would no longer show that it is C's.
    ShortCircuit,
}

pub struct Finder<'a> {
    pub program: &'a Program,
    pub features: Features,
    pub text: &'a Text<'a>,
    pub found: Habits,
    /// None outside the functions.
    pub function: Option<&'a Function>,
    pub obstacle: Option<Obstacle>,

    /// The built-ins whose names the program gives to functions of its own.
    pub defined_builtins: Vec<Builtin>,
    /// Whether something that is valid in both languages, and differs in meaning, is left.
    pub has_silent_difference: bool,
    /// The errors for what shows that the file is C.
    pub marks_of_c: Vec<(Diagnostic, Advice)>,
    /// The last number that this function has put after each stem.
    numbers: FxHashMap<String, usize>,
    effects: OnceCell<Effects>,
    words: OnceCell<FxHashSet<&'a str>>,
}

impl Habits {
    pub fn count(&self) -> usize {
        self.errors.error_count() + self.doubtful.error_count()
    }

    pub fn amend(&self, checkers: Diagnostics) -> Diagnostics {
        let amendment =
            |error: &Diagnostic| self.amendments.get(&error.span()?).filter(|_| error.is_error());
        let kept =
            checkers.filter(|error| !matches!(amendment(error), Some(Amendment::Superseded)));
        kept.map(|error| match amendment(&error) {
            Some(Amendment::Advised(advice)) => advice.clone().given_with(error),
            _ => error,
        })
    }
}

impl Advice {
    pub fn help(help: impl Into<String>) -> Self {
        Advice::Help(help.into())
    }

    pub fn given_with(self, error: Diagnostic) -> Diagnostic {
        match self {
            Advice::Fix(fix) => error.fixed_by(fix),
            Advice::Help(help) => error.help(help),
        }
    }

    /// Adds edits elsewhere, such as the declaration of a new variable.
    pub fn also(mut self, edits: Vec<Edit>) -> Self {
        if let Advice::Fix(fix) = &mut self {
            fix.edits.splice(..0, edits);
        }
        self
    }
}

impl<'a> Finder<'a> {
    pub fn new(program: &'a Program, text: &'a Text<'a>) -> Self {
        Self {
            program,
            features: program.features,
            text,
            found: Habits::default(),
            function: None,
            obstacle: None,
            effects: OnceCell::new(),
            defined_builtins: program
                .functions
                .iter()
                .filter_map(|it| program.features.builtin(program.names.text(it.name())))
                .collect(),
            has_silent_difference: false,
            marks_of_c: Vec::new(),
            numbers: FxHashMap::default(),
            words: OnceCell::new(),
        }
    }

    pub fn enter(&mut self, function: &'a Function, obstacle: Option<Obstacle>) {
        (self.function, self.obstacle) = (Some(function), obstacle);
        self.numbers.clear();
    }

    /// What evaluating the expression can do. A program with no habit never needs to know.
    pub fn effect_of(&self, expr: &Expr) -> Effect {
        self.effects.get_or_init(|| Effects::new(self.program)).of(expr)
    }

    /// Adds the note that names the option.
    pub fn switched_off(&self, extension: Extension, error: Diagnostic) -> Diagnostic {
        error.note(extension.note(self.program.dialect()))
    }

    pub fn report(&mut self, error: Diagnostic, advice: Advice) {
        self.found.errors.push(self.as_it_stands(advice).given_with(error));
    }

    pub fn report_doubtful(&mut self, error: Diagnostic, advice: Advice) {
        self.found.doubtful.push(self.as_it_stands(advice).given_with(error));
    }

    pub fn warn(&mut self, warning: Diagnostic, advice: Advice) {
        self.found.warnings.push(self.as_it_stands(advice).given_with(warning));
    }

    /// Gives advice to the checker's error at this place, if there is one.
    pub fn advise(&mut self, place: Span, advice: Advice) {
        let advice = Amendment::Advised(self.as_it_stands(advice));
        self.found.amendments.entry(place).or_insert(advice);
    }

    /// Drops the checker's error at this place, if there is one.
    pub fn supersede(&mut self, place: Span) {
        self.found.amendments.insert(place, Amendment::Superseded);
    }

    pub fn is_superseded(&self, place: Span) -> bool {
        matches!(self.found.amendments.get(&place), Some(Amendment::Superseded))
    }

    /// A fix that cannot be made now becomes help.
    pub fn as_it_stands(&self, advice: Advice) -> Advice {
        match (advice, self.obstacle) {
            (Advice::Fix(fix), Some(Obstacle::Damage)) => Advice::Help(fix.message),
            (Advice::Fix(_), Some(Obstacle::Macros)) => Advice::help(format!(
                "first do without the macros; {} can then rewrite this",
                controls::FIXER
            )),
            (Advice::Fix(_), Some(Obstacle::ShortCircuit)) => {
                Advice::help("first rewrite the `&&` or `||` around it")
            }
            (advice, _) => advice,
        }
    }

    /// A safe fix that puts a new expression, of this precedence, in the place of an old one.
    pub fn rewrite(
        &self,
        old: Span,
        new: &str,
        precedence: Precedence,
        message: impl Into<String>,
    ) -> Advice {
        if is_too_long(old) {
            return Advice::help(message);
        }
        let new =
            if self.text.needs_parentheses(old, precedence) { &format!("({new})") } else { new };
        Advice::Fix(Fix::safe(message, vec![self.text.replace(old, new)]))
    }

    pub fn is_taken(&self, name: &str) -> bool {
        let names = || {
            self.text.code.iter().filter(|it| it.token == Token::Id).map(|it| self.text.of(it.span))
        };
        self.words.get_or_init(|| names().collect()).contains(name)
            || self.program.names.find(name).is_some()
    }

    /// The stem and a number, which together are no name of the writer's.
    pub fn fresh_name(&mut self, stem: &str, first_number: usize) -> String {
        let mut number = self.numbers.get(stem).map_or(first_number, |last| last + 1);
        while self.is_taken(&format!("{stem}{number}")) {
            number += 1;
        }
        self.numbers.insert(stem.to_owned(), number);
        format!("{stem}{number}")
    }

    /// The edit that puts a statement after a function's leading declarations.
    pub fn at_top_of(&self, function: &Function, statement: &str) -> Edit {
        let text = self.text;
        let next = function
            .statements()
            .first()
            .map_or(function.closing_brace(), |first| first.span)
            .start;
        let end = text.token_before(next).map_or(next, |last| last.span.end);
        let separator = text.separator_before(next);
        // A comment at the end of the line stays on it, unless it runs on to later lines.
        let line_end = end + text.after_on_line(end).len() as u32;
        let ends_line = separator != " "
            && line_end <= next
            && text.comments_in(Span::new(end, line_end)).iter().all(|it| it.end <= line_end);
        Edit::insert(if ends_line { line_end } else { end }, format!("{separator}{statement}"))
    }
}
