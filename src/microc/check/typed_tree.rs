//! A checked program with each expression's type and each name's meaning: the course's "SAST".

use rustc_hash::FxHashMap;

use super::other_rules::dynamic_uses;
use super::symbols;
use crate::base::options::Rules;
use crate::base::source::Source;
use crate::base::symbols::SymbolKind;
use crate::base::tree::{Meaning, Node, SyntaxTree};
use crate::microc::ast::{Expr, ExprKind, Program};
use crate::microc::syntax::tree::{Meanings, View};

pub struct TypedTree {
    program: Program,
    /// What each use of a name refers to, keyed by the offset of the use.
    meanings: FxHashMap<u32, Meaning>,
}

impl TypedTree {
    pub fn new(program: Program, rules: Rules) -> Self {
        let mut meanings = FxHashMap::default();
        for symbol in symbols::table(&program).iter() {
            let meaning = Meaning { kind: symbol.kind, definition: symbol.definition };
            meanings.extend(symbol.uses.iter().map(|place| (place.start, meaning)));
        }
        let dynamic = Meaning { kind: SymbolKind::Dynamic, definition: None };
        meanings.extend(dynamic_uses(&program, rules).iter().map(|place| (place.start, dynamic)));
        Self { program, meanings }
    }
}

impl SyntaxTree for TypedTree {
    fn root<'a>(&'a self, source: &Source) -> Node<'a> {
        View { program: &self.program, meanings: Some(self) }.root(source.span())
    }
}

impl Meanings for TypedTree {
    fn meaning_of(&self, expr: &Expr) -> Option<Meaning> {
        let name = match &expr.kind {
            ExprKind::Call(call) => call.function.span,
            ExprKind::Variable(_) => expr.span,
            _ => expr.plain_assignment()?.target.span,
        };
        self.meanings.get(&name.start).copied()
    }
}
