//! Decides from a run's exit statuses and output what the command under test did with a program:
//! ran it, rejected it, crashed, and so on.

use super::evidence::Calibration;
use super::{PROGRAM_NAME, Purpose, messages};
use crate::tester::process::{Crash, Exit, FailedStage, Limit, Run, SIGNAL_BASE, Stage};

/// SIGILL, SIGABRT, SIGFPE and SIGSEGV, whose numbers are the same on every Unix.
const FATAL_SIGNALS: [i32; 4] = [4, 6, 8, 11];

#[derive(Clone, Debug, PartialEq)]
pub enum Response {
    /// The program ran and exited with this status. For a command that only compiles, this means
    /// that the program was accepted.
    Ran(i32),
    Rejected,
    FailedAtRunTime,
    /// The compiler accepted the program, but a later stage, such as `lli`, refused its output.
    InvalidCode,
    Crashed(Crash),
    Hung(Limit),
    /// The shell could not find or execute a program.
    NotStarted,
    /// The run does not show whether the program was accepted or rejected.
    Unclear,
}

/// What is known about the test program, whichever compiler is used.
#[derive(Clone, Copy)]
pub struct ProgramFacts<'a> {
    /// Whether the program itself may exit with this status. A `main` that returns 139 would
    /// otherwise be taken for a segmentation fault.
    pub ends_with: &'a dyn Fn(i32) -> bool,
    /// Whether this standard output shows that the program had started to run.
    pub has_started: &'a dyn Fn(&str) -> bool,
}

impl ProgramFacts<'_> {
    pub const NONE: ProgramFacts<'static> =
        ProgramFacts { ends_with: &|_| false, has_started: &|_| false };
}

/// Classifies the run, and also returns the command's error messages. `name` is the name of the
/// program's file, without its extension.
pub fn of(
    run: &Run,
    name: &str,
    evidence: &Calibration,
    facts: ProgramFacts,
) -> (Response, Vec<String>) {
    let facts = if evidence.purpose == Purpose::CompileOnly { ProgramFacts::NONE } else { facts };
    let observed =
        ObservedRun { run, name, evidence, facts, complaints: evidence.complaints(run, name) };
    (observed.response(), observed.complaints.into_iter().map(str::to_owned).collect())
}

struct ObservedRun<'a> {
    run: &'a Run,
    name: &'a str,
    evidence: &'a Calibration,
    facts: ProgramFacts<'a>,
    complaints: Vec<&'a str>,
}

