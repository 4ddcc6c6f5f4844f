//! Chooses the extensions that a file needs, and makes the fix that adds them to `/* microc: */`.

use super::{Remedy, Report, Verdict};
use crate::base::diagnostic::Diagnostic;
use crate::base::fix::{Edit, Fix, FixOrder, Safety};
use crate::base::options::OptionComments;
use crate::microc::features::Extensions;
use crate::microc::syntax::text::Text;

impl Verdict {
    /// Gives each report a fix: its own rewrite, or one edit that switches on all that is needed.
    pub fn choose_fixes(&mut self, text: &Text) {
        let reports = std::mem::take(&mut self.reports);
        let is_beyond_us = |report: &Report| match report.remedy {
            Remedy::MeaningOfC(extensions) => !self.can_switch_on(extensions, text),
            remedy => remedy == Remedy::Unfixable,
        };
        let is_stuck = reports.iter().any(is_beyond_us);
        let (mut needed, mut for_meaning) = (Extensions::NONE, Extensions::NONE);
        for Report { diagnostic, remedy, .. } in &reports {
            match *remedy {
                _ if !self.can_switch_on(remedy.extensions(), text) => {}
                Remedy::RewriteOrSwitch(_) if diagnostic.has_safe_fix() => {}
                Remedy::RewriteOrSwitch(it) | Remedy::SwitchOrRewrite(it) => {
                    needed = needed.and(it)
                }
                Remedy::MeaningOfC(it) => for_meaning = for_meaning.and(it),
                Remedy::Rewrite | Remedy::MentionSwitch(_) | Remedy::Unfixable => {}
            }
        }
        let needed = needed.and(for_meaning);
        let safe_switch = switch(needed, text);
        let with_fix = |report: Report| {
            let (extensions, is_obstacle) = (report.remedy.extensions(), is_beyond_us(&report));
            let diagnostic = match report.remedy {
                _ if is_obstacle => report.diagnostic,
                _ if is_stuck => without_safe_fix(report.diagnostic),
                _ if extensions != Extensions::NONE && needed.and(extensions) == needed => {
                    report.diagnostic.with_fix(safe_switch.clone())
                }
                _ => keeping_meaning(report.diagnostic, for_meaning, text),
            };
            Report { diagnostic, ..report }
        };
        self.reports = reports.into_iter().map(with_fix).collect();
    }

    /// The extensions that the reports ask for, ignoring rewrites. None if they cannot be switched
    /// on, or if no extension gives the program its intended meaning.
    pub fn wanted_extensions(&self, text: &Text) -> Option<Extensions> {
        let wanted =
            self.reports.iter().fold(Extensions::NONE, |all, it| all.and(it.remedy.extensions()));
        let is_stuck = self.reports.iter().any(|it| it.remedy == Remedy::Unfixable);
        (!is_stuck && self.can_switch_on(wanted, text)).then_some(wanted)
    }

    fn can_switch_on(&self, extensions: Extensions, text: &Text) -> bool {
        text.choice.features.edition.is_open_to_extensions()
            && text.choice.request.comments == OptionComments::Read
            && !self.would_reinterpret.iter().any(|it| extensions.contains(it))
    }
}

impl Remedy {
    fn extensions(self) -> Extensions {
        match self {
            Remedy::Rewrite | Remedy::Unfixable => Extensions::NONE,
            Remedy::RewriteOrSwitch(it) | Remedy::SwitchOrRewrite(it) => it,
            Remedy::MentionSwitch(it) | Remedy::MeaningOfC(it) => it,
        }
    }
}

/// The fix spans the whole text, so `microc fix` applies it alone and then reads the text again.
fn switch(extensions: Extensions, text: &Text) -> Fix {
    let message = format!(
        "switch on `{}`; the file is then more than the course's MicroC",
        extensions.list()
    );
    Fix::safe(message, vec![comment_edit(extensions, text)]).within(text.source.span())
}

/// Adds to the file's option comment, or writes one at the top.
fn comment_edit(extensions: Extensions, text: &Text) -> Edit {
    let list = extensions.list();
    let in_comment = text.comments.iter().find_map(|&comment| {
        let line = text.of(comment).lines().next()?;
        let options = line[2..].trim_start().strip_prefix("microc:")?.trim_start();
        let start_of = |rest: &str| comment.start + (line.len() - rest.len()) as u32;
        match options.split_once("--extend ") {
            _ if !options.starts_with("--") => None,
            Some((_, names)) => Some(Edit::insert(start_of(names), format!("{list},"))),
            None => Some(Edit::insert(start_of(options), format!("--extend {list} "))),
        }
    });
    in_comment.unwrap_or(Edit::insert(
        text.source.span().start,
        format!("/* microc: --extend {list} */\n"),
    ))
}

/// A rewrite may remove the last `#include`, so it also switches on what keeps C's meaning.
fn keeping_meaning(diagnostic: Diagnostic, extensions: Extensions, text: &Text) -> Diagnostic {
    let Some(mut fix) = diagnostic.fix.clone().filter(|_| extensions != Extensions::NONE) else {
        return diagnostic;
    };
    fix.edits.insert(0, comment_edit(extensions, text));
    fix.message += &format!("; then `{}` must be on, for C's meaning", extensions.list());
    if fix.turn == FixOrder::Last { diagnostic.fixed_by(fix) } else { diagnostic.with_fix(fix) }
}

fn without_safe_fix(diagnostic: Diagnostic) -> Diagnostic {
    match &diagnostic.fix {
        Some(fix) if fix.turn == FixOrder::Last => {
            diagnostic.without_fix().help(super::meaning_of_c::KEEP_THE_SIGN)
        }
        Some(fix) if fix.safety == Safety::Safe => diagnostic.without_fix(),
        _ => diagnostic,
    }
}
