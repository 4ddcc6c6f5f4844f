//! What the playground calls. A request and its answer are JSON, with the types in `messages.rs`.

#[cfg(target_arch = "wasm32")]
mod bindings;
mod compiled_text;
mod editing;
mod messages;
mod running;
mod stages;
mod stepping;
mod subject;

use self::messages::{Answer, Question, Request};
#[cfg(test)]
pub use self::stepping::Transcript;
use self::subject::Subject;
use crate::base::options::RunOption;
use crate::settings::{LANGUAGES, Lang};

/// Receives a run's output and pictures as they are made, so that stopping the run loses nothing.
pub trait Screen {
    fn print(&self, text: &str);
    fn show_picture(&self, extension: &str, bytes: &[u8]);
}

/// Answers one request. An error means a bug in the page, not in the user's program.
#[cfg_attr(
    not(any(test, target_arch = "wasm32")),
    expect(dead_code, reason = "only the page asks")
)]
pub fn answer(json: &str, screen: &dyn Screen) -> Result<String, Box<dyn std::error::Error>> {
    let Request { program, question } = serde_json::from_str(json)?;
    let subject = &Subject::new(&program)?;
    let answer = match question {
        Question::Languages => {
            Answer::Languages(LANGUAGES.iter().map(|&it| describe(it)).collect())
        }
        Question::Analyse => Answer::Analyse(editing::analyse(subject)),
        Question::Hover { offset } => Answer::Hover(editing::hover(subject, offset)),
        Question::Complete { offset } => Answer::Complete(editing::complete(subject, offset)),
        Question::Format => Answer::Format(editing::format(subject)),
        Question::FixAll => Answer::FixAll(editing::fix_all(subject)),
        Question::SetOptions { options } => {
            Answer::SetOptions(editing::set_options(subject, &options))
        }
        Question::Tokens => Answer::Tokens(stages::tokens(subject)),
        Question::Tree => Answer::Tree(stages::tree(subject)),
        Question::Translation => {
            Answer::Translation(stages::translation(subject).ok_or("it has no compiler")?)
        }
        Question::Run { seed } => Answer::Run(running::run(subject, seed, screen)),
        Question::Survey { depth } => Answer::Survey(stepping::survey(subject, depth)),
        Question::Step { index } => Answer::Step(stepping::step(subject, index)),
    };
    Ok(serde_json::to_string(&answer)?)
}

