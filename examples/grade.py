"""Marks each folder in SUBMISSIONS against the groups of tests in TESTS.

It prints a table of marks, and writes each submission's feedback.txt and results.json (as Gradescope reads it).
"""

import argparse
import csv
import json
import os
import shlex
import shutil
import signal
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from enum import Enum
from pathlib import Path

HANGS_IN_A_ROW = 3
BUILD_SECONDS = 600
LOG_CHARACTERS = 20_000


class Problem(Enum):
    NONE = ""
    DOES_NOT_BUILD = "does not build"
    DOES_NOT_START = "does not start"
    HANGS = "hangs"


@dataclass
class Group:
    name: str
    points: float
    is_hidden: bool = False
    tests: list[str] = field(default_factory=list)


@dataclass
class Result:
    """One test, as the report of `microc test --json` has it."""

    status: str
    reason: str
    details: str


@dataclass
class Outcome:
    """What became of a submission. A test that is missing from the results was not run."""

    problem: Problem
    log: str = ""
    results: dict[str, Result] = field(default_factory=dict)

    def passed(self, group: Group) -> int:
        return sum(test in self.results and self.results[test].status == "passed" for test in group.tests)

    def score(self, group: Group) -> float:
        """A group's points are shared equally among its tests."""
        return round(group.points * self.passed(group) / len(group.tests), 2)


def run_tests(options: list[str], folders: list[Path]) -> Outcome:
    """All groups go in one run, so that a compiler which rejects every program gets no marks for doing so."""
    with tempfile.TemporaryDirectory() as scratch:
        report_path = Path(scratch, "report.json")
        command = ["microc", "test", "--jobs", "1", *options, "--json", str(report_path), *map(str, folders)]
        hangs, has_hung = 0, False
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, errors="replace") as run:
            assert run.stdout
            line = ""
            for line in run.stdout:
                if line.startswith(("ok ", "FAIL ")):
                    hangs = hangs + 1 if "stopped at the time limit" in line else 0
                    has_hung = has_hung or hangs > 0
                    if hangs == HANGS_IN_A_ROW:
                        run.terminate()
        if not report_path.exists():
            sys.exit(f"microc wrote no report: {line}")
        report = json.loads(report_path.read_text(encoding="utf-8"))
    results = {
        it["path"]: Result(it["status"], it["reason"], it.get("diff", "") + it.get("stderr", ""))
        for it in report["tests"]
    }
    if hangs >= HANGS_IN_A_ROW:
        return Outcome(Problem.HANGS, f"Marking stopped after {HANGS_IN_A_ROW} hangs in a row.\n", results)
    if "error" in report:
        return Outcome(Problem.DOES_NOT_START, report["error"] + "\n", results)
    return Outcome(Problem.HANGS if has_hung else Problem.NONE, "", results)


def build(command: str) -> Outcome:
    with tempfile.TemporaryFile() as log:
        run = subprocess.Popen(
            command, shell=True, stdin=subprocess.DEVNULL, stdout=log, stderr=log, start_new_session=True
        )
        try:
            run.wait(BUILD_SECONDS)
        except subprocess.TimeoutExpired:
            os.killpg(run.pid, signal.SIGKILL)
            log.write(f"The build was stopped after {BUILD_SECONDS} s.\n".encode())
        problem = Problem.DOES_NOT_BUILD if run.wait() else Problem.NONE
        log.seek(0)
        return Outcome(problem, log.read().decode(errors="replace")[-LOG_CHARACTERS:])


def mark(submission: Path, args: argparse.Namespace, folders: list[Path]) -> Outcome:
    with tempfile.TemporaryDirectory() as scratch:
        home = submission.resolve()
        if args.user:
            # The user gets a copy, and so cannot change what was handed in.
            home = Path(shutil.copytree(submission, Path(scratch, "submission"), symlinks=True))
            subprocess.run(["chown", "-R", f"{args.user}:", scratch], check=True)

        def inside(command: str) -> str:
            """The command changes folder, and microc does not, so it never reads a submission's microc.toml."""
            if args.user:
                user = shlex.quote(args.user)
                hand_over = f'chown -R {user} "$(dirname {{}})"; ' if "{}" in command else ""
                become = f'setpriv --reuid {user} --regid "$(id -g {user})" --clear-groups'
                command = f"{hand_over}{become} bash -c {shlex.quote(command)}"
            return f"cd {shlex.quote(str(home))} || exit; {command}"

        built = build(inside(args.build)) if args.build else Outcome(Problem.NONE)
        if built.problem != Problem.NONE:
            return built
        options = ["--with", inside(args.command), *shared_options(args)]
        options += ["--check-with", inside(args.check_with)] if args.check_with else []
        tested = run_tests(options, folders)
        return Outcome(tested.problem, built.log + tested.log, tested.results)