impl ObservedRun<'_> {
    fn response(&self) -> Response {
        let Self { run, evidence, .. } = self;
        // LLVM's verifier aborts a compiler that calls it on invalid code. That is not a crash.
        if run.stderr.contains("LLVM ERROR: Broken") {
            return Response::InvalidCode;
        }
        match &run.exit {
            Exit::Stopped(limit) => return Response::Hung(*limit),
            Exit::Crashed(crash) => return Response::Crashed(crash.clone()),
            Exit::Status(_) => {}
        }
        if let Some(crash) = self.crash() {
            return Response::Crashed(crash);
        }
        let rejecting = evidence.failures(run).find(|it| evidence.rejects_at(&it.stage));
        let hides_rejection = rejecting.is_some() && evidence.has_good_run();
        if run.status() == 0 && !hides_rejection {
            return Response::Ran(0);
        }
        if self.could_not_start() {
            return Response::NotStarted;
        }
        if self.wrote_invalid_code() {
            return Response::InvalidCode;
        }
        match (evidence.purpose, rejecting) {
            (Purpose::CompileOnly, _) if self.complaints.is_empty() => Response::Rejected,
            (Purpose::CompileOnly, _) => self.rejected_if_it_says_why(),
            (_, Some(failed)) if evidence.runs_at(&failed.stage) == Some(false) => {
                self.rejected_if_it_says_why()
            }
            _ => self.rejected_or_run(rejecting),
        }
    }

    fn crash(&self) -> Option<Crash> {
        let stderr = &self.run.stderr;
        if let Some(killed) = self.run.failed.iter().find(|it| self.was_killed(it)) {
            return Some(Crash::Signal(killed.status - SIGNAL_BASE));
        }
        // After a Windows exception such as a stack overflow, Git's bash silently gives status 127.
        let is_exception = |it: &FailedStage| it.status == 127 && !self.is_programs_own(it.status);
        if cfg!(windows) && stderr.trim().is_empty() && self.run.failed.iter().any(is_exception) {
            return Some(Crash::Reported(
                "status 127, as Git's bash gives for an exception".to_owned(),
            ));
        }
        let is_accident = |line: &&str| {
            messages::runtime_exception(line).is_some_and(|it| !self.evidence.rejects_with(it))
        };
        let report = messages::internal_error(stderr).or(stderr.lines().find(is_accident));
        let report = report.or(messages::signal_report(stderr))?;
        Some(Crash::Reported(report.trim().to_owned()))
    }

    /// Whether a signal killed this stage. A shell prints a message when that happens, so if a
    /// program ran and stderr is empty, the status may just be the arbitrary one of a `void main`.
    /// A script may also kill its own helper on purpose. In both cases only `FATAL_SIGNALS` count.
    fn was_killed(&self, failed: &FailedStage) -> bool {
        let signal = failed.status - SIGNAL_BASE;
        let is_announced =
            self.evidence.purpose == Purpose::CompileOnly || !self.run.stderr.trim().is_empty();
        let is_in_script = matches!(failed.stage, Stage::InScript(_));
        let is_signal = FATAL_SIGNALS.contains(&signal)
            || ((1..32).contains(&signal) && is_announced && !is_in_script);
        is_signal && !self.is_programs_own(failed.status)
    }

    fn is_programs_own(&self, status: i32) -> bool {
        let is_junk = self.evidence.has_junk_status && self.complaints.is_empty();
        is_junk || (self.facts.ends_with)(status)
    }

    /// Only the first failure counts. In `./mine {}; ./a.out`, the shell cannot find `./a.out` after
    /// `./mine` rejects the program, but the response is still a rejection.
    fn could_not_start(&self) -> bool {
        let by_shell = self.complaints.iter().position(|line| messages::is_shell_complaint(line));
        let is_unstarted =
            |it: &FailedStage| matches!(it.status, 126 | 127) && !self.is_programs_own(it.status);
        let first = self.evidence.failures(self.run).next();
        match (by_shell, first) {
            (Some(_), Some(first)) if first.status != self.run.status() && !is_unstarted(first) => {
                false
            }
            (Some(position), _) => position == 0,
            (None, first) => first.is_some_and(is_unstarted),
        }
    }

    fn wrote_invalid_code(&self) -> bool {
        let Some(first) = self.evidence.failures(self.run).next() else { return false };
        let is_rejecting = self.evidence.rejects_at(&first.stage);
        // After a failure, the next stage of a pipeline gets no code, or only a part of it.
        if first.stage.pipes_its_output() {
            return !is_rejecting && self.evidence.refusal_of_code(self.run, self.name).is_some();
        }
        let is_after_compiler = !is_rejecting && self.evidence.rejections().next().is_some();
        (is_after_compiler && first.stage.text().is_some_and(messages::is_back_end))
            || self.evidence.refusal_of_code(self.run, self.name).is_some()
    }

    fn rejected_if_it_says_why(&self) -> Response {
        if self.evidence.says_less_than_rejections(&self.complaints, self.name) {
            Response::Unclear
        } else {
            Response::Rejected
        }
    }

    /// Classifies a failure at a stage that may run the program. `rejecting` is the failed stage,
    /// if any, at which programs known to be wrong fail too.
    fn rejected_or_run(&self, rejecting: Option<&FailedStage>) -> Response {
        let Self { run, evidence, .. } = self;
        let first = evidence.failures(run).next();
        let only_runs = rejecting.is_none()
            && first.is_some_and(|it| evidence.runs_at(&it.stage) == Some(true));
        let has_started = only_runs || (self.facts.has_started)(&run.stdout);
        let is_as_rejections =
            rejecting.is_some_and(|it| evidence.rejections().any(|bad| bad.failed.contains(it)));
        if !self.complaints.is_empty() {
            return match (has_started, is_as_rejections) {
                (true, _) => Response::FailedAtRunTime,
                (false, true) => self.rejected_if_it_says_why(),
                (false, false) => Response::Unclear,
            };
        }
        let rejections_complain =
            evidence.rejections().any(|bad| !evidence.complaints(bad, PROGRAM_NAME).is_empty());
        let is_no_rejection = rejections_complain || (rejecting.is_some() && !is_as_rejections);
        if has_started || is_no_rejection || self.is_programs_own(run.status()) {
            Response::Ran(run.status())
        } else {
            Response::Unclear
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tester::process::failed_stages;
    use Response::*;

    /// A run of a pipeline whose stages gave these statuses.
    fn run(statuses: &str, stdout: &str, stderr: &str) -> Run {
        let status = statuses.rsplit(' ').next().unwrap().parse().unwrap();
        let failed = failed_stages(&format!("command\t{statuses}\tlast\0"), status);
        Run { exit: Exit::Status(status), failed, stdout: stdout.into(), stderr: stderr.into() }
    }

    fn evidence(purpose: Purpose, good: &str, with_status: &str, bad: Run) -> Calibration {
        let mut evidence = Calibration::none(purpose);
        evidence.add_bad_run(bad);
        evidence.add_good_run(run(good, "", ""), "program");
        evidence.add_run_with_status(Some(run(with_status, "", "")));
        evidence
    }

    #[test]
    fn each_way_to_end_has_its_response() {
        const NO_MAIN: &str = "Symbols not found: [ main ]";
        const BROKEN: &str = "Instruction does not dominate all uses!\nBad module: 0x2339c70";
        let thrown = |class: &str| format!("Exception in thread \"main\" {class}: no");
        let [modified, store, illegal, plain] = [
            "java.util.ConcurrentModificationException",
            "java.lang.ArrayStoreException",
            "java.lang.IllegalStateException",
            "java.lang.RuntimeException",
        ]
        .map(thrown);
        let java = evidence(Purpose::CompileOnly, "0", "0", run("1", "", &illegal));
        let unfinished = "Fatal error: exception Failure(\"no\")\nlli: error: expected type";
        let both = format!("syntax error\n{NO_MAIN}");
        let runs = Purpose::CompileAndRun;
        let pipeline = evidence(runs, "0 0", "0 42", run("2 1", "", &both));
        let script = evidence(runs, "0", "42", run("1", "", &both));
        let silent = evidence(runs, "0", "42", run("1", "", ""));
        let junk = evidence(runs, "0 7", "0 7", run("2 1", "", &both));
        let checker = evidence(Purpose::CompileOnly, "0 0", "0 0", run("2 0", "", "syntax error"));
        let unknown = Calibration::none(runs);
        let segv = || Crashed(Crash::Signal(11));
        let not_found = "Fatal error: exception Not_found";
        for (evidence, run, expected) in [
            (&pipeline, run("0 0", "1", ""), Ran(0)),
            (&pipeline, run("0 2", "", ""), Ran(2)),
            (&pipeline, run("2 1", "", &format!("no such type\n{NO_MAIN}")), Rejected),
            (&pipeline, run("0 1", "", BROKEN), InvalidCode),
            (&pipeline, run("0 1", "", "bad index"), FailedAtRunTime),
            (&pipeline, run("139 1", "", NO_MAIN), segv()),
            (&pipeline, run("2 1", "", not_found), Crashed(Crash::Reported(not_found.into()))),
            (&pipeline, run("127 1", "", "env: no such program"), NotStarted),
            (&script, run("1", "", &format!("no such type\n{NO_MAIN}")), Rejected),
            (&script, run("1", "", NO_MAIN), Unclear),
            (&script, run("1", "", BROKEN), InvalidCode),
            (&script, run("1", "", ""), Ran(1)),
            (&script, run("1", "7", "bad index"), FailedAtRunTime),
            (&script, run("3", "", "warning"), Unclear),
            (&script, run("127", "", "run.sh: 3: ./report: not found"), NotStarted),
            (&pipeline, run("2 1", "", unfinished), Rejected),
            (&java, run("1", "", &modified), Crashed(Crash::Reported(modified.clone()))),
            (&java, run("1", "", &store), Crashed(Crash::Reported(store.clone()))),
            (&java, run("1", "", &illegal), Rejected),
            (&java, run("1", "", &plain), Rejected),
            (&silent, run("1", "", ""), Unclear),
            (&silent, run("3", "", ""), Ran(3)),
            (&junk, run("0 139", "", ""), Ran(139)),
            (&junk, run("0 139", "", "Segmentation fault"), segv()),
            (&checker, run("3 0", "", "no such type"), Rejected),
            (&checker, run("0 1", "", "llvm-as: error: expected type"), InvalidCode),
            (&checker, run("137 0", "", ""), Crashed(Crash::Signal(9))),
            (&unknown, run("2", "", "no"), Unclear),
            (
                &unknown,
                Run {
                    exit: Exit::Crashed(Crash::Signal(6)),
                    ..run("0", "", "LLVM ERROR: Broken module")
                },
                InvalidCode,
            ),
            (
                &unknown,
                Run { exit: Exit::Stopped(Limit::Time), ..run("0", "", "") },
                Hung(Limit::Time),
            ),
        ] {
            let facts =
                ProgramFacts { has_started: &|output| !output.is_empty(), ..ProgramFacts::NONE };
            assert_eq!(of(&run, "program", evidence, facts).0, expected, "{run:?}");
        }
    }
}
