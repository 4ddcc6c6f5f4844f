//! MicroC's diagnostic codes: the shared ones, and its own.

pub use crate::base::codes::*;

// Habits from C.
pub const LINE_COMMENT: Code = Code("line-comment");
pub const PREPROCESSOR: Code = Code("preprocessor-line");
pub const REMAINDER: Code = Code("remainder-operator");
pub const INCREMENT: Code = Code("increment-operator");
pub const COMPOUND_ASSIGNMENT: Code = Code("compound-assignment");
pub const MISPLACED_DECLARATION: Code = Code("misplaced-declaration");
pub const FOR_DECLARATION: Code = Code("for-declaration");
pub const TEXT_LITERAL: Code = Code("text-literal");
pub const MALFORMED_NUMBER: Code = Code("malformed-number");
pub const POINTER: Code = Code("pointer");
pub const ARRAY: Code = Code("array");
pub const VOID_FORMALS: Code = Code("void-formals");
pub const PROTOTYPE: Code = Code("prototype");
pub const STRAY_SEMICOLON: Code = Code("stray-semicolon");
pub const OUTSIDE_FUNCTION: Code = Code("statement-outside-function");
pub const NESTED_FUNCTION: Code = Code("nested-function");

// Constructs of another dialect or edition.
pub const MIXED_DIALECTS: Code = Code("mixed-dialects");
pub const NOT_IN_CLASSIC: Code = Code("not-in-classic");
pub const NOT_IN_TYPED: Code = Code("not-in-typed");

pub const CONSTANT: Code = Code("constant");
pub const VOID_VARIABLE: Code = Code("void-variable");
pub const CODE_AFTER_RETURN: Code = Code("code-after-return");

pub const ASSIGNED_BY_NAME: Code = Code("assigned-by-name");

#[cfg(feature = "jit")]
pub const JIT_UNAVAILABLE: Code = Code("jit-unavailable");

// Warnings.
pub const UNUSED_VARIABLE: Code = Code("unused-variable");
pub const UNUSED_FUNCTION: Code = Code("unused-function");
pub const UNREACHABLE_CODE: Code = Code("unreachable-code");
pub const ASSIGNMENT_AS_CONDITION: Code = Code("assignment-as-condition");
pub const UNASSIGNED_LOCAL: Code = Code("unassigned-local");
pub const ARGUMENT_ORDER: Code = Code("argument-order");
pub const NO_SHORT_CIRCUIT: Code = Code("no-short-circuit");
pub const MISSING_RETURN: Code = Code("missing-return");
pub const LITERAL_WRAPS: Code = Code("literal-wraps");
pub const LEADING_ZERO: Code = Code("leading-zero");
pub const NO_EFFECT: Code = Code("no-effect");
pub const HIDDEN_FORMAL: Code = Code("hidden-formal");

// In a syntax file.
pub const UNKNOWN_HOLE: Code = Code("unknown-hole");
pub const MISSING_HOLE: Code = Code("missing-hole");
/// A program uses a feature that the language described by a syntax file lacks.
pub const NOT_IN_SYNTAX: Code = Code("not-in-syntax");
