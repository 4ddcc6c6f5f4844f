//! `test` and `difftest` share one judge: a bug is never a rejection or a gap, and advice is narrow.

use crate::common::{Folder, Ran};

const TIDY: &str = "--edition 2018 --without tabs,crlf,no-spaces,odd-names,odd-literals";

fn difftest(script: &str, options: &str) -> (Ran, Folder) {
    let folder = Folder::new().with("mine.sh", script);
    let options = if options.is_empty() { "--cases 6" } else { options };
    (folder.shell(&format!("microc difftest --with 'sh mine.sh {{}}' {TIDY} {options}")), folder)
}

fn rejection_test() -> Folder {
    Folder::new().with("t/bad.mc", "int main() { wrong; return 0; }").with("t/bad.err", "")
}

#[test]
fn a_junk_status_is_said_once_and_is_no_finding() {
    for junk in ["$(wc -c < $1)", "1"] {
        let (ran, folder) = difftest(&format!("microc $1 || exit 1; exit {junk}"), "");
        ran.reports(0, &["6 cases agreed"]);
        assert_eq!(ran.stdout.matches("only output was compared").count(), 1);
        assert!(!folder.path("difftest-failures").exists());
    }
}

#[test]
fn what_a_compiler_lacks_is_shown_with_its_words_and_is_not_saved() {
    let script =
        r"grep -q '||' $1 && { printf '\033[31mno or here\033[0m\n' >&2; exit 1; }; microc $1";
    let (ran, folder) = difftest(script, "");
    ran.reports(1, &["It lacks: or\n    or: no or here\n", "add `--without or`"]);
    assert!(!folder.path("difftest-failures").exists());
}

#[test]
fn code_that_llvm_refuses_is_neither_a_rejection_nor_a_gap() {
    let script = r"grep -qE 'wrong|while' $1 || exec microc $1
        printf 'Instruction does not dominate all uses!\nlli: input module is broken!\n' >&2; exit 1";
    let ran = difftest(script, "").0;
    ran.reports(1, &["It gets `while` wrong: invalid code", "does not dominate"]);
    assert!(!ran.stdout.contains("It lacks"));
    let folder = rejection_test().with("mine.sh", script);
    folder.test_with("sh mine.sh {}", "t").reports(1, &["only a later stage did"]);
}

#[test]
fn a_crash_that_a_script_hides_is_no_rejection() {
    let front = "grep -q wrong $1 && kill -SEGV $$; microc check $1 && cat $1";
    let folder = rejection_test().with("front", front).with("run.sh", "sh front \"$1\" | microc");
    folder.test_with("bash --posix run.sh {}", "t").reports(1, &["hide a crash", "1 failed"]);
    let folder = folder.with("t/bad.mc", "int main() { other; return 0; }");
    folder.test_with("bash --posix run.sh {}", "t").reports(0, &["1 passed"]);
}

#[test]
fn a_helper_that_is_missing_only_for_wrong_programs_rejects_nothing() {
    let command = "microc check {} 2> /dev/null || exec ./report; microc {}";
    let folder = rejection_test().with("t/good.mc", "int main() { }").with("t/good.out", "");
    folder
        .with("run", command.replace("{}", "$1"))
        .test_with("sh run {}", "t")
        .reports(1, &["bad.mc: the command cannot start", "1 passed, 1 failed"]);
}

#[test]
fn rejections_alone_count_only_where_no_control_can_be_written() {
    let command = "echo no >&2; exit 1";
    rejection_test().test_with(command, "t").reports(1, &["rejects every program"]);
    let foreign = Folder::new().with("t/bad.px", "?").with("t/bad.err", "");
    foreign.test_with(command, "t").reports(0, &["no program was seen to run", "1 passed"]);
}

#[test]
fn a_rejection_does_not_pass_for_an_error_at_run_time() {
    let folder =
        Folder::new().with("t/a.mc", "int main() { int a[2]; int i; i = 2; return a[i]; }");
    folder.run("test --bless --extend arrays t").reports(0, &["wrote its .err file"]);
    folder.test_with("microc {}", "t").reports(1, &["while it runs, but it was rejected"]);
    folder.test_with("microc --extend arrays {}", "t").reports(0, &["1 passed"]);
}

#[test]
fn greedy_comments_are_a_bug_and_no_gap() {
    let ran = difftest(r"tr '\n' ' ' < $1 | sed 's,/\*.*\*/,,' | microc", "--cases 30").0;
    ran.reports(1, &["Found a difference", "add `--without comments`"]);
    assert!(!ran.stdout.contains("It lacks"), "{}", ran.stdout);
}

