//! The keys of a syntax file that hold a template: their names, their holes, and what `false` means.

use crate::microc::ast::{Op, Uop};
use crate::microc::features::{Extension, Feature, Part, Spelling, word_for};
use crate::microc::syntax::builtins::Builtin;
use crate::microc::syntax::value::Type;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Key {
    Layout,
    Global,
    Local,
    Formal,
    Function,
    VoidFunction,
    Main,
    Comment,
    LineComment,
    Initializer,
    GlobalInitializer,
    Array,
    GlobalArray,
    ArrayFormal,
    Constant,
    Size,
    Prototype,

    TypeName(Type),

    Assign,
    CallStatement,
    Expression,
    Return,
    BareReturn,
    Print(Builtin),
    Block,
    If,
    IfElse,
    While,
    For,
    DoWhile,
    Break,
    Continue,
    AssignItem,
    ArraySetup,
    Truth(bool),
    Literal(Type),
    Call,
    Assignment,
    Parentheses,
    ConditionParentheses,
    Cast,
    List,
    /// The type is that of the operands. `int` stands for any type that has no key of its own.
    Operator(Op, Type),
    Prefix(Uop, Type),
    Item,
    ItemAssignment,
    ForDeclaration,
    Conditional,
    PostStep(Op),
    PreStep(Op),
    Compound(Op, Type),
}

pub struct Entry {
    pub key: Key,
    pub section: &'static str,
    pub name: String,
    /// The names of the holes, separated by blanks. A name that ends in `?` is optional.
    holes: &'static str,
}

const ARITHMETIC: [Op; 4] = [Op::Add, Op::Sub, Op::Mult, Op::Div];
const COMPARISONS: [Op; 6] = [Op::Less, Op::Leq, Op::Greater, Op::Geq, Op::Equal, Op::Neq];

pub fn operators() -> impl Iterator<Item = Op> {
    ARITHMETIC.into_iter().chain([Op::Rem]).chain(COMPARISONS).chain([Op::And, Op::Or])
}

#[rustfmt::skip]
pub fn entries() -> Vec<Entry> {
    use Key::*;
    let mut all = Vec::new();
    let mut add = |section, key, name: &str, holes| all.push(Entry { key, section, name: name.to_owned(), holes });
    for (key, name, holes) in [
        (Layout, "layout", "globals? functions main"),
        (Global, "global", "type? name zero?"),
        (Local, "local", "type? name zero?"),
        (Formal, "formal", "type? name"),
        (Function, "function", "type? name formals locals body"),
        (VoidFunction, "void-function", "name formals locals body"),
        (Main, "main", "locals body"),
        (Comment, "comment", "text"),
        (LineComment, "line-comment", "text"),
        (Initializer, "initializer", "type? name value"),
        (GlobalInitializer, "global-initializer", "type? name value"),
        (Array, "array", "type? name size? zero? zeros?"),
        (GlobalArray, "global-array", "type? name size? zero? zeros?"),
        (ArrayFormal, "array-formal", "type? name"),
        (Constant, "constant", "type? name value"),
        (Size, "size", "size"),
        (Prototype, "prototype", "type? name formals"),
    ] {
        add("program", key, name, holes);
    }
    for typ in [Type::Int, Type::Bool, Type::Float, Type::Void, Type::String] {
        add("types", TypeName(typ), &typ.to_string(), "");
    }
    for (key, name, holes) in [
        (Assign, "assign", "name value"),
        (CallStatement, "call", "call"),
        (Expression, "expression", "value"),
        (Return, "return", "value"),
        (BareReturn, "bare-return", ""),
        (Block, "block", "body"),
        (If, "if", "condition body"),
        (IfElse, "if-else", "condition body otherwise"),
        (While, "while", "condition body"),
        (For, "for", "init condition step body"),
        (DoWhile, "do-while", "condition body"),
        (Break, "break", ""),
        (Continue, "continue", ""),
        (AssignItem, "assign-item", "name index value"),
        (ArraySetup, "array-setup", "type? name size? zero? zeros?"),
    ] {
        add("statements", key, name, holes);
    }
    for builtin in [Builtin::Print, Builtin::PrintB, Builtin::PrintF, Builtin::PrintS, Builtin::PrintBig, Builtin::PutInt, Builtin::PutCh] {
        add("statements", Print(builtin), builtin.name(), "value");
    }
    for (key, name, holes) in [
        (Truth(true), "true", ""),
        (Truth(false), "false", ""),
        (Literal(Type::Int), "int", "digits"),
        (Literal(Type::Float), "float", "digits"),
        (Literal(Type::String), "string", "text"),
        (Call, "call", "name actuals"),
        (Assignment, "assignment", "name value"),
        (Parentheses, "parentheses", "value"),
        (ConditionParentheses, "bool-parentheses", "value"),
        (Cast, "cast", "type operand"),
        (List, "list", "items"),
        (Prefix(Uop::Plus, Type::Int), "plus", "operand"),
        (Prefix(Uop::Neg, Type::Int), "neg", "operand"),
        (Prefix(Uop::Neg, Type::Float), "float-neg", "operand"),
        (Prefix(Uop::Not, Type::Int), "not", "operand"),
        (Operator(Op::Equal, Type::Bool), "bool-eq", "left right"),
        (Operator(Op::Neq, Type::Bool), "bool-ne", "left right"),
        (Item, "item", "name index"),
        (ItemAssignment, "item-assignment", "name index value"),
        (ForDeclaration, "for-declaration", "type? name value"),
        (Conditional, "conditional", "condition then otherwise"),
        (PostStep(Op::Add), "post-increment", "target"),
        (PostStep(Op::Sub), "post-decrement", "target"),
        (PreStep(Op::Add), "pre-increment", "target"),
        (PreStep(Op::Sub), "pre-decrement", "target"),
    ] {
        add("expressions", key, name, holes);
    }
    for op in operators() {
        let types = if op == Op::Rem || op.is_logical() { 1 } else { 2 };
        for (typ, prefix) in [(Type::Int, ""), (Type::Float, "float-")].into_iter().take(types) {
            let name = format!("{prefix}{}", word_for(op));
            add("expressions", Operator(op, typ), &name, "left right");
            if op.is_arithmetic() {
                add("expressions", Compound(op, typ), &format!("{name}-assign"), "target value");
            }
        }
    }
    all
}

