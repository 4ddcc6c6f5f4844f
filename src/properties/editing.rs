//! Properties of the queries that an editor makes, such as hover, rename and completion.

use super::{assert_inside, language_for, language_named};
use crate::base::load::load_source;
use crate::base::source::Span;
use crate::base::stack::with_deep_stack;
use crate::ide::Document;

/// With the cursor `tail` bytes from the end, no query panics or gives a span outside the text.
pub fn answers_everything(language: &str, bytes: &[u8], tail: usize) {
    let Ok(source) = load_source("input", bytes) else { return };
    with_deep_stack(|| {
        let text = source.text();
        let cursor = text.floor_char_boundary(text.len().saturating_sub(tail)) as u32;
        let document = Document::new(language_for(language, &source), text.to_owned());
        let mut spans = Vec::new();
        spans.extend(
            document.diagnostics().iter().flat_map(|it| &it.labels).map(|label| label.span),
        );
        spans.extend(document.hover(cursor).map(|hover| hover.span));
        spans.extend(document.symbol_at(cursor).into_iter().flat_map(|(it, _)| it.occurrences()));
        spans.extend(document.outline().iter().flat_map(|item| [item.name, item.whole]));
        spans.extend(document.formatting().map(|edit| edit.span));
        spans.extend(document.rename(cursor, "fresh").iter().flatten().map(|edit| edit.span));
        let fixes = document.fixes(Span::new(cursor, cursor)).into_iter().map(|(_, fix)| fix);
        for fix in fixes.chain(document.all_safe_fixes()) {
            let edits = fix.ordered_edits();
            assert!(
                edits.is_sorted_by(|a, b| a.span.end <= b.span.start),
                "edits overlap in {text}"
            );
            spans.extend(edits.iter().map(|edit| edit.span));
        }
        let colours = document.colours();
        assert!(colours.is_sorted_by(|a, b| a.0.end <= b.0.start), "colours overlap in {text}");
        spans.extend(colours.iter().map(|&(span, _)| span));
        spans.into_iter().for_each(|span| assert_inside(span, &source));

        assert!(document.completions(cursor).iter().all(|it| !it.word.is_empty()));
        if let Some(signature) = document.signature(cursor) {
            assert!(signature.parameters.into_iter().all(|it| signature.header.get(it).is_some()));
        }
    });
}

#[cfg(test)]
mod tests {
    use super::super::{run, texts};
    use super::*;
    use crate::base::fix::Fix;
    use crate::base::options::Options;
    use crate::base::random::Random;
    use crate::base::source::Source;
    use crate::settings::LANGUAGES;

    #[test]
    fn every_query_is_answered_as_a_program_is_typed() {
        for &language in LANGUAGES {
            let mut samples = texts::samples(language);
            samples.retain(|it| (30..250).contains(&it.text().len()));
            for sample in samples.iter().step_by(samples.len().div_ceil(3)) {
                for (end, _) in sample.text().char_indices().step_by(2) {
                    answers_everything(language.about().name, &sample.text().as_bytes()[..end], 0);
                }
            }
        }
    }

    #[test]
    fn a_rename_that_is_allowed_keeps_the_output() {
        let (mut allowed, mut refused) = (0, 0);
        let random = &mut Random::new(1);
        for &language in LANGUAGES {
            for sample in texts::samples(language).iter().filter(|it| it.text().len() < 1000) {
                let options = Options { seed: Some(1), ..Options::default() };
                let outcome = |source: &Source| {
                    with_deep_stack(|| {
                        let (output, result) = run(language, source, &options);
                        (output, result.ok())
                    })
                };
                let document = Document::new(language, sample.text().to_owned());
                if document.analysis().diagnostics.has_errors() {
                    continue;
                }
                let symbols: Vec<_> = document.analysis().symbols.iter().collect();
                // Renaming to another symbol's name is likeliest to change what a use means.
                let Some((target, other)) = random.pick(&symbols).zip(random.pick(&symbols)) else {
                    continue;
                };
                let Some(definition) = target.definition else { continue };
                for name in [other.name.as_str(), "fresh"] {
                    let Ok(edits) = document.rename(definition.start, name) else {
                        refused += 1;
                        continue;
                    };
                    allowed += 1;
                    let renamed = Source::new("", Fix::safe("", edits).applied_to(sample));
                    assert_eq!(outcome(sample), outcome(&renamed), "{}", renamed.text());
                }
            }
        }
        assert!(allowed > 50 && refused > 20, "{allowed} allowed, {refused} refused");
    }

    #[test]
    fn a_global_that_may_still_be_a_built_in_is_not_renamed() {
        let is_allowed = |text: &str, name: &str, new_name: &str| {
            let document = Document::new(language_named("mx"), text.to_owned());
            document.rename(text.find(name).unwrap() as u32, new_name).is_ok()
        };
        assert!(!is_allowed("print(pi); pi = 3;", "pi", "fresh"));
        assert!(!is_allowed("pi += 1;", "pi", "fresh"));
        assert!(!is_allowed("f = cos; cos = 1; print(f(0));", "cos", "fresh"));
        assert!(!is_allowed("if (false) x = 3; print(x);", "x", "pi"));
        assert!(is_allowed("sum = 0; sum += 1; print(sum);", "sum", "fresh"));
        assert!(is_allowed("x = 3; print(x);", "x", "pi"));
    }

    #[test]
    fn every_built_in_that_a_program_uses_has_help() {
        for &language in LANGUAGES {
            for sample in texts::samples(language) {
                let document = Document::new(language, sample.text().to_owned());
                for builtin in
                    document.analysis().symbols.iter().filter(|it| it.definition.is_none())
                {
                    assert!(document.hover(builtin.uses[0].start).is_some(), "{}", builtin.name);
                }
            }
        }
    }
}
