"""Makes seeded slips in correct programs, and counts how many get one error and how many are restored.

A slip is a bracket or `;` dropped, doubled or mistyped, or a keyword misspelt. One that leaves a correct program is
not counted. A slip is restored if the program prints what it did before, once `fix --guess` has been over it.
"""

import argparse
import random
import re
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

KEYWORDS = {
    ".mc": "if else for while return int bool float void true false",
    ".fo": "fun fn let in if then else int char bool op not read write iota replicate map filter reduce scan",
    ".til": "var if then else end while for do to begin true false",
    ".mx": "if else for loop break continue return func and or not true false",
}
COMMENTS = {".mc": r"/\*.*?\*/", ".fo": r"//[^\n]*", ".til": r"//[^\n]*", ".mx": r"(?:\#|//)[^\n]*|/\*.*?\*/"}
STRING = r'"(?:\\.|[^"\\\n])*"' + r"|'(?:\\.|[^'\\\n])'"
MISTYPINGS = {"(": "[{)", ")": "]}(", "[": "({]", "]": ")}[", "{": "([}", "}": ")]{", ";": ":,."}


@dataclass
class Program:
    name: str
    text: str
    input: bytes
    output: bytes = b""


class Tool:
    """Runs the binary on one file at a time, in a scratch folder."""

    def __init__(self, binary: Path, scratch: Path) -> None:
        self.binary = binary.resolve()
        self.scratch = scratch

    def write(self, name: str, text: str) -> None:
        (self.scratch / name).write_text(text, encoding="utf-8")

    def call(self, arguments: list[str], stdin: bytes = b"") -> subprocess.CompletedProcess[bytes]:
        return subprocess.run(
            [self.binary, *arguments], input=stdin, capture_output=True, cwd=self.scratch, check=False
        )

    def count_errors(self, name: str) -> int:
        return self.call(["check", "--message-format", "short", name]).stderr.count(b" error[")

    def output_of(self, program: Program) -> bytes | None:
        """None where the run ends in an error, or is too long for a trial."""
        seed = ["--seed", "1"] if program.name.endswith(".mx") else []
        limits = ["--max-steps", "100000", "--message-format", "short"]
        ran = self.call(["run", *seed, *limits, program.name], program.input)
        return None if b"error[" in ran.stderr else ran.stdout


def correct_programs(tool: Tool, paths: list[Path]) -> list[Program]:
    programs = []
    for path in paths:
        input_path = path.with_suffix(".in")
        stdin = input_path.read_bytes() if input_path.exists() else b""
        program = Program(path.name, path.read_text(encoding="utf-8", errors="replace"), stdin)
        tool.write(program.name, program.text)
        output = tool.output_of(program)
        if output is not None and tool.count_errors(program.name) == 0:
            program.output = output
            programs.append(program)
    return programs


def misspelt(word: str, chance: random.Random) -> str:
    at = chance.randrange(len(word) - 1)
    dropped = word[:at] + word[at + 1 :]
    doubled = word[:at] + word[at] + word[at:]
    swapped = word[:at] + word[at + 1] + word[at] + word[at + 2 :]
    return chance.choice([dropped, doubled, swapped])


def with_slip(program: Program, chance: random.Random) -> str:
    suffix = Path(program.name).suffix
    tokens = re.finditer(rf"{COMMENTS[suffix]}|{STRING}|\w+|\S", program.text, re.DOTALL)
    places = [token for token in tokens if token[0] in MISTYPINGS or token[0] in KEYWORDS[suffix].split()]
    if not places:
        return program.text
    place = chance.choice(places)
    if place[0] in MISTYPINGS:
        typed = chance.choice(["", place[0] * 2, chance.choice(MISTYPINGS[place[0]])])
    else:
        typed = misspelt(place[0], chance)
    return program.text[: place.start()] + typed + program.text[place.end() :]


def trial(tool: Tool, programs: list[Program], count: int, seed: int, misses: Path | None) -> str:
    chance = random.Random(seed)
    made = with_one_error = restored = 0
    # The attempts are limited, in case no slip can break these programs.
    for attempt in range(count * 20):
        program = programs[attempt % len(programs)]
        text = with_slip(program, chance)
        tool.write(program.name, text)
        errors = tool.count_errors(program.name)
        if errors == 0:
            continue
        tool.call(["fix", "--guess", program.name])
        is_restored = tool.output_of(program) == program.output
        made += 1
        with_one_error += errors == 1
        restored += is_restored
        if misses and not (errors == 1 and is_restored):
            misses.mkdir(parents=True, exist_ok=True)
            (misses / f"{attempt}-{program.name}").write_text(text, encoding="utf-8")
        if made == count:
            break
    return f"{made} slips in {len(programs)} programs, {with_one_error} with exactly one error, {restored} restored"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", type=Path)
    parser.add_argument("folders", type=Path, nargs="+")
    parser.add_argument("--count", type=int, default=400, help="slips for each language")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--language", choices=[suffix[1:] for suffix in KEYWORDS], help="only this extension")
    parser.add_argument("--misses", type=Path, help="a folder in which to keep the texts that went wrong")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        tool = Tool(options.binary, Path(scratch))
        for suffix in [f".{options.language}"] if options.language else KEYWORDS:
            paths = [path for folder in options.folders for path in sorted(folder.rglob(f"*{suffix}"))]
            programs = correct_programs(tool, paths)
            if programs:
                print(f"{suffix}: {trial(tool, programs, options.count, options.seed, options.misses)}", flush=True)


if __name__ == "__main__":
    main()
