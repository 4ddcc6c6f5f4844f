//! One slip of the finger, and its message.

use crate::base::codes;
use crate::base::diagnostic::Diagnostic;
use crate::base::fix::{Edit, Fix};
use crate::base::source::{Source, Span};
use crate::base::text::quoted;

pub struct Slip {
    pub kind: SlipKind,
    pub edit: Edit,
    /// On the scale of `layout::oddities`.
    pub unlikeliness: usize,
}

/// Each holds the text that was meant.
#[derive(Clone, Copy)]
pub enum SlipKind {
    Dropped(&'static str),
    Extra,
    Mistyped(&'static str),
    Misspelt(&'static str),
}

impl Slip {
    pub fn fix(&self, source: &Source) -> Fix {
        let message = match self.kind {
            SlipKind::Dropped(meant) => format!("add `{meant}`"),
            SlipKind::Extra => format!("remove the {}", quoted(source.slice(self.edit.span))),
            SlipKind::Mistyped(meant) => format!("write `{meant}` instead"),
            SlipKind::Misspelt(meant) => format!("did you mean `{meant}`?"),
        };
        Fix::guess(message, self.edit.clone())
    }

    pub fn deletes_terminator(&self, source: &Source) -> bool {
        matches!(self.kind, SlipKind::Extra) && source.slice(self.edit.span) == ";"
    }

    pub fn error(&self, source: &Source) -> Diagnostic {
        let (span, fix) = (self.edit.span, self.fix(source));
        let found = quoted(source.slice(span));
        let error = |code, message: String| Diagnostic::error(code, message);
        match self.kind {
            SlipKind::Dropped(meant) => {
                let code = match meant {
                    ";" => codes::MISSING_SEMICOLON,
                    ")" | "]" => codes::UNCLOSED_BRACKET,
                    "}" | "end" => codes::UNCLOSED_BLOCK,
                    _ => codes::SYNTAX_ERROR,
                };
                let place = Span::new(span.start, span.start);
                error(code, format!("missing `{meant}`"))
                    .label(place, format!("add `{meant}` here"))
                    .with_fix(fix)
            }
            SlipKind::Extra => error(codes::SYNTAX_ERROR, format!("this {found} is one too many"))
                .at(span)
                .fixed_by(fix),
            SlipKind::Mistyped(meant) => {
                error(codes::SYNTAX_ERROR, format!("expected `{meant}`, found {found}"))
                    .at(span)
                    .fixed_by(fix)
            }
            SlipKind::Misspelt(_) => error(
                codes::MISSPELT_KEYWORD,
                format!("{found} is not the keyword that belongs here"),
            )
            .at(span)
            .fixed_by(fix),
        }
    }
}
