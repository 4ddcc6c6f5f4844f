//! The grammar's longer actions. One that reports an error still builds its node, so parsing goes on.

use std::num::NonZeroU32;

use super::ast::{Bind, Declaration, Declarator, Decls, Expr, ExprKind, Function, Op, Scope};
use super::choice::Choice;
use super::value::{ItemType, Type, Word};
use crate::base::diagnostic::Diagnostic;
use crate::base::names::Ident;
use crate::base::source::Span;
use crate::base::syntax::{Builder, Escapes};
use crate::base::text::quoted;
use crate::lang::microc::codes;
use crate::lang::microc::features::{Dialect, Extension};

/// OCaml's `max_int`, since the course's scanner reads every literal into an OCaml integer.
const LARGEST_LITERAL: i64 = (1 << 62) - 1;

impl Choice {
    pub fn function(self, build: &mut Builder, decls: &mut Decls, mut function: Function) {
        if let [only] = function.formals[..]
            && only.typ == Type::Void
            && is_unnamed(&only)
        {
            decls.void_formals.push(only.span);
            function.formals.clear();
        }
        for formal in function.formals.iter().filter(|it| is_unnamed(it)) {
            let error = Diagnostic::error(codes::SYNTAX_ERROR, "this formal has no name");
            build
                .report(error.at(formal.span).help(format!("write one, as in `{} n`", formal.typ)));
        }
        self.require_own_dialect(build, &function);
        function.is_prompt_entry = build.text(function.header.span).is_empty();
        decls.functions.push(function);
    }

    fn require_own_dialect(self, build: &mut Builder, function: &Function) {
        let is_typed = self.dialect() == Dialect::Typed;
        let header = function.header;
        let is_repaired = |bind: &Bind| {
            let first_word = build.text(bind.span).split(char::is_whitespace).next();
            let is_type = matches!(first_word, Some("int" | "bool" | "float" | "void"));
            is_unnamed(bind) || (bind.has_written_type && !is_type)
        };
        let is_foreign = |bind: &&Bind| bind.has_written_type != is_typed && !is_repaired(bind);
        if is_foreign(&&header) {
            return build.diagnostics.push(self.mixed_header(header.span));
        }
        let formals = function.formals.iter().filter(|_| !is_repaired(&header));
        let foreign: Vec<_> = formals.filter(is_foreign).collect();
        let Some(first) = foreign.first() else { return };
        let name = build.text(first.ident.span);
        let error = if is_typed {
            self.lacks("formals without a type", first.span)
                .help(format!("write its type first, as in {}", quoted(&format!("int {name}"))))
        } else {
            self.lacks("types on formals", first.span).help(format!(
                "write just {}, or make the file typed: give every function a result type",
                quoted(name)
            ))
        };
        let others = foreign[1..].iter().take(8);
        build.diagnostics.push(others.fold(error, |error, formal| error.at(formal.span)));
    }

    /// The error for a function header in the other dialect's style.
    pub fn mixed_header(self, header: Span) -> Diagnostic {
        let (this, first, help) = match self.dialect() {
            Dialect::Classic => {
                ("has a", "has none", "remove this type, or give every function one")
            }
            Dialect::Typed => {
                ("has no", "has one", "write its result type first, such as `int` or `void`")
            }
        };
        let dialect = self.dialect().name();
        let message = match self.header {
            Some(_) => "this file mixes classic and typed MicroC".to_owned(),
            None => format!("this function header is not {dialect} MicroC"),
        };
        let error = Diagnostic::error(codes::MIXED_DIALECTS, message)
            .label(header, format!("this function {this} result type"));
        match self.header {
            Some(span) => {
                error.label(span, format!("the first function {first}, so the file is {dialect}"))
            }
            None => error,
        }
        .help(help)
    }

