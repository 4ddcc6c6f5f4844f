//! Error messages that the checker and the engines share. Typed MicroC reports bad names and calls
//! before running. Classic MicroC reports them, in the same words, when the run reaches them.

use crate::base::diagnostic::Diagnostic;
use crate::base::errors;
use crate::base::fault::Fault;
use crate::base::names::{Ident, Name};
use crate::base::source::Span;
use crate::base::suggestion::Suggester;
use crate::base::text::{count, quoted};
use crate::microc::ast::{
    Bind, Call, Callee, Expr, ExprKind, Function, Increment, Local, Op, Operation, Program,
};
use crate::microc::codes;
use crate::microc::features::{Edition, Extension, Feature, Features};
use crate::microc::syntax::builtins::Builtin;
use crate::microc::syntax::context::C_TYPES;
use crate::microc::syntax::value::Type;

/// The error for `break`, `continue` or `switch`. These words are legal names in MicroC, so this
/// error only replaces another, such as "undeclared variable".
pub fn unsupported_statement(word: &str, span: Span, features: Features) -> Option<Diagnostic> {
    let help = match word {
        "break" => Extension::Break.row().help,
        "continue" => "put the rest of the loop's body inside an `if`",
        "switch" => "write `if (x == 1) ... else if (x == 2) ...`",
        _ => return None,
    };
    let message = format!("{} has no `{word}` statement", features.edition.language());
    let error = Diagnostic::error(codes::UNSUPPORTED_STATEMENT, message).at(span).help(help);
    Some(match Extension::with_keyword(word) {
        Some(extension) => error.note(extension.note(features.dialect())),
        None => error,
    })
}

pub fn outside_function(first_token: Span) -> Diagnostic {
    Diagnostic::error(codes::OUTSIDE_FUNCTION, "a statement cannot stand outside a function")
        .at(first_token)
        .help("move it into `main`, or check that each `}` has its `{`")
}

pub fn out_of_scope(program: &Program, variable: Ident, local: &Local) -> Diagnostic {
    let message = format!("{} is out of scope here", program.names.quoted(variable.name));
    Diagnostic::error(codes::UNDECLARED_VARIABLE, message)
        .at(variable.span)
        .label(local.bind.span, "this lasts only to the end of its block or loop")
        .help("declare it at the top of the function")
}

pub fn declared_later(program: &Program, variable: Ident, global: &Bind) -> Diagnostic {
    let message = format!("{} is used before it is declared", program.names.quoted(variable.name));
    Diagnostic::error(codes::UNDECLARED_VARIABLE, message)
        .at(variable.span)
        .label(global.span, "it is declared only here")
        .help("move the declaration up")
}

/// The run-time error when a classic program reaches an unknown name or a wrong argument count.
#[cold]
pub fn reached(program: &Program, expr: &Expr) -> Fault {
    let locals = program.function_at(expr.span).map_or(&[][..], |it| &it.variables);
    let suggester = &mut Suggester::default();
    Fault::from(match &expr.kind {
        ExprKind::Call(call) => match call.callee {
            Callee::Function(index) => argument_count(program, call, &program.functions[index]),
            Callee::Builtin(_) | Callee::Unresolved => {
                undefined_function(program, call, locals, suggester)
            }
        },
        _ => {
            let name = expr.variable().expect("only a call or a variable has a name").name;
            undeclared_variable(program, Ident { name, span: expr.span }, locals, suggester)
        }
    })
}

/// The variables in scope at `place`. `locals` are the variables of the enclosing function.
fn visible<'a>(
    program: &'a Program,
    locals: &'a [Local],
    place: Span,
) -> impl Iterator<Item = &'a Bind> {
    let locals = locals.iter().filter(move |local| local.extent.contains(place));
    locals.map(|local| &local.bind).chain(program.global_binds())
}

pub fn undeclared_variable(
    program: &Program,
    variable: Ident,
    locals: &[Local],
    suggester: &mut Suggester,
) -> Diagnostic {
    let name = program.names.text(variable.name);
    if let Some(error) = unsupported_statement(name, variable.span, program.features) {
        return error;
    }
    let error = errors::undeclared_variable(name, variable.span);
    if C_TYPES.contains(&name) {
        return error.help(format!(
            "{} has no `{name}` in its types; use {}",
            program.features.edition.language(),
            program.features.edition.variable_types()
        ));
    }
    if !suggester.may_search() {
        return error;
    }
    if let Some(function) = program.functions.iter().find(|it| it.name() == variable.name) {
        let help = format!("to call it, write {}", quoted(&format!("{name}(...)")));
        return error.label(function.header.ident.span, "this is a function").help(help);
    }
    let in_scope = visible(program, locals, variable.span).map(|it| program.names.text(it.name()));
    let has_bool = program.features.has(Feature::Type(Type::Bool));
    let literals = ["true", "false"].into_iter().filter(|_| has_bool);
    if matches!(name, "true" | "false") {
        return error.help(format!(
            "{} writes 1 for true and 0 for false",
            program.features.edition.title()
        ));
    }
    let place = match program.function_at(variable.span) {
        Some(function) if !function.is_prompt_entry => "at the top of the function",
        _ => "first",
    };
    let fallback = format!("declare it {place}, as in {}", quoted(&format!("int {name};")));
    suggester.advise(error, name, in_scope.chain(literals).chain(["return"]), Some(fallback))
}

