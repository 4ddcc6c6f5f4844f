//! `microc difftest` finds each of a set of classic mistakes, and shrinks it to a few lines.
//!
//! This binary is its own flawed implementation: with `FLAW=name` it runs its standard input.

#[path = "../common/mod.rs"]
mod common;
mod flawed;

use std::process::ExitCode;

use common::Folder;
use flawed::FLAWS;
use libtest_mimic::{Arguments, Trial};

fn main() -> ExitCode {
    if let Ok(name) = std::env::var("FLAW") {
        let flaw = FLAWS.into_iter().find(|flaw| format!("{flaw:?}") == name);
        flawed::run(&std::io::read_to_string(std::io::stdin()).unwrap(), flaw);
        return ExitCode::SUCCESS;
    }
    let trial = |name: String, test: fn(&str)| {
        let trial = Trial::test(name.clone(), move || {
            test(&name);
            Ok(())
        });
        trial.with_ignored_flag(!cfg!(unix))
    };
    let trials = FLAWS.iter().map(|flaw| trial(format!("{flaw:?}"), is_found));
    let control = trial("NoFlaw".into(), |name| {
        difftest(name, "--cases 40").reports(0, &["40 cases agreed"])
    });
    libtest_mimic::run(&Arguments::from_args(), trials.chain([control]).collect()).exit_code()
}

fn difftest(flaw: &str, options: &str) -> common::Ran {
    let this = std::env::current_exe().unwrap().display().to_string();
    Folder::new().shell(&format!("microc difftest {options} --with 'FLAW={flaw} \"{this}\"'"))
}

fn is_found(flaw: &str) {
    let ran = difftest(flaw, "");
    ran.reports(1, &["Shrunk from"]);
    let summary = ran.stdout.lines().find(|line| line.starts_with("Shrunk")).unwrap();
    let numbers: Vec<usize> = summary.split([' ', ',']).filter_map(|it| it.parse().ok()).collect();
    assert!(matches!(numbers[..], [_, ..=15, ..=1000]), "{}", ran.stdout);
}
