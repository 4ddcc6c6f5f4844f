//! The parts of MicroC that an edition or a compiler may lack.

use arrayvec::ArrayString;

use super::table::Extension;
use crate::microc::syntax::builtins::Builtin;
use crate::microc::syntax::operators::{Op, Uop};
use crate::microc::syntax::value::{ItemType, Type};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Feature {
    /// Declarations and literals of the type.
    Type(Type),
    Builtin(Builtin),
    Operator(Op),
    /// The operator with operands that are not `int`.
    OperatorOn(Op, Type),
    Prefix(Uop),
    FloatNegation,
    Assignment,
    AssignmentAsValue,
    Parentheses,
    /// An operand that is an operation itself, and has no parentheses.
    Precedence,
    /// An integer of more than 16 bits.
    LargeIntegers,
    /// A float that 32 bits cannot hold exactly.
    DoublePrecision,

    /// A statement that is neither a call nor an assignment, such as `0;`.
    ExpressionStatement,
    /// A statement that calls a function and drops its value.
    UnusedResult,
    /// A block that is not the body of a function, an `if` or a loop.
    InnerBlock,
    /// A branch or a loop's body without braces.
    UnbracedBody,
    If,
    Else,
    IfWithoutElse,
    While,
    For,
    EmptyForClause,
    EmptyBlock,
    /// An `if` or a loop inside another.
    Nesting,

    /// Functions other than `main`.
    Functions,
    Formals,
    /// A function other than `main` that takes nothing.
    NoFormals,
    SeveralFormals,
    EmptyFunction,
    /// A classic function that gives 0 by reaching its `}`.
    ImplicitReturn,
    Recursion,
    CallBeforeDefinition,
    /// `return;`
    BareReturn,
    /// A `return` inside another statement.
    NestedReturn,
    ReturnEndsLoopBody,
    ReturnInBothBranches,

    Locals,
    Globals,
    /// Globals that are declared after a function.
    LateGlobals,
    Global(Type),
    Formal(Type),
    Result(Type),
    /// One name for two things, such as a local and a global.
    SharedNames,

    Spelling(Spelling),

    Extension(Extension),
    Part(Part),
    /// An operation that a syntax file defines.
    Operation(OperationName),
}

pub type OperationName = ArrayString<24>;

/// Writes the feature's name, as `--without` takes it.
impl std::fmt::Display for Feature {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(&self.name())
    }
}

impl From<Extension> for Feature {
    fn from(extension: Extension) -> Self {
        Feature::Extension(extension)
    }
}

impl From<Part> for Feature {
    fn from(part: Part) -> Self {
        Feature::Part(part)
    }
}

/// The parts of an extension that a compiler may lack, though it has the rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    /// `%` with a negative operand.
    NegativeRemainder,
    /// `++x` and `--x`.
    PrefixStep,
    /// A `++` or a `--` whose value is used.
    StepAsValue,
    /// `*=`, `/=` or `%=`.
    Compound(Op),
    /// `int a, b;`
    SeveralNames,
    GlobalInitializer,
    /// `for (int i = 0; ...)`
    ForDeclaration,
    /// A block redeclares a name that is already a variable of its function.
    Hiding,
    Continue,
    /// `\n` and the like in a string.
    Escapes,
    /// Anything but letters and blanks in a string.
    Punctuation,
    /// An assignment to an item, whose value is used.
    ItemAssignmentAsValue,
    /// `a[i] += 1`
    CompoundItem,
    ArrayFormal,
    GlobalArray,
    /// `(int) x`
    Casts,
    /// `getint()`
    Input,
}

impl Part {
    pub fn extension(self) -> Extension {
        match self {
            Part::NegativeRemainder => Extension::Remainder,
            Part::PrefixStep | Part::StepAsValue => Extension::Increment,
            Part::Compound(_) => Extension::CompoundAssignment,
            Part::SeveralNames | Part::GlobalInitializer => Extension::Initializers,
            Part::ForDeclaration | Part::Hiding => Extension::LocalDeclarations,
            Part::Continue => Extension::Break,
            Part::Input => Extension::InputOutput,
            Part::Casts => Extension::Conversions,
            Part::Escapes | Part::Punctuation => Extension::Strings,
            Part::ItemAssignmentAsValue
            | Part::CompoundItem
            | Part::ArrayFormal
            | Part::GlobalArray => Extension::Arrays,
        }
    }
}

