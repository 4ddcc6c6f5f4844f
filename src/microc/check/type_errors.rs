//! The wording of type errors, with advice where a habit from C is the likely cause.

use crate::base::diagnostic::Diagnostic;
use crate::base::names::Ident;
use crate::base::source::Span;
use crate::microc::ast::{
    Bind, Conditional, Expr, ExprKind, Increment, Op, Operation, Program, Uop,
};
use crate::microc::codes;
use crate::microc::features::Feature;
use crate::microc::syntax::builtins::Builtin;
use crate::microc::syntax::value::{Type, Word};

#[derive(Clone, Copy)]
pub struct Typed<'a> {
    pub expr: &'a Expr,
    pub typ: Type,
}

/// Why an expression must have a certain type.
#[derive(Clone, Copy)]
pub enum Expectation {
    /// The value is assigned to this variable, named at this span.
    Variable(Bind, Span),
    /// The value is passed to this formal of this function.
    Formal(Bind, Ident),
    /// The value is passed to this built-in, for a formal of this type.
    Builtin(Builtin, Type),
    /// The value is returned from the function with this header.
    Result(Bind),
    Index,
    /// The value is assigned to the item at this span.
    Item(Type, Span),
}

impl Expectation {
    pub fn typ(self) -> Type {
        match self {
            Self::Variable(bind, _) | Self::Formal(bind, _) | Self::Result(bind) => bind.typ,
            Self::Builtin(_, typ) => typ,
            Self::Index => Type::Int,
            Self::Item(typ, _) => typ,
        }
    }
}

pub fn mismatch(program: &Program, found: Typed, expectation: Expectation) -> Diagnostic {
    let found = found.spoken(program);
    let (got, wanted) = (found.typ, expectation.typ());
    let name = |ident: Ident| program.names.quoted(ident.name);
    let error = |message: String| found.label(Diagnostic::error(codes::TYPE_MISMATCH, message));
    let declared =
        |error: Diagnostic, bind: Bind| error.label(bind.span, format!("declared `{wanted}` here"));
    let help = conversion(program, found, wanted);
    match expectation {
        Expectation::Variable(bind, target) => {
            let message =
                format!("cannot assign `{got}` to {}, which is `{wanted}`", name(bind.ident));
            declared(error(message).label(target, format!("this is `{wanted}`")), bind).help(help)
        }
        Expectation::Formal(bind, function) => {
            let (function, formal) = (name(function), name(bind.ident));
            let message = format!("{function} takes `{wanted}` for {formal}, but is given `{got}`");
            declared(error(message), bind).help(help)
        }
        Expectation::Builtin(builtin, _) => {
            let message = format!("`{}` takes `{wanted}`, but is given `{got}`", builtin.name());
            let other = program
                .features
                .printer_of(got)
                .filter(|_| builtin != Builtin::PrintBig && builtin.is_printer());
            error(message)
                .help(other.map_or(help, |other| format!("print `{got}` with `{}`", other.name())))
        }
        Expectation::Index => {
            error(format!("an index must be `int`, but this is `{got}`")).help(help)
        }
        Expectation::Item(_, item) => {
            let message = format!("cannot assign `{got}` to an item, which is `{wanted}`");
            error(message).label(item, format!("this is `{wanted}`")).help(help)
        }
        Expectation::Result(header) => {
            let message =
                format!("{} must return `{wanted}`, but this is `{got}`", name(header.ident));
            declared(error(message), header).help(match wanted {
                Type::Void => format!("write `return;`, or declare the function `{got}`"),
                _ => help,
            })
        }
    }
}

pub fn bare_return(program: &Program, header: Bind, statement: Span) -> Diagnostic {
    let Bind { typ, ident, span, .. } = header;
    let message = format!(
        "{} must return `{typ}`, but this returns nothing",
        program.names.quoted(ident.name)
    );
    Diagnostic::error(codes::TYPE_MISMATCH, message)
        .at(statement)
        .label(span, format!("declared `{typ}` here"))
        .help(format!("return a value, as in `return {};`", Word::ZERO.show(typ)))
}

pub fn condition(program: &Program, found: Typed) -> Diagnostic {
    let wanted = if has_bool(program) { "`bool`" } else { "a number" };
    let message = format!("a condition must be {wanted}, but this is `{}`", found.typ);
    let help = match found.expr.last_assignment() {
        Some(_) => "`=` assigns; to compare, write `==`".to_owned(),
        None => conversion(program, found, Type::Bool),
    };
    found.label(Diagnostic::error(codes::INVALID_CONDITION, message)).help(help)
}

