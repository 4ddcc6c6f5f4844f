//! PostFix programs, and how they are written.

use std::fmt;
use std::rc::Rc;

use crate::base::operators::{Arithmetic, Comparison};
use crate::base::sexp::Header;
use crate::base::source::Span;

pub struct Program {
    pub header: Header,
    pub commands: Sequence,
    pub span: Span,
}

pub type Sequence = Rc<[Command]>;

pub struct Command {
    pub kind: CommandKind,
    pub span: Span,
}

pub enum CommandKind {
    Integer(i64),
    Sequence(Sequence),
    Operation(Operation),
    /// Stands for text that is not a valid command.
    Invalid,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Operation {
    Arithmetic(Arithmetic),
    Compare(Comparison),
    Pop,
    Swap,
    Sel,
    Nget,
    Exec,
}

pub const OPERATIONS: [(&str, Operation); 13] = [
    ("add", Operation::Arithmetic(Arithmetic::Add)),
    ("sub", Operation::Arithmetic(Arithmetic::Sub)),
    ("mul", Operation::Arithmetic(Arithmetic::Mul)),
    ("div", Operation::Arithmetic(Arithmetic::Div)),
    ("rem", Operation::Arithmetic(Arithmetic::Rem)),
    ("lt", Operation::Compare(Comparison::Less)),
    ("gt", Operation::Compare(Comparison::Greater)),
    ("eq", Operation::Compare(Comparison::Equal)),
    ("pop", Operation::Pop),
    ("swap", Operation::Swap),
    ("sel", Operation::Sel),
    ("nget", Operation::Nget),
    ("exec", Operation::Exec),
];

impl Operation {
    pub fn name(self) -> &'static str {
        OPERATIONS.iter().find(|(_, operation)| *operation == self).map_or("", |(name, _)| name)
    }

    /// How many values the operation takes from the stack.
    pub fn operands(self) -> usize {
        match self {
            Self::Pop | Self::Nget | Self::Exec => 1,
            Self::Arithmetic(_) | Self::Compare(_) | Self::Swap => 2,
            Self::Sel => 3,
        }
    }
}

/// A long sequence is cut short, and a nested sequence is shown as `(...)`.
impl fmt::Display for CommandKind {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        const MAX_SHOWN: usize = 6;
        match self {
            Self::Integer(number) => write!(formatter, "{number}"),
            Self::Invalid => formatter.write_str("?"),
            Self::Operation(operation) => formatter.write_str(operation.name()),
            Self::Sequence(commands) => {
                let show = |command: &Command| match &command.kind {
                    Self::Sequence(_) => "(...)".to_owned(),
                    other => other.to_string(),
                };
                let mut shown: Vec<_> = commands.iter().take(MAX_SHOWN).map(show).collect();
                shown.extend((commands.len() > MAX_SHOWN).then(|| "...".to_owned()));
                write!(formatter, "({})", shown.join(" "))
            }
        }
    }
}
