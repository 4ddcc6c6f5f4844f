//! The AST as `microc ast` shows it.

use rustc_hash::FxHashMap;

use super::ast::{Bind, Combinator, Expr, ExprKind, FunArg, FunArgKind, Generator, Program};
use super::edition::Edition;
use super::value::show_basic;
use crate::base::analysis::Analysis;
use crate::base::names::{Ident, Names};
use crate::base::source::Source;
use crate::base::tree::{Meaning, Node, SyntaxTree};

impl SyntaxTree for (Program, Names) {
    fn root<'a>(&'a self, source: &Source) -> Node<'a> {
        let (program, names) = self;
        Node::new("Program", source.span()).children(program.functions.iter().map(move |it| {
            let node = Node::new("FunDec", it.span).value(it.header.show(names));
            with_body(node, &it.params, &it.body, names)
        }))
    }
}

impl Bind {
    pub fn show(&self, names: &Names) -> String {
        format!("{} {}", self.typ, names.text(self.ident.name))
    }
}

fn with_body<'a>(node: Node<'a>, params: &'a [Bind], body: &'a Expr, names: &'a Names) -> Node<'a> {
    let params =
        params.iter().map(move |param| Node::new("Param", param.span).value(param.show(names)));
    node.children(params).children([expr(body, names)])
}

fn expr<'a>(Expr { kind, span }: &'a Expr, names: &'a Names) -> Node<'a> {
    let node = move |kind| Node::new(kind, *span);
    let named = move |kind, ident: Ident| node(kind).value(names.text(ident.name));
    let child = move |it: &'a Expr| expr(it, names);
    match kind {
        ExprKind::Literal(basic, bits) => {
            node("Constant").value(show_basic(*bits, *basic, Edition::Usual))
        }
        ExprKind::Invalid => node("Invalid"),
        ExprKind::String(text) => node("StringLit").value(format!("{text:?}")),
        ExprKind::Variable(variable) => named("Var", variable.ident),
        ExprKind::Index(array, index) => named("Index", array.ident).children([child(index)]),
        ExprKind::Array(items) => node("ArrayLit").children(items.iter().map(child)),
        ExprKind::Binop(it) => node("Binop")
            .value(it.op.symbol())
            .children([&it.left, &it.right].into_iter().map(child)),
        ExprKind::Not(operand) => node("Not").children([child(operand)]),
        ExprKind::Negate(operand) => node("Negate").children([child(operand)]),
        ExprKind::Call(call) => named("Apply", call.function).children(call.args.iter().map(child)),
        ExprKind::If(it) => node("If").children([
            child(&it.condition).role("condition"),
            child(&it.then).role("then"),
            child(&it.otherwise).role("else"),
        ]),
        ExprKind::Let(bindings, body) => node("Let")
            .children(bindings.iter().map(move |it| {
                let span = it.ident.span.to(it.value.span);
                Node { span, ..named("Dec", it.ident) }.children([child(&it.value)])
            }))
            .children([child(body).role("in")]),
        ExprKind::Read(typ) => node("Read").value(typ),
        ExprKind::Write(value, _) => node("Write").children([child(value)]),
        ExprKind::Iota(size) => node("Iota").children([child(size)]),
        ExprKind::Replicate(size, item) => node("Replicate").children([child(size), child(item)]),
        ExprKind::Comprehension(it) => node("Comprehension")
            .value(it.item_type)
            .children([child(&it.item).role("item")])
            .children(it.generators.iter().map(move |Generator { ident, array }| {
                let span = ident.span.to(array.ident.span);
                let array = Node { span: array.ident.span, ..named("Var", array.ident) };
                Node { span, ..named("Generator", *ident) }.children([array])
            }))
            .children([Node::new("Dec", it.middle.span.to(it.middle_value.span))
                .value(it.middle.show(names))
                .children([child(&it.middle_value)])])
            .children(it.condition.iter().map(move |condition| child(condition).role("condition"))),
        ExprKind::Traversal(it) => node(match it.combinator {
            Combinator::Map => "Map",
            Combinator::Filter => "Filter",
            Combinator::Reduce => "Reduce",
            Combinator::Scan => "Scan",
        })
        .children([fun_arg(&it.function, names)])
        .children(it.neutral.iter().map(move |neutral| child(neutral).role("neutral")))
        .children([child(&it.array).role("array")]),
    }
}

fn fun_arg<'a>(FunArg { kind, span }: &'a FunArg, names: &'a Names) -> Node<'a> {
    match kind {
        FunArgKind::Named(ident, _) => Node::new("FunName", *span).value(names.text(ident.name)),
        FunArgKind::Operator(op) => Node::new("Op", *span).value(op.symbol()),
        FunArgKind::Lambda(it) => {
            with_body(Node::new("Lambda", *span).value(it.result), &it.params, &it.body, names)
        }
    }
}

/// A syntax tree in which each use of a name is annotated with its definition and type.
pub struct TypedTree {
    tree: Box<dyn SyntaxTree>,
    /// The definition and type of each use of a name, keyed by the offset where the use starts.
    meanings: FxHashMap<u32, (Meaning, Option<String>)>,
}

impl TypedTree {
    pub fn new(Analysis { tree, symbols, .. }: Analysis) -> Self {
        let mut meanings = FxHashMap::default();
        for symbol in symbols.iter() {
            let meaning = Meaning { kind: symbol.kind, definition: symbol.definition };
            meanings.extend(
                symbol.uses.iter().map(|place| (place.start, (meaning, symbol.typ.clone()))),
            );
        }
        Self { tree, meanings }
    }

    fn explained<'a>(&'a self, node: Node<'a>) -> Node<'a> {
        let is_use = matches!(node.kind, "Var" | "Index" | "Apply");
        let (meaning, typ) =
            self.meanings.get(&node.span.start).filter(|_| is_use).cloned().unzip();
        let children = Box::new(node.children.map(|child| self.explained(child)));
        Node { meaning, typ: typ.flatten().filter(|_| node.kind == "Var"), children, ..node }
    }
}

impl SyntaxTree for TypedTree {
    fn root<'a>(&'a self, source: &Source) -> Node<'a> {
        self.explained(self.tree.root(source))
    }
}
