//! `microc difftest` finds each of a set of mistakes, and shrinks it to a few lines.
//!
//! This binary is its own flawed implementation: with `FLAW=names` it runs its standard input.

mod classic;
#[path = "../common/mod.rs"]
mod common;
mod fasto;
mod sysy;
mod sysy_grammar;
mod typed;

use std::process::ExitCode;

use common::{Folder, Ran};
use libtest_mimic::{Arguments, Trial};

fn main() -> ExitCode {
    if let Ok(names) = std::env::var("FLAW") {
        return be_flawed(&names, &std::env::args().nth(1).unwrap());
    }
    let mut trials = Vec::new();
    let mut add = |name: String, test: fn(&str)| {
        let trial = Trial::test(name.clone(), move || {
            test(&name);
            Ok(())
        });
        trials.push(trial.with_ignored_flag(!cfg!(unix)));
    };
    for flaw in classic::FLAWS {
        add(format!("{flaw:?}"), |name| is_shrunk(name, &classic_difftest(name, "")));
    }
    for flaw in typed::FLAWS {
        add(format!("{flaw:?}"), |name| {
            is_shrunk(
                name,
                &typed_difftest(name, if name.contains("Stray") { "" } else { "--cases 45" }),
            );
        });
    }
    for flaw in fasto::FLAWS {
        add(format!("{flaw:?}"), |name| {
            let ran = fasto_difftest(name, "--cases 40");
            match name {
                "NotBindsTightest" | "NotBindsLoosest" => {
                    ran.reports(0, &["40 cases agreed"]);
                    assert_eq!(ran.stdout.matches("its `not` binds").count(), 1, "{ran:?}");
                }
                _ => is_shrunk_in_few_runs(&ran),
            }
        });
        // The survey finds most of them, so random programs must also show that they can.
        add(format!("{flaw:?}AtRandom"), |name| {
            is_found_at_random(name.trim_end_matches("AtRandom"));
        });
    }
    for flaw in sysy::FLAWS {
        add(format!("{flaw:?}"), |name| is_shrunk(name, &sysy_difftest(name, "")));
    }
    add("NoFlawInSysY".into(), |name| {
        let ran = sysy_difftest(name, "--cases 30");
        ran.reports(0, &["30 cases agreed"]);
        assert!(!ran.stdout.contains("no tiny program"), "{ran:?}");
    });
    add("StrictSysY".into(), |_| sysy_grammar::refuses_what_only_c_has());
    add("NoFlawInFasto".into(), |name| {
        fasto_difftest(name, "--cases 40").reports(0, &["40 cases agreed"]);
    });
    add("NoFlaw".into(), |name| {
        classic_difftest(name, "--cases 30").reports(0, &["classic MicroC", "30 cases agreed"]);
        typed_difftest(name, "--cases 10").reports(0, &["edition 2018", "40 cases agreed"]);
    });
    add("KeepGoing".into(), |_| {
        let flaws =
            "GeneratorMixesUpLessOrEqual,ScannerRefusesCarriageReturn,CheckerAllowsCodeAfterReturn";
        let ran = typed_difftest(flaws, "--keep-going --cases 16");
        ran.reports(1, &["3 findings", "--without le,crlf", ".err file"]);
    });
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

fn be_flawed(names: &str, mode: &str) -> ExitCode {
    let is_named = |name: String| names.split(',').any(|it| it == name);
    if mode.ends_with(".fo") {
        let flaw = fasto::FLAWS.into_iter().find(|it| is_named(format!("{it:?}")));
        fasto::run(&std::fs::read_to_string(mode).unwrap(), flaw);
        return ExitCode::SUCCESS;
    }
    if mode.ends_with(".sy") {
        return sysy::run(mode, sysy::FLAWS.into_iter().find(|it| is_named(format!("{it:?}"))));
    }
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    if mode == "classic" {
        classic::run(&text, classic::FLAWS.into_iter().find(|it| is_named(format!("{it:?}"))));
        return ExitCode::SUCCESS;
    }
    let flaws: Vec<_> = typed::FLAWS.into_iter().filter(|it| is_named(format!("{it:?}"))).collect();
    typed::compile(&text, &flaws, mode == "run")
}

fn command(flaws: &str, mode: &str) -> String {
    format!("'FLAW={flaws} \"{}\" {mode}'", std::env::current_exe().unwrap().display())
}

fn classic_difftest(flaw: &str, options: &str) -> Ran {
    Folder::new().shell(&format!("microc difftest {options} --with {}", command(flaw, "classic")))
}

fn sysy_difftest(flaw: &str, options: &str) -> Ran {
    let with = command(flaw, "{}");
    Folder::new().shell(&format!("microc difftest --edition sysy {options} --with {with}"))
}

fn typed_difftest(flaws: &str, options: &str) -> Ran {
    let (with, check_with) = (command(flaws, "run"), command(flaws, "check"));
    Folder::new()
        .shell(&format!("microc difftest {options} --with {with} --check-with {check_with}"))
}

/// The compiler refuses just the feature that its flaw is about, or else the program shown is short.
fn is_shrunk(flaw: &str, ran: &Ran) {
    ran.reports(1, &["agreed"]);
    let lacking = match flaw {
        "ScannerRefusesUnderscore" => Some("odd-names"),
        "ParserNeedsForToStart" => Some("empty-for-clause"),
        "ParserRefusesEmptyBlock" => Some("empty-block"),
        _ => None,
    };
    let said = ran.stdout.lines().find_map(|line| line.trim().strip_prefix("It lacks: "));
    assert_eq!(said, lacking, "{}", ran.stdout);
    if lacking.is_some() {
        return;
    }
    let (_, shown) = ran.stdout.split_once("Found a difference").expect(&ran.stdout);
    let lines = shown
        .lines()
        .skip(2)
        .take_while(|it| !it.starts_with("expected") && !it.starts_with("the rule"));
    assert!(lines.count() <= 16, "{}", ran.stdout);
}

fn fasto_difftest(flaw: &str, options: &str) -> Ran {
    let with = command(flaw, "{}");
    Folder::new().shell(&format!("microc difftest --lang fasto {options} --with {with}"))
}

fn is_shrunk_in_few_runs(ran: &Ran) {
    ran.reports(1, &["Found a difference"]);
    let (_, shown) = ran.stdout.split_once("Found a difference").unwrap();
    let program: Vec<_> = shown.lines().skip(2).take_while(|it| !it.is_empty()).collect();
    assert!(program.len() <= 2 && program.concat().len() <= 140, "{}", ran.stdout);
    if let Some((before, _)) = shown.split_once(" runs of the command") {
        let runs: usize = before.rsplit(' ').next().unwrap().parse().unwrap();
        assert!(runs <= 60, "{}", ran.stdout);
    }
}

fn is_found_at_random(flaw: &str) {
    let differs = |seed| {
        let script = format!(
            "microc generate --lang fasto --seed {seed} --input a.in > a.fo; microc test --edition 2023 --bless a.fo > log
             microc test --with {} a.fo",
            command(flaw, "{}")
        );
        Folder::new().shell(&script).stdout.contains("0 passed, 1 failed")
    };
    assert!((1..=40).any(differs));
}
