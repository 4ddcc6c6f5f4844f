//! The grammar's longer actions. An action builds its node even after an error, so parsing goes on.

use std::num::NonZeroU32;

use super::choice::Choice;
use super::single;
use super::value::{ItemType, Type, Word};
use crate::base::diagnostic::Diagnostic;
use crate::base::names::Ident;
use crate::base::source::Span;
use crate::base::syntax::{Builder, Escapes};
use crate::base::text::quoted;
use crate::microc::ast::{
    Bind, Declaration, Declarator, Decls, Expr, ExprKind, Function, Op, Size, Stmt,
};
use crate::microc::codes;
use crate::microc::features::{Dialect, Edition, Extension};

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
            _ if self.features.edition == Edition::SysY => {
                "this function header is not SysY".to_owned()
            }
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

    pub fn integer(self, build: &mut Builder, span: Span) -> ExprKind {
        let value = match build.text(span).strip_prefix('0').filter(|it| !it.is_empty()) {
            // The course reads `010` as ten, and only `c-spelling` makes it eight.
            Some(digits)
                if digits.starts_with(['x', 'X']) || self.features.has(Extension::CSpelling) =>
            {
                in_other_base(digits, build, span)
            }
            _ => build.integer(span, LARGEST_LITERAL),
        };
        let Some(value) = value else { return ExprKind::Invalid };
        let value = if self.dialect() == Dialect::Typed { i64::from(value as i32) } else { value };
        ExprKind::Literal(Type::Int, Word(value))
    }

    pub fn float(self, build: &mut Builder, span: Span) -> ExprKind {
        let (typ, text) = (self.features.edition.float_type(), build.text(span));
        let bits = match typ {
            Type::Single => single::parse(text).map(Word::from),
            _ => text.parse::<f64>().ok().map(Word::from),
        };
        // The text is empty if error recovery inserted the token.
        if bits.is_none() && !text.is_empty() {
            let error =
                Diagnostic::error(codes::MALFORMED_NUMBER, "only SysY has hexadecimal floats");
            build.report(error.at(span).help("write it with decimal digits"));
        }
        bits.map_or(ExprKind::Invalid, |bits| ExprKind::Literal(typ, bits))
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
    pub sizes: Vec<Size>,
    pub value: Option<Expr>,
}

/// The `+` of a `+=`.
pub fn operator_of(build: &Builder, sign: Span) -> Op {
    Op::with_symbol(build.text(sign).trim_end_matches('=')).unwrap_or(Op::Add)
}

fn is_unnamed(bind: &Bind) -> bool {
    bind.ident.span.is_empty()
}

/// A formal, with the `[n]` sizes that follow its name.
pub type Formal = (Bind, Vec<Size>);

pub fn function(header: Bind, formals: Vec<Formal>, body: Vec<Stmt>, span: Span) -> Box<Function> {
    let (formals, mut formal_sizes): (Vec<_>, Vec<_>) = formals.into_iter().unzip();
    if formal_sizes.iter().all(|it| it.len() < 2) {
        formal_sizes = Vec::new();
    }
    Box::new(Function { formal_sizes, ..Function::new(header, formals, body, span) })
}

pub fn string(build: &mut Builder, span: Span) -> ExprKind {
    let text = build.string(span, Escapes::Basic);
    let bits = if text.is_empty() { 0 } else { build.names.intern(&text).number() + 1 };
    ExprKind::Literal(Type::String, Word(bits))
}

/// Turns the type of `bind` into an array type, such as `int` into `int[]`.
pub fn array(build: &mut Builder, bind: Bind) -> Bind {
    let typ = Type::array_of(bind.typ).unwrap_or_else(|| {
        let error =
            Diagnostic::error(codes::TYPE_MISMATCH, format!("an array cannot hold `{}`", bind.typ));
        build.report(error.at(bind.span).help("make its items `int`, `bool` or `float`"));
        Type::Array(ItemType::Int)
    });
    Bind { typ, ..bind }
}

/// An expression in parentheses that is assigned to or indexed, as in `(a[1]) += 2`.
pub fn place(build: &mut Builder, expr: Expr) -> Expr {
    if expr.is_assignable() {
        return expr;
    }
    let error =
        Diagnostic::error(codes::SYNTAX_ERROR, "only a variable can be assigned to or indexed");
    build.diagnostics.push(error.at(expr.span).help("to compare two values, write `==`"));
    Expr::new(ExprKind::Invalid, expr.span)
}

/// Builds a declaration such as `int a = 1, b;`. The `others` share the type of `first`.
pub fn declaration(
    build: &mut Builder,
    (mut first, suffix): (Bind, Suffix),
    others: Vec<(Ident, Suffix)>,
    span: Span,
) -> Declaration {
    let written = build.text(Span::new(first.span.start, first.ident.span.start));
    let type_span = Span::new(first.span.start, first.span.start + written.trim_end().len() as u32);
    // While `constants` is off, `const` is not a keyword, and is part of the type's token.
    first.is_const |= written.split_whitespace().any(|word| word == "const");
    let mut declarator = |mut bind: Bind, Suffix { mut sizes, value }| {
        let brackets = sizes.first().zip(sizes.last()).map(|(a, b)| a.span.to(b.span));
        if let [Size { value: Some(size), .. }] = &sizes[..]
            && let ExprKind::Literal(Type::Int, Word(cells)) = size.kind
            && build.text(size.span).parse::<i32>().is_ok_and(|it| it > 0)
        {
            (bind.length, sizes) = (NonZeroU32::new(cells as u32), Vec::new());
        }
        let bind = if brackets.is_some() { array(build, bind) } else { bind };
        Declarator { sizes, ..Declarator::new(bind, brackets, value) }
    };
    let mut declarators = vec![declarator(first, suffix)];
    for (ident, suffix) in others {
        declarators.push(declarator(Bind { ident, span: ident.span, ..first }, suffix));
    }
    Declaration { declarators, type_span, span }
}

/// Reads an octal or hexadecimal literal. `digits` follow the leading 0 of `017` or `0x1F`.
fn in_other_base(digits: &str, build: &mut Builder, span: Span) -> Option<i64> {
    let value = match digits.strip_prefix(['x', 'X']) {
        Some(digits) => u32::from_str_radix(digits, 16),
        None => u32::from_str_radix(digits, 8),
    };
    if value.is_err() {
        let message =
            "a number that starts with 0 is octal or hexadecimal, and has at most 32 bits";
        build.report(Diagnostic::error(codes::MALFORMED_NUMBER, message).at(span));
    }
    value.ok().map(i64::from)
}