pub fn unary(program: &Program, op: Uop, span: Span, operand: Typed) -> Diagnostic {
    let number = if has_float(program) { "`int` or `float`" } else { "`int`" };
    let (takes, help) = match (op, operand.typ) {
        (Uop::Not, Type::Int | Type::Float) => {
            let zero = Word::ZERO.show(operand.typ);
            ("`bool`", format!("compare it instead: `{} == {zero}`", operand.sample(program)))
        }
        (Uop::Not, _) if has_bool(program) => ("`bool`", conversion(program, operand, Type::Bool)),
        (Uop::Neg | Uop::Plus, Type::Bool) => {
            (number, "the opposite of a `bool` is written with `!`".to_owned())
        }
        _ => (number, conversion(program, operand, Type::Int)),
    };
    let message = format!("prefix `{}` takes {takes}, not `{}`", op.symbol(), operand.typ);
    let sign = Span::new(span.start, span.start + 1);
    operand.label(Diagnostic::error(codes::INVALID_OPERANDS, message).at(sign)).help(help)
}

pub fn binary(program: &Program, binop: Operation, left: Type, right: Type) -> Diagnostic {
    let (left, right) = (
        Typed { expr: binop.left, typ: left }.spoken(program),
        Typed { expr: binop.right, typ: right }.spoken(program),
    );
    let symbol = binop.op.symbol();
    let takes = match binop.op {
        op if op != Op::Rem && !has_bool(program) => "two numbers",
        Op::And | Op::Or => "two `bool`s",
        Op::Equal | Op::Neq if left.typ == right.typ && left.typ != Type::Void => {
            "numbers or `bool`s"
        }
        Op::Equal | Op::Neq => "two values of one type",
        op if op == Op::Rem || !has_float(program) => "two `int`s",
        _ => "two `int`s or two `float`s",
    };
    let is_chain = matches!(&left.expr.kind, ExprKind::Binop(inner)
        if !inner.op.is_arithmetic() && !inner.op.is_logical() && !binop.op.is_arithmetic());
    let help =
        if [left.typ, right.typ].iter().any(|typ| matches!(typ, Type::String | Type::Array(_))) {
            "strings and whole arrays have no operators".to_owned()
        } else if binop.op == Op::Rem {
            conversion(program, if left.typ == Type::Int { right } else { left }, Type::Int)
        } else if binop.op.is_logical() {
            conversion(program, if left.typ == Type::Bool { right } else { left }, Type::Bool)
        } else if left.typ == right.typ && left.typ == Type::Bool {
            "join `bool`s with `&&` or `||`, and compare them with `==`".to_owned()
        } else if is_chain {
            "comparisons do not chain: write `a < b && b < c`".to_owned()
        } else if binop.op.is_arithmetic()
            && (left.typ, right.typ) == (Type::Int, Type::Float)
            && left.literal().is_none()
        {
            // Making the right side an `int` would turn `sum / 2.0` into a division that truncates.
            "MicroC never converts between `int` and `float`; keep the left side in a `float`"
                .to_owned()
        } else if left.typ == Type::Void || (left.literal().is_some() && right.typ == Type::Float) {
            conversion(program, left, right.typ)
        } else {
            conversion(program, right, left.typ)
        };
    let message = format!("`{symbol}` takes {takes}, not `{}` and `{}`", left.typ, right.typ);
    let error = Diagnostic::error(codes::INVALID_OPERANDS, message).at(binop.sign);
    right.label(left.label(error)).help(help)
}

pub fn increment(increment: &Increment, typ: Type) -> Diagnostic {
    let message = format!("`{0}{0}` takes `int`, not `{typ}`", increment.op.symbol());
    let error = Diagnostic::error(codes::INVALID_OPERANDS, message).at(increment.sign);
    Typed { expr: &increment.target, typ }.label(error)
}

pub fn branches(choice: &Conditional, first: Type, second: Type) -> Diagnostic {
    let message = if first == second {
        "`?:` cannot choose between arrays".to_owned()
    } else {
        format!("the branches of `?:` must have one type, not `{first}` and `{second}`")
    };
    let error = Diagnostic::error(codes::INVALID_OPERANDS, message).at(choice.question_mark);
    let error = Typed { expr: &choice.then, typ: first }.label(error);
    Typed { expr: &choice.otherwise, typ: second }.label(error)
}

