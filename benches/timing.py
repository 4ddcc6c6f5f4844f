"""Runs commands in turns, and turns their times into ratios with a spread."""

import json
import math
import os
import re
import shlex
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Iterable, Sequence
from pathlib import Path

Command = Sequence[str]
# For each contestant, its time in each round.
Rounds = dict[str, list[float]]

# NumPy gets one thread, and CPython buffers its output as the others do.
FAIR_ENV = dict(os.environ, OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1", PYTHONUNBUFFERED="")


def has(tool: str) -> bool:
    found = shutil.which(tool) is not None
    if not found:
        print(f"missing: {tool}; going on without it")
    return found


def agree(first: str, second: str) -> bool:
    """The same words, with numbers allowed to differ by rounding."""
    if first == second:
        return True
    try:
        pairs = [(float(a), float(b)) for a, b in zip(first.split(), second.split(), strict=True)]
    except ValueError:
        return False
    return all(math.isclose(a, b, rel_tol=1e-9) and (a == b or not a.is_integer()) for a, b in pairs)


def race(commands: dict[str, Command], rounds: int, folder: Path, stdin: str = "") -> Rounds:
    """Stops the benchmark if the outputs differ."""
    times: Rounds = {name: [] for name in commands}
    outputs = {}
    for _ in range(rounds):
        for name, command in commands.items():
            with open(folder / "out", "w+") as out:
                start = time.perf_counter()
                ran = subprocess.run(command, input=stdin.encode(), stdout=out, env=FAIR_ENV, check=False)
                times[name].append(time.perf_counter() - start)
                out.seek(0)
                outputs[name] = f"{out.read()}\nstatus {ran.returncode}"
    first, expected = next(iter(outputs.items()))
    for name, output in outputs.items():
        if not agree(expected, output):
            sys.exit(f"{name} prints {output[:80]!r}, but {first} prints {expected[:80]!r}: {commands[name]}")
    return times


def sprint(commands: dict[str, Command], rounds: int, folder: Path) -> Rounds:
    """A race for runs of a millisecond, which are too short to time from Python."""
    race(commands, 1, folder)
    report = folder / "hyperfine.json"
    options = ["-N", "--warmup", "3", "--runs", "20", "--export-json", str(report)]
    times: Rounds = {name: [] for name in commands}
    for _ in range(3 * rounds):
        subprocess.run(["hyperfine", *options, *map(shlex.join, commands.values())], capture_output=True, check=True)
        for name, result in zip(commands, json.loads(report.read_text())["results"], strict=True):
            times[name].append(result["median"])
    return times


def ratios(times: Rounds, name: str, unit: str) -> list[float]:
    """One for each round, so that a slow spell of the machine hits both sides alike."""
    return [ours / theirs for ours, theirs in zip(times[name], times[unit], strict=True)]


def mean_ratios(races: Iterable[Rounds], name: str, unit: str) -> list[float]:
    """For each round, the geometric mean over the races."""
    return [statistics.geometric_mean(it) for it in zip(*(ratios(times, name, unit) for times in races), strict=True)]


def with_spread(values: list[float]) -> str:
    """The median, and half the interquartile range as a share of it."""
    low, median, high = statistics.quantiles(values, n=4, method="inclusive")
    return f"{median:.{2 if median >= 0.2 else 3}f} ±{(high - low) / 2 / median:.0%}"


def peak_megabytes(command: Command, stdin: str = "") -> str:
    if not shutil.which("/usr/bin/time"):
        return "?"
    timed = ["/usr/bin/time", "-f", "%M", *command]
    done = subprocess.run(timed, input=stdin, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True, check=True)
    return f"{int(done.stderr.split()[-1]) / 1024:.1f}"


def instructions(command: Command) -> int:
    """Counted by Valgrind, so the same on every run, however busy the machine is."""
    counted = ["valgrind", "--tool=cachegrind", "--cache-sim=no", "--cachegrind-out-file=/dev/null", *command]
    report = subprocess.run(counted, capture_output=True, text=True, check=True).stderr
    return int(re.findall(r"I\s+refs:\s+([\d,]+)", report)[0].replace(",", ""))


def table(header: list[str], rows: list[list[str]]) -> None:
    print()
    for row in [header, ["---"] * len(header), *rows]:
        print("| " + " | ".join(row) + " |", flush=True)
