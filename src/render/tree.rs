//! A syntax tree as indented text, JSON or a Graphviz graph.

use std::io::{self, Write};

use super::json::json_text;
use crate::base::source::{Position, Source};
use crate::base::text::escaped;
use crate::base::tree::{Meaning, Node};

/// Deeper nodes show their depth as a number. Indenting them would make the output quadratic.
const MAX_INDENTED_DEPTH: usize = 50;

#[derive(Clone, Copy)]
pub enum TreeFormat {
    Text,
    Json,
    Dot,
}

/// The text can be far larger than the source, so it goes to `out` piece by piece.
pub fn write(
    out: &mut dyn Write,
    root: Node,
    source: &Source,
    format: TreeFormat,
) -> io::Result<()> {
    match format {
        TreeFormat::Text => write_text(out, root, source, &mut String::new(), 0),
        TreeFormat::Json => {
            write_json(out, root, source)?;
            writeln!(out)
        }
        TreeFormat::Dot => {
            writeln!(out, "digraph ast {{\n  ordering=out;")?;
            writeln!(out, "  node [shape=box, style=rounded, fontname=\"Helvetica\"];")?;
            writeln!(out, "  edge [arrowhead=none, fontname=\"Helvetica\", fontsize=10];")?;
            write_dot(out, root, source, &mut 0)?;
            writeln!(out, "}}")
        }
    }
}

/// The parts of a node's label: its kind, value, numeric facts, type, and what a name refers to.
pub fn caption(node: &Node, source: &Source) -> Vec<String> {
    let mut parts = vec![node.kind.to_owned()];
    if let Some(value) = &node.value {
        parts.push(escaped(value).into_owned());
    }
    for (name, number) in &node.facts {
        if let Some(number) = number {
            parts.push(format!("({} {number})", name.replace('_', " ")));
        }
    }
    if let Some(typ) = &node.typ {
        parts.push(format!(": {typ}"));
    }
    if let Some(Meaning { kind, definition }) = node.meaning {
        let line = definition.map(|span| format!(", line {}", source.line_of(span.start)));
        parts.push(format!("({}{})", kind.name(), line.unwrap_or_default()));
    }
    parts
}

fn write_text(
    out: &mut dyn Write,
    node: Node,
    source: &Source,
    margin: &mut String,
    depth: usize,
) -> io::Result<()> {
    if depth > MAX_INDENTED_DEPTH {
        write!(out, "[depth {depth}] ")?;
    }
    let role = node.role.map_or(String::new(), |role| format!("{role}: "));
    writeln!(out, "{role}{}", caption(&node, source).join(" "))?;
    let margin_length = margin.len();
    let mut children = node.children.peekable();
    while let Some(child) = children.next() {
        let (branch, below) =
            if children.peek().is_none() { ("└─ ", "   ") } else { ("├─ ", "│  ") };
        write!(out, "{margin}{branch}")?;
        if depth < MAX_INDENTED_DEPTH {
            margin.push_str(below);
        }
        write_text(out, child, source, margin, depth + 1)?;
        margin.truncate(margin_length);
    }
    Ok(())
}

fn write_json(out: &mut dyn Write, node: Node, source: &Source) -> io::Result<()> {
    write!(out, r#"{{"kind":"{}""#, node.kind)?;
    for (field, text) in
        [("value", node.value.as_deref()), ("role", node.role), ("type", node.typ.as_deref())]
    {
        if let Some(text) = text {
            write!(out, r#","{field}":{}"#, json_text(&text.into()))?;
        }
    }
    for &(field, number) in &node.facts {
        write!(out, r#","{field}":{}"#, json_text(&number.into()))?;
    }
    if let Some(Meaning { kind, definition }) = node.meaning {
        write!(out, r#","refers_to":{{"kind":"{}""#, kind.name())?;
        if let Some(Position { line, column }) = definition.map(|it| source.position(it.start)) {
            write!(out, r#","line":{line},"column":{column}"#)?;
        }
        write!(out, "}}")?;
    }
    let Position { line, column } = source.position(node.span.start);
    let end = source.position(node.span.end);
    write!(out, r#","span":{{"line":{line},"column":{column},"#)?;
    write!(out, r#""end_line":{},"end_column":{}}},"children":["#, end.line, end.column)?;
    for (index, child) in node.children.enumerate() {
        out.write_all(if index > 0 { b"," } else { b"" })?;
        write_json(out, child, source)?;
    }
    write!(out, "]}}")
}

fn write_dot(
    out: &mut dyn Write,
    node: Node,
    source: &Source,
    last_id: &mut usize,
) -> io::Result<()> {
    let id = *last_id;
    let quote = |line: &String| {
        // Graphviz refuses very long strings, and reads `&amp;` and the like as entities.
        let short: String = line.chars().take(200).collect();
        short.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
    };
    let lines: Vec<_> = caption(&node, source).iter().map(quote).collect();
    writeln!(out, "  n{id} [label=\"{}\"];", lines.join("\\n"))?;
    for child in node.children {
        *last_id += 1;
        let label = child.role.map_or(String::new(), |role| format!(" [label=\" {role}\"]"));
        writeln!(out, "  n{id} -> n{last_id}{label};")?;
        write_dot(out, child, source, last_id)?;
    }
    Ok(())
}
