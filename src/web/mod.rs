//! What the playground calls. A request and its answer are JSON, whose shapes are declared in
//! `playground/src/protocol.ts`. Every place is a pair of UTF-16 offsets, as JavaScript counts.

#[cfg(target_arch = "wasm32")]
mod bindings;
mod editing;
mod request;
mod running;
mod stages;

use serde_json::{Value, json};

use self::request::Request;
use crate::lang::{LANGUAGES, Language, RunOption};

/// Where a run's results go while it is still running, so that stopping it loses none.
pub trait Screen {
    fn print(&self, text: &str);
    fn show_picture(&self, extension: &str, bytes: &[u8]);
}

#[cfg_attr(
    not(any(test, target_arch = "wasm32")),
    expect(dead_code, reason = "only the page asks")
)]
pub fn answer(request: &Value, screen: &dyn Screen) -> Value {
    let question = request["question"].as_str().unwrap_or_default();
    let request = Request::new(request);
    match question {
        "languages" => LANGUAGES.iter().map(|&language| describe(language)).collect(),
        "analyse" => editing::analyse(&request),
        "hover" => editing::hover(&request),
        "complete" => editing::complete(&request),
        "format" => editing::format(&request),
        "fixAll" => editing::fix_all(&request),
        "tokens" => stages::tokens(&request),
        "tree" => stages::tree(&request),
        "translate" => stages::translation(&request),
        "run" => running::run(&request, screen),
        "survey" => running::survey(&request),
        "step" => running::step(&request),
        _ => Value::Null,
    }
}

fn describe(language: &dyn Language) -> Value {
    let about = language.about();
    json!({
        "name": about.name,
        "title": about.title,
        "extension": about.extension,
        "editions": language.editions().iter().map(|it| it.name).collect::<Vec<_>>(),
        "takesInput": about.takes(RunOption::Input),
        "takesArguments": about.takes(RunOption::Arguments),
        "takesRules": about.takes(RunOption::Rules),
        "steps": language.stepper().is_some(),
        "formats": language.formatter().is_some(),
        "translates": language.translator().is_some(),
    })
}

#[cfg(test)]
mod tests {
    use std::cell::RefCell;

    use super::*;
    use crate::base::stack::with_deep_stack;

    impl Screen for RefCell<String> {
        fn print(&self, text: &str) {
            self.borrow_mut().push_str(text);
        }

        fn show_picture(&self, extension: &str, _: &[u8]) {
            self.print(extension);
        }
    }

    fn ask(question: &str, code: &str, pass: &str, index: usize) -> (Value, String) {
        let request =
            json!({"question": question, "program": {"code": code, "pass": pass}, "index": index});
        with_deep_stack(|| {
            let screen = RefCell::default();
            (answer(&request, &screen), screen.take())
        })
    }

    #[test]
    fn a_step_shows_arrays_and_only_the_variables_that_are_in_scope() {
        let code = "int main() { int a[2]; { int i = 1; a[i] = 7; } print(a[1]); }";
        let slots = |index: usize| {
            let program = json!({"code": code, "extend": "all"});
            let request = json!({"question": "step", "program": program, "index": index});
            let step = with_deep_stack(|| answer(&request, &RefCell::default()));
            let slots = step["frames"][0]["slots"].as_array().unwrap().iter();
            slots.map(|it| it["value"].as_str().unwrap().to_owned()).collect::<Vec<_>>()
        };
        assert_eq!([slots(3), slots(4)], [vec!["[0, 7]", "1"], vec!["[0, 7]"]]);
    }

    #[test]
    fn a_step_shows_an_alias_and_its_original_changing_together() {
        let code = "/*😀*/ f(a) { a = 7; } main() { int x; f(x); print(x); }";
        assert_eq!(ask("run", code, "reference", 0).1, "7\n");
        assert_eq!(ask("survey", code, "reference", 0).0["depths"], json!([2, 3, 3, 3, 2, 2]));
        let step = ask("step", code, "reference", 2).0;
        assert_eq!(
            (&step["sentence"], &step["place"]),
            (&json!("a was 0, and is now 7"), &json!([14, 19]))
        );
        assert_eq!(step["frames"][0]["slots"][0]["hasChanged"], true);
        assert_eq!(step["frames"][1]["slots"][0]["note"], "alias of main's x");
        assert_eq!(
            [3, 4].map(|index| ask("step", code, "reference", index).0["output"].take()),
            ["", "7\n"]
        );
    }
}
