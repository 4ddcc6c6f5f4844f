//! Fixes and formatting, as edits to the text.

use super::{Document, fixing};
use crate::base::diagnostic::Diagnostic;
use crate::base::fix::{Edit, Fix, Safety};
use crate::base::source::Span;

impl Document {
    /// The fixable diagnostics that touch `selection`. An empty selection means its whole line.
    pub fn fixes(&self, selection: Span) -> Vec<(&Diagnostic, &Fix)> {
        let line = self.source.line_span(self.source.line_of(selection.start));
        let reach = if selection.is_empty() { line } else { selection };
        let touches = |span: Span| span.start <= reach.end && reach.start <= span.end;
        let mut near = self.diagnostics();
        near.retain(|it| it.labels.is_empty() || it.labels.iter().any(|label| touches(label.span)));
        near.into_iter().filter_map(|it| Some((it, it.fix.as_ref()?))).collect()
    }

    /// What `microc fix` would do.
    pub fn all_safe_fixes(&self) -> Option<&Fix> {
        let fix_all = || {
            self.analysis().diagnostics.iter().find(|it| it.has_safe_fix())?;
            let fixed = fixing::fix(self.language, &self.source, Safety::Safe).source;
            Some(Fix::safe("make all the safe fixes", vec![self.edit_into(fixed.text())?]))
        };
        self.all_safe_fixes.get_or_init(fix_all).as_ref()
    }

    /// None where nothing would change, or the text has a syntax error.
    pub fn formatting(&self) -> Option<Edit> {
        self.edit_into(&self.language.formatter()?.format(&self.source).ok()?)
    }

    /// One edit that turns the text into `new`. It leaves out the unchanged first and last lines.
    fn edit_into(&self, new: &str) -> Option<Edit> {
        fn shared<'a>(
            old: impl Iterator<Item = &'a str>,
            new: impl Iterator<Item = &'a str>,
        ) -> usize {
            old.zip(new).take_while(|(a, b)| a == b).map(|(line, _)| line.len()).sum()
        }
        let old = self.source.text();
        let start = shared(old.split_inclusive('\n'), new.split_inclusive('\n'));
        let tail = shared(
            old[start..].split_inclusive('\n').rev(),
            new[start..].split_inclusive('\n').rev(),
        );
        let span = Span::new(start as u32, (old.len() - tail) as u32);
        (old != new).then(|| Edit::replace(span, &new[start..new.len() - tail]))
    }
}