pub fn undefined_function(
    program: &Program,
    call: &Call,
    locals: &[Local],
    suggester: &mut Suggester,
) -> Diagnostic {
    let Ident { name, span } = call.function;
    let text = program.names.text(name);
    if let Some(builtin) = program.features.builtin(text) {
        let help = builtin.is_printer().then(|| format!("call `{text}` once for each value"));
        return wrong_count(program, call, builtin.formals().len()).maybe_help(help);
    }
    if let Some(error) = unsupported_statement(text, span, program.features) {
        return error;
    }
    let lacks = |builtin| !program.features.has(Feature::Builtin(builtin));
    if program.features.edition.is_reduced()
        && program.features.printer_of(Type::Int).is_some()
        && Builtin::named(text, Edition::Of2018).is_some_and(lacks)
    {
        let message = format!("{} has no `{text}`", program.features.edition.title());
        let error = Diagnostic::error(codes::UNDEFINED_FUNCTION, message).at(span);
        return error.help("print an `int` with `print`, or define this function yourself");
    }
    let error = errors::undefined_function(text, span);
    if !suggester.may_search() {
        return error;
    }
    if let Some(variable) = visible(program, locals, span).find(|bind| bind.name() == name) {
        return error.label(variable.ident.span, "this is a variable, not a function");
    }
    let builtins = program.features.builtins().map(|builtin| builtin.name());
    let defined = program.functions.iter().map(|function| program.names.text(function.name()));
    let edition = program.features.edition;
    let fallback = match edition {
        Edition::SysY if text.contains("print") => edition.what_can_be_printed().to_owned(),
        _ => format!("define it yourself; {} has no library to call", edition.language()),
    };
    suggester.advise(error, text, defined.chain(builtins).chain(["return"]), Some(fallback))
}

pub fn argument_count(program: &Program, call: &Call, callee: &Function) -> Diagnostic {
    let formals = callee.formals.len();
    let error = wrong_count(program, call, formals)
        .label(callee.header.ident.span, format!("defined here with {}", count(formals, "formal")));
    match callee.formals.as_slice() {
        [only] if is_void(program, only.name()) => {
            error.help("remove `void`: in classic MicroC it is a formal's name")
        }
        _ => error,
    }
}

fn wrong_count(program: &Program, call: &Call, expected: usize) -> Diagnostic {
    let Ident { name, span } = call.function;
    errors::argument_count(program.names.text(name), span, expected, call.actuals.len())
}

pub fn main_with_formals(program: &Program, first: &Bind, last: &Bind) -> Diagnostic {
    if is_void(program, first.name()) {
        return void_formals(program, "main", first.span);
    }
    Diagnostic::error(codes::MAIN_HAS_FORMALS, "`main` cannot take formals")
        .at(first.span.to(last.span))
        .help("write `main()`, and declare its variables inside it")
}

pub fn void_formals(program: &Program, function: &str, void: Span) -> Diagnostic {
    let language = program.features.edition.language();
    Diagnostic::error(
        codes::VOID_FORMALS,
        format!("{language} does not write `(void)` for no formals"),
    )
    .at(void)
    .help(format!("write {}", quoted(&format!("{function}()"))))
}

fn is_void(program: &Program, name: Name) -> bool {
    program.names.text(name) == "void"
}

/// Under `--pass name`, assigning to a formal assigns to its argument, which must be a variable.
pub fn not_assignable(program: &Program, formal: &Expr, actual: &Expr) -> Diagnostic {
    let name = formal.variable().map(|it| program.names.quoted(it.name)).unwrap_or_default();
    let message = format!("{name} is passed by name, and its argument cannot be assigned to");
    Diagnostic::error(codes::ASSIGNED_BY_NAME, message)
        .at(formal.span)
        .label(actual.span, "this argument is not a variable")
}

/// `array` is the array's own declaration, and not a formal that the array was passed to.
#[cold]
#[inline(never)]
pub fn index_out_of_range(array: &Bind, length: usize, index: i64, place: Span) -> Fault {
    let message =
        format!("index {index} is out of range for an array of {}", count(length, "item"));
    Diagnostic::error(codes::INDEX_OUT_OF_BOUNDS, message)
        .label(place, format!("this is {index}"))
        .label(array.span, format!("its indices are 0 to {}", length.saturating_sub(1)))
        .into()
}

/// An integer operator and its spans, for reporting an overflow or a division by zero.
#[derive(Clone, Copy)]
pub struct OperatorSite {
    pub op: Op,
    pub sign: Span,
    pub right: Span,
}

impl OperatorSite {
    /// The error for operands that divide by zero, or that overflow an integer of `bits` bits.
    #[cold]
    #[inline(never)]
    pub fn fault(&self, bits: u32, left: i64, right: i64) -> Fault {
        if matches!(self.op, Op::Div | Op::Rem) && right == 0 {
            return Fault::division_by_zero(self.sign, self.right);
        }
        Fault::overflow(self.sign, &format!("{left} {} {right}", self.op.symbol()), bits)
    }
}

impl From<Operation<'_>> for OperatorSite {
    fn from(Operation { op, sign, right, .. }: Operation) -> Self {
        Self { op, sign, right: right.span }
    }
}

impl From<&Increment> for OperatorSite {
    fn from(&Increment { op, sign, .. }: &Increment) -> Self {
        Self { op, sign, right: sign }
    }
}

#[cold]
pub fn negation_overflow(negation: Span) -> Fault {
    Fault::overflow(Span::new(negation.start, negation.start + 1), &format!("-({})", i32::MIN), 32)
}

#[cold]
pub fn no_integer(number: f64, place: Span) -> Diagnostic {
    Diagnostic::error(codes::OVERFLOW, format!("no `int` can hold {number:?}")).at(place)
}