    /// Where strings are switched off, the literal is an error whatever is in it.
    pub fn string(self, build: &mut Builder, span: Span) -> ExprKind {
        let text = if self.features.has(Extension::Strings) {
            build.string(span, Escapes::Basic)
        } else {
            String::new()
        };
        let bits = if text.is_empty() { 0 } else { build.names.intern(&text).number() + 1 };
        ExprKind::Literal(Type::String, Word(bits))
    }

    /// Makes `bind` an array of what it was.
    pub fn array(self, build: &mut Builder, bind: Bind, brackets: Brackets) -> Bind {
        let digits = brackets.size.map_or("", |size| build.text(size));
        let length = digits.parse::<i32>().ok().and_then(|it| NonZeroU32::new(it.try_into().ok()?));
        let Some(typ) = Type::array_of(bind.typ) else {
            if self.features.has(Extension::Arrays) {
                let error = Diagnostic::error(
                    codes::TYPE_MISMATCH,
                    format!("an array cannot hold `{}`", bind.typ),
                );
                build.report(error.at(bind.span).help("make its items `int`, `bool` or `float`"));
            }
            return Bind { typ: Type::Array(ItemType::Int), length, ..bind };
        };
        Bind { typ, length, ..bind }
    }

    /// `first` has the type, which the other names share.
    pub fn declaration(
        self,
        build: &mut Builder,
        (first, suffix): (Bind, Suffix),
        others: Vec<(Ident, Suffix)>,
        span: Span,
    ) -> Declaration {
        let mut declarator = |bind: Bind, Suffix { brackets, value }| {
            let bind = brackets.map_or(bind, |brackets| self.array(build, bind, brackets));
            Declarator {
                bind,
                brackets: brackets.map(|it| it.span),
                value,
                scope: Scope::Unresolved,
            }
        };
        let mut declarators = vec![declarator(first, suffix)];
        for (ident, suffix) in others {
            declarators.push(declarator(Bind::new(first.typ, ident, ident.span), suffix));
        }
        let written = build.text(Span::new(first.span.start, first.ident.span.start));
        let type_span =
            Span::new(first.span.start, first.span.start + written.trim_end().len() as u32);
        Declaration { declarators, type_span, span }
    }

    pub fn integer(self, build: &mut Builder, span: Span) -> ExprKind {
        let Some(value) = build.integer(span, LARGEST_LITERAL) else { return ExprKind::Invalid };
        let value = if self.dialect() == Dialect::Typed { i64::from(value as i32) } else { value };
        ExprKind::Literal(Type::Int, Word(value))
    }

    /// The error for something that only another edition has.
    pub fn lacks(self, what: &str, span: Span) -> Diagnostic {
        let (code, reason) = match self.dialect() {
            _ if self.features.edition.is_reduced() => (codes::NOT_IN_EDITION, ""),
            Dialect::Classic => {
                (codes::NOT_IN_CLASSIC, "no result type here, so the file is classic")
            }
            Dialect::Typed => (codes::NOT_IN_TYPED, "a result type here, so the file is typed"),
        };
        let message = format!("{} has no {what}", self.features.edition.title());
        Diagnostic::error(code, message).at(span).maybe_label(self.header, reason)
    }
}

/// What follows a name in a declaration.
#[derive(Default)]
pub struct Suffix {
    pub brackets: Option<Brackets>,
    pub value: Option<Expr>,
}

pub fn float(build: &Builder, span: Span) -> ExprKind {
    match build.text(span).parse::<f64>() {
        Ok(number) => ExprKind::Literal(Type::Float, number.into()),
        Err(_) => ExprKind::Invalid,
    }
}

/// The `+` of a `+=`.
pub fn operator_of(build: &Builder, sign: Span) -> Op {
    Op::with_symbol(build.text(sign).trim_end_matches('=')).unwrap_or(Op::Add)
}

fn is_unnamed(bind: &Bind) -> bool {
    bind.ident.span.is_empty()
}

/// The `[10]` of an array, and the `10`.
#[derive(Clone, Copy)]
pub struct Brackets {
    pub span: Span,
    pub size: Option<Span>,
}