def shared_options(args: argparse.Namespace) -> list[str]:
    return (["--timeout", args.timeout] if args.timeout else []) + (["--status"] if args.status else [])


def feedback_on(group: Group, outcome: Outcome) -> str:
    """For a hidden group it is only the count, since even a program's own output could give a test away."""
    lines = [f"{outcome.passed(group)} of {len(group.tests)} tests passed\n"]
    for test in [] if group.is_hidden else group.tests:
        result = outcome.results.get(test, Result("failed", "it was not run", ""))
        if result.status != "passed":
            lines.append(f"FAIL  {test}: {result.reason}\n{result.details}")
    return "".join(lines)


def write_reports(folder: Path, groups: list[Group], outcome: Outcome) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    heading = outcome.log if outcome.problem == Problem.NONE else f"It {outcome.problem.value}.\n{outcome.log}"
    parts = [f"{it.name}: {outcome.score(it):g} of {it.points:g}\n{feedback_on(it, outcome)}" for it in groups]
    (folder / "feedback.txt").write_text("\n".join([heading, *parts]).lstrip(), encoding="utf-8")
    tests = [
        {
            "name": group.name,
            "score": outcome.score(group),
            "max_score": group.points,
            "output": feedback_on(group, outcome),
            "visibility": "hidden" if group.is_hidden else "visible",
        }
        for group in groups
    ]
    (folder / "results.json").write_text(json.dumps({"output": heading, "tests": tests}, indent=2), encoding="utf-8")


def as_text(cell: str) -> str:
    """A spreadsheet would take a cell that starts with one of these for a formula."""
    return f"'{cell}" if cell.startswith(("=", "+", "-", "@", "\t", "\r")) else cell


def print_table(groups: list[Group], outcomes: dict[str, Outcome]) -> None:
    table = csv.writer(sys.stdout, lineterminator="\n")
    table.writerow(["submission", *(as_text(group.name) for group in groups), "total", "problem"])
    for name, outcome in outcomes.items():
        scores = [outcome.score(group) for group in groups]
        table.writerow([as_text(name), *(f"{score:g}" for score in [*scores, sum(scores)]), outcome.problem.value])


def group_and_points(text: str) -> Group:
    name, _, points = text.rpartition("=")
    return Group(name, float(points))


def argument_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("submissions", type=Path)
    parser.add_argument("tests", type=Path)
    parser.add_argument("groups", nargs="+", type=group_and_points, metavar="GROUP=POINTS")
    parser.add_argument("--with", dest="command", required=True, help="runs the program at {}, in a submission")
    parser.add_argument("--check-with", help="only compiles the program at {}")
    parser.add_argument("--build", help="runs once in each submission, before its tests")
    parser.add_argument("--hidden", action="append", default=[], metavar="GROUP", help="students see only its score")
    parser.add_argument("--user", help="runs the submissions as this user; it needs root, on Linux")
    parser.add_argument("--timeout", metavar="SECONDS", help="for each test")
    parser.add_argument("--status", action="store_true", help="each .out file ends with the exit status")
    parser.add_argument("--reports", type=Path, default=Path("reports"))
    return parser


def main() -> None:
    parser = argument_parser()
    args = parser.parse_args()
    groups: list[Group] = args.groups
    for name in set(args.hidden) - {group.name for group in groups}:
        parser.error(f"--hidden {name} names no group")
    folders = [args.tests / group.name for group in groups]
    for group, folder in zip(groups, folders):
        group.is_hidden = group.name in args.hidden
        # A command that does nothing is enough to list the tests.
        listed = run_tests(["--with", "true {}", *shared_options(args)], [folder]).results
        group.tests = [test for test, result in listed.items() if result.status != "skipped"]
        if not group.tests:
            parser.error(f"{folder} has no tests")
    submissions = sorted(it for it in args.submissions.glob("*") if it.is_dir())
    if not submissions:
        parser.error(f"{args.submissions} has no folders")

    outcomes = {}
    for submission in submissions:
        outcomes[submission.name] = mark(submission, args, folders)
        write_reports(args.reports / submission.name, groups, outcomes[submission.name])
    nothing_starts = all(it.problem == Problem.DOES_NOT_START for it in outcomes.values())
    nothing_passes = not any(it.passed(group) for it in outcomes.values() for group in groups)
    if nothing_starts or (nothing_passes and len(outcomes) > 1):
        example = args.reports / submissions[0].name / "feedback.txt"
        parser.error(f"no submission passes any test, so a command may be mistyped; see {example}")
    print_table(groups, outcomes)


if __name__ == "__main__":
    main()
