//! What a trace shows: the whole expression, with one more part replaced by its value at each step.

use super::check::Checked;
use super::interpreter;
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::operators::Rounding;
use crate::base::source::Span;
use crate::base::watcher::{Watcher, brief};

pub fn run(
    checked: &Checked,
    arguments: &[i64],
    rounding: Rounding,
    host: &mut Host,
    mut watcher: Watcher,
) -> Result<(), Fault> {
    let (body, source) = (checked.program().body.span, watcher.source);
    checked.program().header.admit(arguments)?;
    watcher.open("Arguments", None);
    for (value, index) in arguments.iter().zip(1..) {
        watcher.declare(&format!("$ {index}"), Some(value.to_string().into()));
    }
    watcher.step(body, &watcher.text(body), host)?;
    // The outermost subexpressions evaluated so far, with their values, in source order.
    let mut known: Vec<(Span, i64)> = Vec::new();
    interpreter::run(checked, arguments, rounding, host, &mut |expr, value, host| {
        while known.pop_if(|part| expr.span.contains(part.0)).is_some() {}
        known.push((expr.span, value));
        let mut copied = body.start;
        let replaced = known.iter().map(|&(span, value)| {
            let before = Span::new(std::mem::replace(&mut copied, span.end), span.start);
            watcher.text(before) + &value.to_string()
        });
        let rest = brief([source.slice(Span::new(expr.span.end, body.end))]);
        let sentence = format!("= {}", brief(replaced.chain([rest])));
        watcher.step(expr.span, &sentence, host)
    })
}