#[test]
fn watching_leaves_a_scripts_own_traps_alone() {
    let script = "copy() { cp \"$1\" \"$2\"; }
        go() { t=$(mktemp); trap 'rm \"$t\"' RETURN; copy \"$1\" \"$t\"; microc --lang microc \"$t\"; }
        go \"$1\"";
    let folder = Folder::new().with("a.mc", "main() { print(1); }").with("a.out", "1");
    folder.with("run", script).test_with("bash run {}", "a.mc").reports(0, &["1 passed"]);
}

#[test]
fn a_command_that_runs_out_of_time_may_tidy_up() {
    let folder = Folder::new().with("a.mc", "main() { }").with("a.out", "1");
    let folder = folder.with("run", "trap 'sleep 0.1; touch tidied; exit' TERM; sleep 100 & wait");
    folder.test_with("sh run {}", "--timeout 1 a.mc").reports(1, &["time limit"]);
    assert!(folder.path("tidied").exists());
}

#[test]
fn advice_names_the_narrowest_feature_though_a_seed_holds_two_bugs() {
    let script =
        r"sed -E 's/\]\+\+/]--/; s/\|\| ([^tf])/\&\& \1/' $1 | microc --extend arrays,increment";
    let ran = difftest(script, "--extend arrays,increment --keep-going --cases 40").0;
    ran.reports(1, &["2 findings", "40 cases agreed"]);
    let advice = ran.stdout.lines().find(|line| line.starts_with("To get past")).unwrap();
    assert!(!advice.contains("locals") && !advice.contains("functions"), "{advice}");
}

#[test]
fn a_wrong_precedence_points_to_its_key() {
    let folder = Folder::new().with("s.toml", "precedence = [['and'], ['or'], ['add', 'sub']]");
    let ran = folder.shell("microc difftest --syntax s.toml --cases 40 --with 'microc {}'");
    ran.reports(1, &["check `precedence` in the syntax file", "add `--without precedence`"]);
}

#[test]
fn no_probe_is_lost_to_the_format_of_floats() {
    let folder = Folder::new().with("s.toml", "reserved = ['z']\n[output]\nfloat = '%.2f'").with(
        "mine.sh",
        r"sed 's/\.0 + /.0 * /' $1 | microc |
          if grep -q printf $1; then xargs printf '%.2f\n'; else cat; fi",
    );
    let ran = folder.shell("microc difftest --syntax s.toml --edition 2018 --with 'sh mine.sh {}'");
    ran.reports(1, &["It gets `float-add` wrong"]);
}

/// A compiler is a front end with a flaw or none, in a wrapper, under a shell, before a later stage.
#[test]
fn a_command_made_from_parts_gets_the_verdict_that_was_built_in() {
    let flaws = [
        (":", None),
        ("kill -SEGV $$", Some("crash")),
        ("echo 'Fatal error: exception Not_found' >&2; exit 2", Some("crash")),
        ("sed 's/while/if/' $1; exit", Some("wrong output")),
        ("exec ./missing", Some("did not start")),
    ];
    let wrappers = ["sh front @ | LATER", "sh front @ > @.o && LATER @.o"];
    let shells = ["", "bash", "sh"];
    let later_stages = ["microc --edition 2018", "sh junk"];
    for number in 0..12 {
        let (flaw, verdict) = flaws[number % 5];
        let pipeline = wrappers[number % 2].replace("LATER", later_stages[number / 2 % 2]);
        let shell = shells[number % 3];
        let command = match shell {
            "" => pipeline.replace('@', "{}"),
            shell => format!("{shell} run {{}}"),
        };
        let front = format!(
            "if grep -q while $1; then {flaw}; fi
             microc check --edition 2018 $1 2> /dev/null || {{ echo refused >&2; exit 2; }}; cat $1"
        );
        let folder = Folder::new()
            .with("front", front)
            .with("junk", "microc --edition 2018 \"$@\" || exit; exit 77")
            .with("run", pipeline.replace('@', "$1"));
        let ran = folder.shell(&format!("microc difftest {TIDY} --cases 2 --with '{command}'"));
        let Some(verdict) = verdict else {
            ran.reports(0, &["2 cases agreed"]);
            continue;
        };
        ran.reports(1, &["It gets `while` wrong", verdict, "1 finding"]);
        folder.test_with(&command, "difftest-failures").reports(1, &["0 passed, 1 failed"]);
        folder.run("test difftest-failures").reports(0, &["1 passed"]);
    }
}
