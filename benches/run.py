#!/usr/bin/env python3
"""Times microc beside its peers, and prints ratios from this one run.

    python3 benches/run.py [--runs N] [--microc PATH] [SECTION...]

Times are of whole processes: the best of N rounds, with the contestants taking turns.
"""

import argparse
import json
import math
import os
import shlex
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PROGRAMS = ROOT / "benches" / "programs"
COMPUTE = ["calls", "loops", "globals", "division", "floats", "branches"]
# NumPy gets one thread, and CPython buffers its output as the others do.
FAIR_ENV = dict(os.environ, OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1", PYTHONUNBUFFERED="")


def has(tool):
    found = shutil.which(tool) is not None
    if not found:
        print(f"missing: {tool}; going on without it")
    return found


def has_numpy():
    found = subprocess.run([sys.executable, "-c", "import numpy"], capture_output=True).returncode == 0
    if not found:
        print("missing: NumPy; going on without it")
    return found


def agree(first, second):
    """The same words, with numbers allowed to differ by rounding."""
    if first == second:
        return True
    first, second = first.split(), second.split()
    try:
        pairs = [(float(a), float(b)) for a, b in zip(first, second)]
    except ValueError:
        return False
    is_close = (math.isclose(a, b, rel_tol=1e-9) and (a == b or not a.is_integer()) for a, b in pairs)
    return len(first) == len(second) and all(is_close)


def table(header, rows):
    print()
    for row in [header, ["---"] * len(header), *rows]:
        print("| " + " | ".join(row) + " |")


class Bench:
    def __init__(self, microc, runs, folder):
        self.microc, self.runs, self.folder = microc, runs, Path(folder)
        self.tools = {tool for tool in ["lua5.4", "luajit", "gcc", "hyperfine", "/usr/bin/time"] if has(tool)}

    def race(self, commands, stdin=""):
        """Gives each command's best time. Stops if their outputs differ."""
        best, outputs = dict.fromkeys(commands, math.inf), {}
        for _ in range(self.runs):
            for name, command in commands.items():
                with open(self.folder / "out", "w+") as out:
                    start = time.perf_counter()
                    subprocess.run(command, input=stdin.encode(), stdout=out, env=FAIR_ENV, check=True)
                    best[name] = min(best[name], time.perf_counter() - start)
                    out.seek(0)
                    outputs[name] = out.read()
        first, expected = next(iter(outputs.items()))
        for name, output in outputs.items():
            if not agree(expected, output):
                sys.exit(f"{name} prints {output[:80]!r}, but {first} prints {expected[:80]!r}: {commands[name]}")
        return best

    def peak_memory(self, command, stdin=""):
        if "/usr/bin/time" not in self.tools:
            return "?"
        measured = subprocess.run(
            ["/usr/bin/time", "-f", "%M", *command],
            input=stdin, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True, check=True,
        )
        return f"{int(measured.stderr.split()[-1]) / 1024:.1f}"

    def contestants(self, program):
        source = PROGRAMS / program
        commands = {
            "walker": [self.microc, f"{source}.mc"],
            "`--jit`": [self.microc, "--jit", f"{source}.mc"],
            "CPython": [sys.executable, f"{source}.py"],
        }
        if "lua5.4" in self.tools:
            commands["Lua 5.4"] = ["lua5.4", f"{source}.lua"]
        if "luajit" in self.tools:
            commands["LuaJIT"] = ["luajit", f"{source}.lua"]
        if "gcc" in self.tools:
            binary = str(self.folder / program)
            subprocess.run(["gcc", "-O2", "-o", binary, f"{source}.c"], check=True)
            commands["`gcc -O2`"] = [binary]
        return commands

    def startup_times(self, commands):
        """A millisecond is too short to time from Python."""
        self.race(commands)
        report = self.folder / "hyperfine.json"
        options = ["-N", "--warmup", "3", "--runs", "20", "--export-json", report]
        times = {name: [] for name in commands}
        for _ in range(5 * self.runs):
            subprocess.run(["hyperfine", *options, *map(shlex.join, commands.values())], capture_output=True, check=True)
            for name, result in zip(commands, json.loads(report.read_text())["results"]):
                times[name] += result["times"]
        return {name: statistics.median(taken) for name, taken in times.items()}

    def microc_section(self):
        unit = "Lua 5.4" if "lua5.4" in self.tools else "walker"
        times, rows = {}, []
        for program in COMPUTE + ["output"] + ["startup"] * ("hyperfine" in self.tools):
            commands = self.contestants(program)
            taken = times[program] = (self.startup_times if program == "startup" else self.race)(commands)
            memory = " / ".join(self.peak_memory(commands[name]) for name in ["walker", "`--jit`"])
            ratios = [f"{seconds / taken[unit]:.2f}" for seconds in taken.values()]
            rows.append([program, *ratios, f"{taken[unit] * 1000:.4g}", memory])
        names = list(times["calls"])
        mean = {name: statistics.geometric_mean([times[it][name] / times[it][unit] for it in COMPUTE]) for name in names}
        rows.insert(len(COMPUTE), ["**geometric mean**", *(f"**{mean[name]:.3g}**" for name in names), "", ""])
        table([f"Time, with {unit} at 1", *names, f"{unit}, ms", "Peak MB: walker / `--jit`"], rows)
        print()
        for peer in sorted({"LuaJIT", "`gcc -O2`"} & set(names)):
            print(f"`--jit` takes {mean['`--jit`'] / mean[peer]:.2f} times the time of {peer}.")

    def others_section(self):
        entries = [("TIL, a loop of 10 million", "count.til", ""), ("Fasto, `reduce` over 10 million", "reduce.fo", "10000000")]
        if has_numpy():
            entries += [("Mx, Runge-Kutta", "runge_kutta.mx", ""), ("Mx, 200 products of 500 by 500", "product.mx", "")]
        rows = []
        for title, program, stdin in entries:
            ours = [self.microc, str(PROGRAMS / program)]
            taken = self.race({"ours": ours, "CPython": [sys.executable, str((PROGRAMS / program).with_suffix(".py"))]}, stdin)
            ratio = taken["ours"] / taken["CPython"]
            rows.append([title, f"{ratio:.2f}", f"{taken['CPython'] * 1000:.0f}", self.peak_memory(ours, stdin)])
        table(["Program", "Time, with CPython at 1", "CPython, ms", "Peak MB"], rows)

    def growth_section(self):
        function = "f{0}(a, b)\n{{\n  int c;\n  c = a * {0} + b;\n  if (c > 7) return c - 1;\n  return c / 2;\n}}\n"
        for megabytes in [1, 10]:
            with open(self.folder / f"{megabytes}.mc", "w") as source:
                source.write("main() { print(f1(2, 3)); }\n")
                for index in range(1, 1 << 30):
                    source.write(function.format(index))
                    if index % 100 == 0 and source.tell() >= megabytes * 1e6:
                        break
        entries = [
            ("MicroC, a source of 1 and 10 MB", [(self.folder / "1.mc", ""), (self.folder / "10.mc", "")]),
            ("Fasto, `reduce` over 1 and 10 million", [(PROGRAMS / "reduce.fo", n) for n in ["1000000", "10000000"]]),
            ("Mx, filling 20,000 and 200,000 rows", [(PROGRAMS / "fill.mx", n) for n in ["20000", "200000"]]),
        ]
        rows = []
        for title, sizes in entries:
            runs = [([self.microc, str(path)], stdin) for path, stdin in sizes]
            small, large = (self.race({"ours": command}, stdin)["ours"] for command, stdin in runs)
            memory = " / ".join(self.peak_memory(*run) for run in runs)
            rows.append([title, f"{large / small:.1f}", f"{small * 1000:.0f} / {large * 1000:.0f}", memory])
        table(["Ten times the size", "Times the time", "ms", "Peak MB"], rows)


def main():
    sections = ["microc", "others", "growth"]
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--microc", help="the binary to time; by default it is built")
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=", ".join(sections))
    args = parser.parse_args()
    if not set(args.sections) <= set(sections) or args.runs < 1:
        parser.error(f"the sections are {', '.join(sections)}, and there is at least one run")
    if not args.microc:
        subprocess.run(["cargo", "build", "--release", "--locked", "--target-dir", "target"], cwd=ROOT, check=True)
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(args.microc or str(ROOT / "target" / "release" / "microc"), args.runs, folder)
        for section in args.sections or sections:
            getattr(bench, f"{section}_section")()


if __name__ == "__main__":
    main()
