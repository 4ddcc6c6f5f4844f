//! Copies the syntax tree into the nodes that fit it best, one function at a time.

mod expressions;
mod functions;
mod operations;
mod statements;

use std::cell::OnceCell;

use bumpalo::Bump;

use super::Eval;
use super::calls::Callee;
use super::env::Encoding;
use super::layout::Layout;
use crate::lang::Overflow;
use crate::lang::microc::syntax::ast::Program;

/// The node that an expression is part of. It is built round the expression's own type, so that
/// the two are compiled as one: `if (a < b)` is a single node, and so is `x = x + 1`.
trait Parent<'a> {
    type Node;

    fn holding(self, child: impl Eval + 'a, nodes: &'a Bump) -> Self::Node;
}

pub struct Specialiser<'a> {
    program: &'a Program,
    encoding: Encoding,
    overflow: Overflow,
    layout: Layout,
    /// Keeps the nodes side by side, and frees them all at once.
    nodes: &'a Bump,
    /// In the order of `Program::functions`. Those that no call reaches stay None.
    callees: Vec<Option<&'a Callee<'a>>>,
    /// Those whose bodies are yet to be done.
    pending: Vec<&'a Callee<'a>>,
}

impl<'a> Specialiser<'a> {
    /// None if the program's variables do not fit the environment.
    pub fn new(program: &'a Program, overflow: Overflow, nodes: &'a Bump) -> Option<Self> {
        Some(Self {
            program,
            encoding: Encoding::of(program.dialect()),
            overflow,
            layout: Layout::new(program)?,
            nodes,
            callees: vec![None; program.functions.len()],
            pending: Vec::new(),
        })
    }

    /// Specialises the function at `entry`, and all that it can reach.
    pub fn run(mut self, entry: usize) -> (&'a Callee<'a>, Layout) {
        let entry = self.callee(entry);
        while let Some(callee) = self.pending.pop() {
            self.layout.enter(callee.function);
            callee.body.get_or_init(|| self.body(&callee.function.statements()));
        }
        (entry, self.layout)
    }

    fn callee(&mut self, index: usize) -> &'a Callee<'a> {
        self.callees[index].get_or_insert_with(|| {
            let (program, function) = (self.program, &self.program.functions[index]);
            let callee = &*self.nodes.alloc(Callee { program, function, body: OnceCell::new() });
            self.pending.push(callee);
            callee
        })
    }
}