fn describe(language: Lang) -> messages::Language {
    // SysY gets no menus: it is an edition itself, and a program with extensions is not SysY.
    let (about, has_variants) = (language.about(), !language.is_sysy());
    messages::Language {
        name: about.name,
        title: about.title,
        extension: about.extension,
        editions: language.editions().iter().map(|it| it.0).filter(|_| has_variants).collect(),
        extensions: if has_variants { language.extensions() } else { Vec::new() },
        takes_input: about.takes(RunOption::Input),
        takes_arguments: about.takes(RunOption::Arguments),
        takes_rules: about.takes(RunOption::Rules),
        formats: language.formatter().is_some(),
        translates: language.translator().is_some(),
    }
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use super::*;
    use crate::base::host::Host;
    use crate::base::options::{Engine, Options};
    use crate::base::source::Source;
    use crate::base::stack::with_deep_stack;

    fn request(code: &str, pass: &str, question: Value) -> String {
        let program = json!({"lang": "microc", "code": code, "edition": "", "extend": "all",
            "pass": pass, "scope": "static", "args": "", "stdin": ""});
        json!({"program": program, "question": question}).to_string()
    }

    fn step(code: &str, pass: &str, index: usize) -> Value {
        let request = request(code, pass, json!({"kind": "step", "index": index}));
        let json = with_deep_stack(|| answer(&request, &Transcript::default()).unwrap());
        serde_json::from_str::<Value>(&json).unwrap()["answer"].take()
    }

    #[test]
    fn a_misspelt_field_or_choice_is_refused() {
        let good = request("main() { }", "value", json!({"kind": "hover", "offset": 0}));
        for (right, wrong) in [("stdin", "stdim"), ("offset", "ofset"), ("static", "statik")] {
            let error = answer(&good.replace(right, wrong), &Transcript::default()).unwrap_err();
            assert!(error.to_string().contains(wrong), "{error}");
        }
    }

    #[test]
    fn a_step_shows_arrays_and_only_the_variables_that_are_in_scope() {
        let code = "int main() { int a[2]; { int i = 1; a[i] = 7; } print(a[1]); }";
        let [inside, after] = [3, 4].map(|it| step(code, "value", it)["frames"][0]["slots"].take());
        let cells =
            json!([{"value": "0", "hasChanged": false}, {"value": "7", "hasChanged": true}]);
        assert_eq!((&inside[0]["cells"], &inside[1]["name"]), (&cells, &json!("i")));
        assert_eq!(after.as_array().unwrap().len(), 1);
    }

    #[test]
    fn a_step_shows_an_alias_and_its_original_changing_together() {
        let code = "/*😀*/ f(a) { a = 7; } main() { int x; f(x); print(x); }";
        let changed = step(code, "reference", 2);
        assert_eq!(
            (&changed["sentence"], &changed["place"]),
            (&json!("a was 0, and is now 7"), &json!([14, 19]))
        );
        assert_eq!(changed["frames"][0]["slots"][0]["cells"][0]["hasChanged"], true);
        assert_eq!(changed["frames"][1]["slots"][0]["note"], "alias of main's x");
        assert_eq!([3, 4].map(|it| step(code, "reference", it)["output"].take()), ["", "7\n"]);
    }

    #[test]
    fn the_page_shows_the_steps_of_the_trace() {
        for (lang, code) in [
            ("intex", "(intex 0 (* (+ 1 2) (- 9 4)))"),
            ("til", "var x; x := 1; for i := 1 to 2 do var x; if i < 2 then x := i; end end"),
            (
                "fasto",
                "fun int f(int x) = let x = x + 1 in x fun int main() = reduce(op +, 0, map(f, {1, 2}))",
            ),
            ("mx", "func f(m) = m * 2; a = f([1, 2; 3, 4]); if (a[0, 0] > 1) a = 0;"),
        ] {
            let Some(language) = Lang::named(lang) else { continue };
            let (mut output, mut log) = (Vec::new(), Vec::new());
            with_deep_stack(|| {
                let mut host = Host::new(&mut output, Default::default());
                host.log_to(&mut log);
                let options = Options { engine: Engine::Trace, ..Options::default() };
                language.run(&Source::new("", code), &options, &mut host).unwrap();
            });
            let trace = String::from_utf8(log).unwrap();
            assert!(trace.lines().count() >= 4, "{trace}");
            for (index, line) in trace.lines().chain([""]).enumerate() {
                let request = request(code, "value", json!({"kind": "step", "index": index}))
                    .replace("microc", lang);
                let json = with_deep_stack(|| answer(&request, &Transcript::default()).unwrap());
                let step = serde_json::from_str::<Value>(&json).unwrap()["answer"].take();
                let told = line.trim_start_matches("line 1: ").trim_start_matches("| ");
                assert_eq!(step["sentence"].as_str().unwrap_or_default(), told);
            }
        }
    }

    #[test]
    fn a_change_far_into_an_array_is_shown_and_an_error_shows_no_finished_call() {
        let slot =
            &step("int main() { int a[999]; a[700] = 7; }", "value", 2)["frames"][0]["slots"][0];
        assert_eq!((&slot["lastIndex"], &slot["cells"][128]["value"]), (&json!(700), &json!("7")));
        let code = "zero(n) { return 0; } main() { print(10 / zero(4)); }";
        assert_eq!(
            [2, 3].map(|it| step(code, "value", it)["frames"].as_array().unwrap().len()),
            [2, 1]
        );
    }
}