/// Ways of writing a program that test only a compiler's scanner.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Spelling {
    Comments,
    Tabs,
    Crlf,
    NoSpaces,
    OddNames,
    OddLiterals,
}

const OPERATORS: [(Op, &str); 12] = [
    (Op::Add, "add"),
    (Op::Sub, "sub"),
    (Op::Less, "lt"),
    (Op::Equal, "eq"),
    (Op::Neq, "ne"),
    (Op::Greater, "gt"),
    (Op::Leq, "le"),
    (Op::Geq, "ge"),
    (Op::Mult, "mul"),
    (Op::Div, "div"),
    (Op::And, "and"),
    (Op::Or, "or"),
];

/// What `--without` and a syntax file call the operator.
pub fn word_for(op: Op) -> &'static str {
    OPERATORS.iter().find(|it| it.0 == op).map_or("remainder", |it| it.1)
}

impl Feature {
    pub const PRINT: Feature = Feature::Builtin(Builtin::Print);
    pub const PRINTBIG: Feature = Feature::Builtin(Builtin::PrintBig);
    pub const FLOAT: Feature = Feature::Type(Type::Float);

    /// Lists the features, the most basic first. Each comes after the features that it builds on.
    pub fn all() -> Vec<Feature> {
        use Feature::*;
        // `Feature`'s variants shadow the types of the same names, so the types need aliases.
        use self::{Builtin as B, Spelling as S, Type as T};
        let operators = OPERATORS.map(|(op, _)| op);
        let mut all =
            vec![Builtin(B::Print), Locals, Assignment, Type(T::Bool), Builtin(B::PrintB)];
        all.extend([Type(T::Float), Builtin(B::PrintF), Builtin(B::PrintBig)]);
        all.extend([If, Else, IfWithoutElse, UnbracedBody, InnerBlock, ExpressionStatement]);
        all.extend([
            Functions,
            NoFormals,
            Formals,
            UnusedResult,
            ImplicitReturn,
            Type(T::Void),
            Globals,
        ]);
        all.extend(operators.map(Operator));
        all.extend([
            Prefix(Uop::Neg),
            Prefix(Uop::Not),
            Parentheses,
            Precedence,
            LargeIntegers,
            While,
            For,
        ]);
        for typ in [T::Bool, T::Float] {
            all.extend([Formal(typ), Result(typ), Global(typ)]);
        }
        all.extend([OperatorOn(Op::Equal, T::Bool), OperatorOn(Op::Neq, T::Bool)]);
        let on_floats = operators.into_iter().filter(|op| !op.is_logical());
        all.extend(on_floats.map(|op| OperatorOn(op, T::Float)));
        all.extend([
            FloatNegation,
            DoublePrecision,
            EmptyBlock,
            EmptyFunction,
            LateGlobals,
            Nesting,
            SeveralFormals,
            CallBeforeDefinition,
            BareReturn,
        ]);
        all.extend([NestedReturn, AssignmentAsValue, EmptyForClause, Recursion, SharedNames]);
        all.extend([ReturnEndsLoopBody, ReturnInBothBranches]);
        all.extend(
            [S::Comments, S::Tabs, S::Crlf, S::NoSpaces, S::OddNames, S::OddLiterals].map(Spelling),
        );
        all.extend(Self::of_extensions());
        all
    }

    /// Each extension, and then its parts.
    fn of_extensions() -> Vec<Feature> {
        use Part::*;
        let parts = [
            NegativeRemainder,
            PrefixStep,
            StepAsValue,
            Compound(Op::Mult),
            Compound(Op::Div),
            Compound(Op::Rem),
            SeveralNames,
            GlobalInitializer,
            ForDeclaration,
            Hiding,
            Continue,
            Punctuation,
            Escapes,
            ItemAssignmentAsValue,
            CompoundItem,
            ArrayFormal,
            GlobalArray,
            Casts,
            Input,
        ];
        let mut all = Vec::new();
        for extension in Extension::all() {
            all.push(Feature::Extension(extension));
            if extension == Extension::Arrays {
                all.extend([ItemType::Bool, ItemType::Float].map(Type::Array).map(Feature::Type));
            }
            all.extend(
                parts.into_iter().filter(|it| it.extension() == extension).map(Feature::Part),
            );
        }
        all.extend([Feature::Formal, Feature::Result, Feature::Global].map(|it| it(Type::String)));
        all
    }