/// `wanted` is None if the first argument of `putf` is not a valid format.
pub fn format(place: Span, wanted: Option<Vec<Type>>, given: &[Type]) -> Diagnostic {
    let list = |types: &[Type]| types.iter().map(Type::to_string).collect::<Vec<_>>().join(", ");
    let message = match wanted {
        Some(wanted) => {
            format!("this format takes `({})`, but is given `({})`", list(&wanted), list(given))
        }
        None => "`putf` takes a format in quotes first, and knows only four uses of `%`".to_owned(),
    };
    Diagnostic::error(codes::TYPE_MISMATCH, message)
        .at(place)
        .help("write `%d` or `%c` for an `int`, `%f` for a `float`, and `%%` for a percent sign")
}

pub fn no_array(found: Typed) -> Diagnostic {
    found.label(Diagnostic::error(codes::TYPE_MISMATCH, "only an array has items"))
}

pub fn constant_assigned(bind: Bind, target: Span) -> Diagnostic {
    Diagnostic::error(codes::CONSTANT, "a `const` cannot be changed")
        .at(target)
        .label(bind.span, "declared here")
}

pub fn list_for_variable(list: Span) -> Diagnostic {
    Diagnostic::error(codes::TYPE_MISMATCH, "only an array takes a list of values").at(list)
}

/// An array argument has the wrong row sizes. `given` and `wanted` omit the first size.
pub fn other_rows(actual: Span, given: &[u32], wanted: &[u32]) -> Diagnostic {
    let [given, wanted] = [given, wanted]
        .map(|rows| rows.iter().fold("[]".to_owned(), |text, it| format!("{text}[{it}]")));
    let message = format!("the formal is an array `{wanted}`, but this is one `{given}`");
    Diagnostic::error(codes::TYPE_MISMATCH, message).at(actual)
}

pub fn outside_loop(keyword: &str, statement: Span) -> Diagnostic {
    Diagnostic::error(codes::OUTSIDE_LOOP, format!("`{keyword}` can only stand in a loop"))
        .at(statement)
        .help("to leave a function, write `return`")
}

pub fn array_assigned(name: Span) -> Diagnostic {
    Diagnostic::error(codes::TYPE_MISMATCH, "an array cannot be assigned as a whole")
        .at(name)
        .help("assign its items one by one, as in `a[0] = 1;`")
}

/// How to turn `found` into a value of the `wanted` type.
fn conversion(program: &Program, found: Typed, wanted: Type) -> String {
    let sample = found.sample(program);
    match (found.typ, wanted, found.literal()) {
        (Type::Void, ..) => "a `void` function gives no value; call it as a statement".to_owned(),
        (Type::Int, Type::Float, Some(value)) => format!("write `{}.0`", value.0),
        (Type::Int, Type::Bool, Some(value)) => format!("write `{}`", value.is_true()),
        (Type::Bool, Type::Int, Some(value)) => format!("write `{}`", value.0),
        (Type::Float, Type::Int, Some(value))
            if value.float() == f64::from(value.float() as i32) =>
        {
            format!("write `{}`", value.float() as i32)
        }
        (typ @ (Type::Int | Type::Float), Type::Bool, _) => {
            format!("compare it, as in `{sample} != {}`", Word::ZERO.show(typ))
        }
        (Type::Single, Type::Int, _) => "assign it to an `int` first".to_owned(),
        (typ, ..) => {
            let edition = program.features.edition;
            format!(
                "{} never converts between `{typ}` and `{}`",
                edition.language(),
                edition.spoken(wanted)
            )
        }
    }
}

fn has_float(program: &Program) -> bool {
    program.features.has(Feature::FLOAT)
}

fn has_bool(program: &Program) -> bool {
    program.features.has(Feature::Type(Type::Bool))
}

impl Typed<'_> {
    pub fn spoken(self, program: &Program) -> Self {
        Self { typ: program.features.edition.spoken(self.typ), ..self }
    }

    fn label(self, error: Diagnostic) -> Diagnostic {
        error.label(self.expr.span, format!("this is `{}`", self.typ))
    }

    fn literal(self) -> Option<Word> {
        match &self.expr.kind {
            ExprKind::Literal(_, value) => Some(*value),
            ExprKind::Unop(unop) if self.typ == Type::Int && unop.operand.is_literal() => {
                Typed { expr: &unop.operand, ..self }.literal().map(|value| Word(-value.0))
            }
            _ => None,
        }
    }

    /// The expression's text if it is a short name, or else a placeholder.
    fn sample(self, program: &Program) -> &str {
        let name = self.expr.variable().map(|it| program.names.text(it.name));
        name.filter(|name| name.len() < 30).unwrap_or("...")
    }
}
