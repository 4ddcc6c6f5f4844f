//! The diagnostic codes that more than one language uses. `docs/diagnostics.md` shows each.

/// A diagnostic's stable name, such as `undeclared-variable`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Code(pub &'static str);

pub const SOURCE_TOO_LARGE: Code = Code("source-too-large");
pub const NOT_TEXT: Code = Code("not-text");
pub const INVALID_OPTION: Code = Code("invalid-option");
pub const INVALID_TOML: Code = Code("invalid-toml");
pub const UNKNOWN_KEY: Code = Code("unknown-key");
pub const INVALID_VALUE: Code = Code("invalid-value");
pub const NESTING_TOO_DEEP: Code = Code("nesting-too-deep");
pub const UNEXPECTED_CHARACTER: Code = Code("unexpected-character");
pub const PASTED_CHARACTER: Code = Code("pasted-character");
pub const UNCLOSED_COMMENT: Code = Code("unclosed-comment");
pub const UNCLOSED_STRING: Code = Code("unclosed-string");
pub const INVALID_ESCAPE: Code = Code("invalid-escape");
pub const UNCLOSED_BLOCK: Code = Code("unclosed-block");
pub const UNCLOSED_BRACKET: Code = Code("unclosed-bracket");
pub const MISSING_SEMICOLON: Code = Code("missing-semicolon");
pub const MISSPELT_KEYWORD: Code = Code("misspelt-keyword");
pub const SYNTAX_ERROR: Code = Code("syntax-error");
pub const LITERAL_TOO_LARGE: Code = Code("literal-too-large");
pub const UNKNOWN_OPERATOR: Code = Code("unknown-operator");
pub const INITIALIZER: Code = Code("declaration-initializer");
pub const DECLARATION_LIST: Code = Code("declaration-list");
pub const CHAINED_COMPARISON: Code = Code("chained-comparison");
pub const UNSUPPORTED_STATEMENT: Code = Code("unsupported-statement");
pub const UNKNOWN_TYPE: Code = Code("unknown-type");

pub const UNDECLARED_VARIABLE: Code = Code("undeclared-variable");
pub const UNDEFINED_FUNCTION: Code = Code("undefined-function");
pub const ARGUMENT_COUNT: Code = Code("argument-count");
pub const DUPLICATE_DEFINITION: Code = Code("duplicate-definition");
pub const BUILTIN_REDEFINED: Code = Code("builtin-redefined");
pub const MISSING_MAIN: Code = Code("missing-main");
pub const MAIN_HAS_FORMALS: Code = Code("main-has-formals");
pub const TYPE_MISMATCH: Code = Code("type-mismatch");
pub const INVALID_OPERANDS: Code = Code("invalid-operands");
pub const INVALID_CONDITION: Code = Code("invalid-condition");
pub const OUTSIDE_LOOP: Code = Code("outside-loop");

pub const USED_BEFORE_DEFINED: Code = Code("used-before-defined");
pub const NO_VALUE: Code = Code("no-value");
pub const DIVISION_BY_ZERO: Code = Code("division-by-zero");
pub const OVERFLOW: Code = Code("overflow");
pub const INDEX_OUT_OF_BOUNDS: Code = Code("index-out-of-bounds");
pub const INVALID_SIZE: Code = Code("invalid-size");
pub const INVALID_INPUT: Code = Code("invalid-input");
pub const END_OF_INPUT: Code = Code("end-of-input");
pub const VALUE_TOO_LARGE: Code = Code("value-too-large");
pub const OUT_OF_MEMORY: Code = Code("out-of-memory");

pub const CALL_DEPTH: Code = Code("call-depth");
pub const STEP_LIMIT: Code = Code("step-limit");
pub const TIMEOUT: Code = Code("timeout");
pub const INTERRUPTED: Code = Code("interrupted");
pub const OUTPUT_FAILED: Code = Code("output-failed");
pub const FILE_ERROR: Code = Code("file-error");

// `USAGE` and `MORE_DIAGNOSTICS` report no mistake in a program. Only the `json` format shows them.
pub const USAGE: Code = Code("usage");
pub const MORE_DIAGNOSTICS: Code = Code("more-diagnostics");
pub const NOT_IN_EDITION: Code = Code("not-in-edition");