    /// Finds a feature by its name. An operator is also found by its symbol, such as `+`.
    pub fn named(word: &str) -> Option<Feature> {
        Self::all().into_iter().find(|&feature| match feature {
            Feature::Operator(op) if op.symbol() == word => true,
            Feature::Prefix(Uop::Not) if word == "!" => true,
            _ => feature.name() == word,
        })
    }

    fn name(self) -> String {
        let name = match self {
            Feature::Type(typ) => return typ.to_string().replace("[]", "-arrays"),
            Feature::OperatorOn(op, typ) => return format!("{typ}-{}", word_for(op)),
            Feature::Global(typ) => return format!("{typ}-global"),
            Feature::Formal(typ) => return format!("{typ}-formal"),
            Feature::Result(typ) => return format!("{typ}-result"),
            Feature::Builtin(builtin) => builtin.name(),
            Feature::Operator(op) => word_for(op),
            Feature::Prefix(Uop::Neg) => "neg",
            Feature::Prefix(Uop::Not) => "not",
            Feature::Prefix(Uop::Plus) => Extension::CSpelling.name(),
            Feature::Prefix(Uop::Cast(_)) | Feature::Part(Part::Casts) => "casts",
            Feature::FloatNegation => "float-neg",
            Feature::AssignmentAsValue => "assignment-as-value",
            Feature::Assignment => "assignment",
            Feature::Parentheses => "parentheses",
            Feature::Precedence => "precedence",
            Feature::DoublePrecision => "double-precision",
            Feature::LargeIntegers => "large-integers",
            Feature::ExpressionStatement => "expression-statement",
            Feature::UnusedResult => "unused-result",
            Feature::InnerBlock => "inner-block",
            Feature::UnbracedBody => "unbraced-body",
            Feature::NoFormals => "no-formals",
            Feature::Formals => "formals",
            Feature::EmptyFunction => "empty-function",
            Feature::ImplicitReturn => "implicit-return",
            Feature::Locals => "locals",
            Feature::LateGlobals => "late-globals",
            Feature::If => "if",
            Feature::Else => "else",
            Feature::IfWithoutElse => "if-without-else",
            Feature::While => "while",
            Feature::For => "for",
            Feature::EmptyForClause => "empty-for-clause",
            Feature::EmptyBlock => "empty-block",
            Feature::Nesting => "nesting",
            Feature::Functions => "functions",
            Feature::SeveralFormals => "several-formals",
            Feature::Recursion => "recursion",
            Feature::CallBeforeDefinition => "call-before-definition",
            Feature::BareReturn => "bare-return",
            Feature::NestedReturn => "nested-return",
            Feature::ReturnEndsLoopBody => "return-ends-loop-body",
            Feature::ReturnInBothBranches => "return-in-both-branches",
            Feature::Globals => "globals",
            Feature::SharedNames => "shared-names",
            Feature::Spelling(Spelling::Comments) => "comments",
            Feature::Spelling(Spelling::Tabs) => "tabs",
            Feature::Spelling(Spelling::Crlf) => "crlf",
            Feature::Spelling(Spelling::NoSpaces) => "no-spaces",
            Feature::Spelling(Spelling::OddNames) => "odd-names",
            Feature::Spelling(Spelling::OddLiterals) => "odd-literals",
            Feature::Operation(name) => return name.to_string(),
            Feature::Extension(extension) => extension.name(),
            Feature::Part(Part::CompoundItem) => "compound-items",
            Feature::Part(Part::NegativeRemainder) => "negative-remainder",
            Feature::Part(Part::PrefixStep) => "prefix-increment",
            Feature::Part(Part::StepAsValue) => "increment-as-value",
            Feature::Part(Part::Compound(op)) => return format!("{}-assign", word_for(op)),
            Feature::Part(Part::Punctuation) => "punctuation",
            Feature::Part(Part::ItemAssignmentAsValue) => "item-assignment",
            Feature::Part(Part::SeveralNames) => "several-names",
            Feature::Part(Part::GlobalInitializer) => "global-initializer",
            Feature::Part(Part::ForDeclaration) => "for-declaration",
            Feature::Part(Part::Input) => "input",
            Feature::Part(Part::Hiding) => "hiding",
            Feature::Part(Part::Continue) => "continue",
            Feature::Part(Part::Escapes) => "escapes",
            Feature::Part(Part::ArrayFormal) => "array-formal",
            Feature::Part(Part::GlobalArray) => "global-array",
        };
        name.to_owned()
    }
}
