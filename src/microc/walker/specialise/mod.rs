//! Copies the lowered tree into the nodes that fit it best, one function at a time.

mod cells;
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

use crate::microc::lowered::Program;

/// Builds the node that contains an expression. That node is generic over the child's type, so Rust
/// compiles the two as one: `if (a < b)` is a single node, and so is `x = x + 1`.
trait Parent<'a> {
    type Node;

    fn holding(self, child: impl Eval + 'a, nodes: &'a Bump) -> Self::Node;
}

pub struct Specialiser<'a> {
    program: &'a Program<'a>,
    encoding: Encoding,
    layout: Layout,
    /// Keeps the nodes side by side, and frees them all at once.
    nodes: &'a Bump,
    /// In the order of `Program::functions`.
    callees: &'a [Callee<'a>],
}

impl<'a> Specialiser<'a> {
    /// None if the program's variables do not fit the environment.
    pub fn new(program: &'a Program<'a>, nodes: &'a Bump) -> Option<Self> {
        let callee = |function| Callee { program: program.source, function, body: OnceCell::new() };
        Some(Self {
            program,
            encoding: Encoding::of(program.source.dialect()),
            layout: Layout::new(program)?,
            nodes,
            callees: nodes.alloc_slice_fill_iter(program.functions.iter().map(callee)),
        })
    }

    /// Specialises every function, and gives the entry function and the layout of the variables.
    pub fn run(mut self) -> (&'a Callee<'a>, Layout) {
        for callee in self.callees {
            callee.body.get_or_init(|| self.body(&callee.function.body));
        }
        (&self.callees[0], self.layout)
    }
}
