"""Times the language server as an editor sees it: from an edit to its diagnostics."""

import json
import re
import statistics
import subprocess
import time
from pathlib import Path
from typing import Any

from timing import table

URI = "file:///bench.mc"
FUNCTION = "int f{0}(int a)\n{{\n  int c;\n  c = a * {0};\n  if (c > 7) return f{1}(c - 1);\n  return c / 2;\n}}\n\n"


class Editor:
    def __init__(self, microc: str, text: str) -> None:
        self.server = subprocess.Popen([microc, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.version = 0
        abilities = {"textDocument": {"publishDiagnostics": {"versionSupport": True}}}
        self.send([{"id": 1, "method": "initialize", "params": {"capabilities": abilities}}])
        self.receive()
        document = {"uri": URI, "languageId": "microc", "version": 0, "text": text}
        self.send([{"method": "textDocument/didOpen", "params": {"textDocument": document}}])
        self.errors = sum(it["severity"] == 1 for it in self.receive()["params"]["diagnostics"])

    def send(self, messages: list[dict[str, Any]]) -> None:
        assert self.server.stdin
        for body in (json.dumps({"jsonrpc": "2.0", **message}) for message in messages):
            self.server.stdin.write(f"Content-Length: {len(body)}\r\n\r\n{body}".encode())
        self.server.stdin.flush()

    def receive(self) -> Any:
        assert self.server.stdout
        length = int(self.server.stdout.readline().split()[1])
        self.server.stdout.readline()
        return json.loads(self.server.stdout.read(length))

    def edit(self, count: int = 1) -> tuple[float, int]:
        """Retypes the first letter so many times. Gives the time, and how often it was analysed."""
        place = {"start": {"line": 0, "character": 0}, "end": {"line": 0, "character": 1}}
        changes = []
        for _ in range(count):
            self.version += 1
            document = {"uri": URI, "version": self.version}
            params = {"textDocument": document, "contentChanges": [{"range": place, "text": "i"}]}
            changes.append({"method": "textDocument/didChange", "params": params})
        start, analyses = time.perf_counter(), 1
        self.send(changes)
        while self.receive()["params"]["version"] < self.version:
            analyses += 1
        return time.perf_counter() - start, analyses

    def megabytes(self) -> str:
        status = Path(f"/proc/{self.server.pid}/status").read_text()
        return f"{int(re.findall(r'VmRSS:[^0-9]+([0-9]+)', status)[0]) / 1024:.1f}"


def program(lines: int) -> str:
    functions = (FUNCTION.format(index, max(index - 1, 0)) for index in range(lines // 8))
    return "".join(functions) + f"int main() {{ print(f{lines // 8 - 1}(1)); }}\n"


def section(microc: str) -> None:
    rows = []
    for lines in [500, 10000]:
        middle = f"c = a * {lines // 16};"
        for title, mistake in [
            ("none", middle),
            ("a missing `;`", middle[:-1]),
            ("an extra `{`", middle + " {"),
            ("`c++`", "c++;"),
            ("an unknown name", "c = b;"),
        ]:
            editor = Editor(microc, program(lines).replace(middle, mistake))
            assert (editor.errors > 0) == (title != "none")
            times = [editor.edit()[0] * 1000 for _ in range(21)]
            rows.append([f"{lines:,}", title, f"{statistics.median(times):.1f}", str(editor.edit(100)[1])])
            editor.server.communicate()
    table(["Lines", "Mistake", "Edit to diagnostics, ms", "Analyses of a burst of 100"], rows)

    editor, sizes = Editor(microc, program(500).replace("c = a * 9;", "c = a * 9")), []
    for count in [100, 9900]:
        for _ in range(count):
            editor.edit()
        sizes.append(editor.megabytes())
    editor.server.communicate()
    print(f"\nThe server holds {sizes[0]} MB after 100 edits, and {sizes[1]} MB after 10,000.")
