//! The compiler from Intex to PostFix.

use super::ast::{Expr, ExprKind};
use super::{check, parser};
use crate::base::diagnostic::Diagnostics;
use crate::base::source::Source;
use crate::languages::postfix::{CommandKind, Operation};

/// Returns the PostFix program as one line of text, ending in a newline.
pub fn translate(source: &Source) -> Result<String, Diagnostics> {
    let program = check::check(parser::parse(source))?;
    let program = program.program();
    let mut commands = Vec::new();
    compile(&program.body, 0, &mut commands);
    let commands: String = commands.iter().map(|command| format!(" {command}")).collect();
    Ok(format!("(postfix {}{commands})\n", program.header.arguments))
}

/// `depth` is the number of values on the stack above the arguments.
fn compile(expr: &Expr, depth: i64, commands: &mut Vec<CommandKind>) {
    match &expr.kind {
        ExprKind::Invalid => unreachable!("a tree with a syntax error is never checked"),
        ExprKind::Literal(number) => commands.push(CommandKind::Integer(*number)),
        ExprKind::Argument(index) => commands
            .extend([CommandKind::Integer(index + depth), CommandKind::Operation(Operation::Nget)]),
        ExprKind::Application(application) => {
            compile(&application.left, depth, commands);
            compile(&application.right, depth + 1, commands);
            commands.push(CommandKind::Operation(Operation::Arithmetic(application.op)));
        }
    }
}
