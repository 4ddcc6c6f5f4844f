//! The nodes for statements.

use super::env::{Env, Variable};
use super::expressions::{Assign, Binary};
use super::operators::Add;
use super::{Eval, Exec, Unwind};
use crate::base::source::Span;

pub type AnyStmt<'a> = &'a (dyn Exec + 'a);

/// A list of statements. Lowering has already flattened nested blocks.
pub type Block<'a> = &'a [AnyStmt<'a>];

#[inline(always)]
pub fn exec_all(block: Block, env: &mut Env) -> Result<(), Unwind> {
    for stmt in block {
        stmt.exec(env)?;
    }
    Ok(())
}

pub struct Several<'a>(pub Block<'a>);

impl Exec for Several<'_> {
    fn exec(&self, env: &mut Env) -> Result<(), Unwind> {
        exec_all(self.0, env)
    }
}

/// An expression statement.
pub struct Effect<E>(pub E);

impl<E: Eval> Exec for Effect<E> {
    fn exec(&self, env: &mut Env) -> Result<(), Unwind> {
        self.0.eval(env)?;
        Ok(())
    }
}

pub struct Return<E>(pub E);

impl<E: Eval> Exec for Return<E> {
    fn exec(&self, env: &mut Env) -> Result<(), Unwind> {
        Err(Unwind::Return(self.0.eval(env)?))
    }
}

pub struct Break;

impl Exec for Break {
    fn exec(&self, _: &mut Env) -> Result<(), Unwind> {
        Err(Unwind::Break)
    }
}

pub struct Continue;

impl Exec for Continue {
    fn exec(&self, _: &mut Env) -> Result<(), Unwind> {
        Err(Unwind::Continue)
    }
}

/// A loop's body. It catches `continue`, so that the loop's step, which follows it, still runs.
pub struct Turn<'a>(pub Block<'a>);

impl Exec for Turn<'_> {
    fn exec(&self, env: &mut Env) -> Result<(), Unwind> {
        match exec_all(self.0, env) {
            Err(Unwind::Continue) => Ok(()),
            other => other,
        }
    }
}

/// Each branch is at most one node, so running it is a tail call and needs no stack frame.
pub struct If<'a, C> {
    pub condition: C,
    pub then: Option<AnyStmt<'a>>,
    pub otherwise: Option<AnyStmt<'a>>,
}

impl<C: Eval> Exec for If<'_, C> {
    fn exec(&self, env: &mut Env) -> Result<(), Unwind> {
        match (self.condition.eval(env)? != 0, self.then, self.otherwise) {
            (true, Some(side), _) | (false, _, Some(side)) => side.exec(env),
            _ => Ok(()),
        }
    }
}

/// A step such as `i = i + 1`, which ends each iteration of most loops.
pub type Increment = Assign<Binary<Add, Variable, Variable>>;

pub struct Loop<'a, C> {
    pub condition: C,
    pub body: Block<'a>,
    pub increment: Option<Increment>,
    pub span: Span,
}

impl<C: Eval> Exec for Loop<'_, C> {
    fn exec(&self, env: &mut Env) -> Result<(), Unwind> {
        while self.condition.eval(env)? != 0 {
            env.meter.step(self.span)?;
            match exec_all(self.body, env) {
                Ok(()) | Err(Unwind::Continue) => {}
                Err(Unwind::Break) => break,
                other => return other,
            }
            if let Some(increment) = &self.increment {
                increment.eval(env)?;
            }
        }
        Ok(())
    }
}
