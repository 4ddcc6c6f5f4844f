//! What every rewrite needs to know: the types of names, and where a new declaration can go.

use rustc_hash::{FxHashMap, FxHashSet};

use super::ast::{File, Function, Item, StmtKind};
use super::bindings::Bindings;
use super::short_circuit::Site;
use super::text::Text;
use super::{Advice, Rewrite};
use crate::base::fix::{Edit, Fix};
use crate::base::source::Span;
use crate::lang::microc::codes::Code;
use crate::lang::microc::syntax::dialect::{Choice, Dialect};
use crate::lang::microc::syntax::feature::Feature;
use crate::lang::microc::syntax::value::Type;

const TEMPORARY_PREFIX: &str = "tmp_";

pub struct Rewriter<'a> {
    pub text: &'a Text<'a>,
    pub choice: Choice,
    /// If so, what is valid in both languages is taken in C's meaning.
    pub is_surely_c: bool,
    pub globals: FxHashMap<&'a str, Type>,
    pub functions: FxHashMap<&'a str, &'a Function>,
    /// The functions that always end, cannot fail, and change nothing.
    pub harmless: FxHashSet<&'a str>,
    pub rewrites: Vec<Rewrite>,
    /// Whether something valid in both languages differs in meaning, and cannot be rewritten.
    pub has_silent_difference: bool,
    /// The last number that was put after each stem.
    numbers: FxHashMap<String, usize>,

    // These are about the function and the statement being rewritten.
    pub bindings: Bindings,
    pub top: Top,
    pub result: Type,
    pub site: Site,
}

/// The place after a function's leading declarations.
#[derive(Default)]
pub struct Top {
    offset: u32,
    separator: String,
}

impl Top {
    pub fn of(function: &Function, text: &Text) -> Self {
        let count = function.leading_declarations();
        let end =
            function.body[..count].last().map_or(function.opening_brace, |last| last.span).end;
        let next = function.body.get(count).map_or(function.span.end - 1, |next| next.span.start);
        let separator = text.separator_before(next);
        // A comment at the end of the line stays on it, unless it runs on to later lines.
        let rest = text.after_on_line(end);
        let line_end = end + rest.len() as u32;
        let ends_line = separator != " "
            && text.comments_in(Span::new(end, line_end)).iter().all(|it| it.end <= line_end);
        Self { offset: if ends_line { line_end } else { end }, separator }
    }

    pub fn add(&self, statement: &str) -> Edit {
        Edit::insert(self.offset, format!("{}{statement}", self.separator))
    }
}

impl<'a> Rewriter<'a> {
    pub fn new(text: &'a Text<'a>, file: &'a File, choice: Choice, is_surely_c: bool) -> Self {
        let (mut globals, mut functions) = (FxHashMap::default(), FxHashMap::default());
        for item in &file.items {
            match item {
                Item::Function(function) => {
                    functions.entry(text.of(function.name)).or_insert(function);
                }
                Item::Stmt(stmt) if let StmtKind::Declaration(typ, declarators) = &stmt.kind => {
                    globals.extend(declarators.iter().map(|it| (text.of(it.name), *typ)));
                }
                Item::Stmt(_) | Item::Prototype(_) => {}
            }
        }
        Self {
            text,
            choice,
            is_surely_c,
            globals,
            functions,
            harmless: FxHashSet::default(),
            rewrites: Vec::new(),
            has_silent_difference: false,
            numbers: FxHashMap::default(),
            bindings: Bindings::default(),
            top: Top::default(),
            result: Type::Int,
            site: Site::Fixed,
        }
    }

    pub fn is_typed(&self) -> bool {
        self.choice.dialect() == Dialect::Typed
    }

    pub fn has(&self, feature: Feature) -> bool {
        self.choice.edition.has(feature)
    }

    pub fn type_of_variable(&self, name: Span) -> Option<Type> {
        let local = self.bindings.local(name).map(|local| local.typ);
        local.or_else(|| self.globals.get(self.text.of(name)).copied())
    }

    pub fn offer(&mut self, code: Code, anchor: Span, fix: Fix) {
        self.rewrites.push(Rewrite { code, anchor, advice: Advice::Fix(fix) });
    }

    /// A safe fix that rewrites just the habit's own text.
    pub fn rewrite(
        &mut self,
        code: Code,
        anchor: Span,
        message: impl Into<String>,
        edits: Vec<Edit>,
    ) {
        self.offer(code, anchor, Fix::safe(message, edits).within(anchor));
    }

    pub fn advise(&mut self, code: Code, anchor: Span, help: impl Into<String>) {
        self.rewrites.push(Rewrite { code, anchor, advice: Advice::Help(help.into()) });
    }

    /// The stem and a number, which together are no name in the source.
    pub fn fresh_name(&mut self, stem: &str, first_number: usize) -> String {
        let number = self.numbers.entry(stem.to_owned()).or_insert(first_number - 1);
        loop {
            *number += 1;
            let name = format!("{stem}{number}");
            if !self.text.names.contains(name.as_str()) {
                return name;
            }
        }
    }

    /// A new local, and the edit that declares it.
    pub fn temporary(&mut self, typ: Type) -> (String, Edit) {
        let name = self.fresh_name(TEMPORARY_PREFIX, 1);
        let declaration = self.top.add(&format!("{typ} {name};"));
        (name, declaration)
    }

    /// Whether an earlier round made this variable.
    pub fn is_temporary(&self, name: Span) -> bool {
        self.text
            .of(name)
            .strip_prefix(TEMPORARY_PREFIX)
            .is_some_and(|rest| rest.parse::<u32>().is_ok())
    }
}

pub fn around(span: Span, before: &str, after: &str) -> Vec<Edit> {
    let edits = [Edit::insert(span.start, before), Edit::insert(span.end, after)];
    edits.into_iter().filter(|edit| !edit.text.is_empty()).collect()
}

pub fn parentheses_if(are_needed: bool) -> (&'static str, &'static str) {
    if are_needed { ("(", ")") } else { ("", "") }
}
