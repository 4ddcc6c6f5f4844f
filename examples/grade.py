"""Marks each folder in SUBMISSIONS against the groups of tests in TESTS.

It prints a table of marks, and writes each submission's feedback.txt and results.json (as Gradescope reads it).
"""

import argparse
import csv
import json
import shlex
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Mark:
    group: str
    score: float
    max_score: float
    feedback: str


def mark(submission: Path, command: str, group: Path, points: float) -> Mark:
    """A group's points are shared equally among its tests."""
    with tempfile.TemporaryDirectory() as folder:
        report = Path(folder, "report.json")
        # The command changes folder, and microc does not, so it never reads a submission's microc.toml.
        inside = f"cd {shlex.quote(str(submission))} && {command}"
        arguments = ["microc", "test", "--with", inside, "--json", str(report), str(group)]
        ran = subprocess.run(arguments, capture_output=True, text=True, errors="replace", check=False)
        counts = json.loads(report.read_text(encoding="utf-8")) if report.exists() else {"passed": 0, "failed": 0}
    total = counts["passed"] + counts["failed"]
    score = round(points * counts["passed"] / total, 2) if total else 0
    return Mark(group.name, score, points, ran.stdout + ran.stderr)


def write_reports(folder: Path, marks: list[Mark]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    feedback = [f"{it.group}: {it.score:g} of {it.max_score:g}\n{it.feedback}" for it in marks]
    (folder / "feedback.txt").write_text("\n".join(feedback), encoding="utf-8")
    tests = [{"name": it.group, "score": it.score, "max_score": it.max_score, "output": it.feedback} for it in marks]
    (folder / "results.json").write_text(json.dumps({"tests": tests}, indent=2), encoding="utf-8")


def group_and_points(text: str) -> tuple[str, float]:
    group, _, points = text.rpartition("=")
    return group, float(points)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("submissions", type=Path)
    parser.add_argument("tests", type=Path)
    parser.add_argument("points", nargs="+", type=group_and_points, metavar="GROUP=POINTS")
    parser.add_argument("--with", dest="command", required=True, help="runs the program at {}, in a submission")
    parser.add_argument("--reports", type=Path, default=Path("reports"))
    args = parser.parse_args()
    for group, _ in args.points:
        if not (args.tests / group).is_dir():
            parser.error(f"{args.tests / group} is no folder")

    table = csv.writer(sys.stdout, lineterminator="\n")
    table.writerow(["submission", *(group for group, _ in args.points), "total"])
    for submission in sorted(it for it in args.submissions.iterdir() if it.is_dir()):
        marks = [mark(submission.resolve(), args.command, args.tests / group, points) for group, points in args.points]
        write_reports(args.reports / submission.name, marks)
        scores = [it.score for it in marks]
        table.writerow([submission.name, *(f"{score:g}" for score in [*scores, sum(scores)])])


if __name__ == "__main__":
    main()