impl Entry {
    pub fn holes(&self) -> impl Iterator<Item = &'static str> {
        self.holes.split_whitespace().map(|hole| hole.trim_end_matches('?'))
    }

    pub fn needed_holes(&self) -> impl Iterator<Item = &'static str> {
        self.holes.split_whitespace().filter(|hole| !hole.ends_with('?'))
    }
}

impl Key {
    /// The key as a message names it, such as `[statements] if`.
    pub fn title(self) -> String {
        let entry = entries().into_iter().find(|entry| entry.key == self);
        entry.map_or(String::new(), |it| format!("[{}] {}", it.section, it.name))
    }

    /// The key whose template is used if the file has none for this key.
    pub fn fallback(self) -> Option<Key> {
        Some(match self {
            Key::VoidFunction | Key::Main => Key::Function,
            Key::GlobalInitializer => Key::Initializer,
            Key::GlobalArray => Key::Array,
            Key::ConditionParentheses => Key::Parentheses,
            Key::Print(Builtin::CountingPrint) => Key::Print(Builtin::Print),
            Key::Operator(op, typ) if typ != Type::Int => Key::Operator(op, Type::Int),
            Key::Prefix(op, typ) if typ != Type::Int => Key::Prefix(op, Type::Int),
            Key::Compound(op, typ) if typ != Type::Int => Key::Compound(op, Type::Int),
            _ => return None,
        })
    }

    /// The features that a language lacks if this key is `false`. Empty for a required key.
    #[rustfmt::skip]
    pub fn features(self) -> Vec<Feature> {
        use Feature::{Extension as Whole, Part as Piece};
        vec![match self {
            Key::Layout | Key::Main | Key::ArraySetup | Key::Assign | Key::CallStatement | Key::Return | Key::Call => return Vec::new(),
            Key::TypeName(Type::Int) | Key::Literal(Type::Int) => return Vec::new(),
            Key::Assignment => return vec![Feature::AssignmentAsValue, Feature::For],
            Key::Global => Feature::Globals,
            Key::Local => Feature::Locals,
            Key::Formal => Feature::Formals,
            Key::Function => Feature::Functions,
            Key::VoidFunction => Feature::Type(Type::Void),
            Key::Comment => Feature::Spelling(Spelling::Comments),
            Key::LineComment => Whole(Extension::LineComments),
            Key::Initializer => Whole(Extension::Initializers),
            Key::GlobalInitializer => Piece(Part::GlobalInitializer),
            Key::Array | Key::AssignItem | Key::Item => Whole(Extension::Arrays),
            Key::GlobalArray => Piece(Part::GlobalArray),
            Key::ArrayFormal => Piece(Part::ArrayFormal),
            Key::Constant => Whole(Extension::Constants),
            Key::Size => Whole(Extension::NestedArrays),
            Key::List => Whole(Extension::ArrayInitializers),
            Key::Prototype => Whole(Extension::Prototypes),
            Key::Cast => Piece(Part::Casts),
            Key::Prefix(Uop::Plus, _) => Whole(Extension::CSpelling),
            Key::Print(Builtin::PutInt | Builtin::PutCh) => Whole(Extension::InputOutput),
            Key::ConditionParentheses => Feature::OperatorOn(Op::Equal, Type::Bool),
            Key::TypeName(Type::String) | Key::Literal(Type::String) | Key::Print(Builtin::PrintS) => Whole(Extension::Strings),
            Key::TypeName(typ) | Key::Literal(typ) => Feature::Type(typ),
            Key::Truth(_) => Feature::Type(Type::Bool),
            Key::Expression => Feature::ExpressionStatement,
            Key::BareReturn => Feature::BareReturn,
            Key::Print(builtin) => Feature::Builtin(builtin),
            Key::Block => Feature::InnerBlock,
            Key::If => Feature::IfWithoutElse,
            Key::IfElse => Feature::Else,
            Key::While => Feature::While,
            Key::For => Feature::For,
            Key::DoWhile => Whole(Extension::DoWhile),
            Key::Break => Whole(Extension::Break),
            Key::Continue => Piece(Part::Continue),
            Key::Parentheses => Feature::Parentheses,
            Key::Operator(Op::Rem, _) => Whole(Extension::Remainder),
            Key::Operator(op, Type::Int) => Feature::Operator(op),
            Key::Operator(op, typ) => Feature::OperatorOn(op, typ),
            Key::Prefix(_, Type::Float) => Feature::FloatNegation,
            Key::Prefix(op, _) => Feature::Prefix(op),
            Key::ItemAssignment => Piece(Part::ItemAssignmentAsValue),
            Key::ForDeclaration => Piece(Part::ForDeclaration),
            Key::Conditional => Whole(Extension::Conditional),
            Key::PostStep(_) => Whole(Extension::Increment),
            Key::PreStep(_) => Piece(Part::PrefixStep),
            Key::Compound(Op::Add | Op::Sub, _) => Whole(Extension::CompoundAssignment),
            Key::Compound(op, _) => Piece(Part::Compound(op)),
        }]
    }
}
