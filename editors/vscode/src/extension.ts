// Starts `microc lsp` for its languages, and runs the open file on request.

import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

const LANGUAGES = ["microc", "sysy", "fasto", "til", "mx", "intex", "postfix"];
/** `microc` refuses an edition that the file's language does not have. */
const EDITIONS: Record<string, string[]> = {
  microc: ["2014", "2016", "2018", "2020", "sysy"],
  fasto: ["2014", "2023"],
  til: ["txl"],
};

let client: LanguageClient | undefined;

export async function activate(
  context: vscode.ExtensionContext,
): Promise<void> {
  context.subscriptions.push(
    vscode.commands.registerCommand("microc.run", runOpenFile),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("microc.path")) await startServer();
    }),
  );
  await startServer();
}

export async function deactivate(): Promise<void> {
  const running = client;
  client = undefined;
  await running?.stop();
}

function setting(name: "path" | "edition" | `editions.${string}`): string {
  return vscode.workspace.getConfiguration("microc").get(name, "");
}

/** The language's own setting comes before the one that all share. */
function editionOf(language: string): string | undefined {
  return [setting(`editions.${language}`), setting("edition")].find((name) =>
    EDITIONS[language]?.includes(name),
  );
}

function extensions(): string[] {
  return vscode.workspace
    .getConfiguration("microc")
    .get<string[]>("extend", []);
}

/** An editor that is started from the desktop often lacks the folders of pipx, Cargo and Homebrew on its PATH. */
async function findBinary(): Promise<string | undefined> {
  const wanted = (setting("path") || "microc").replace(
    /^~(?=[/\\])/,
    homedir(),
  );
  const name = process.platform === "win32" ? "microc.exe" : "microc";
  const projects = vscode.workspace.isTrusted
    ? (vscode.workspace.workspaceFolders ?? [])
    : [];
  const folders = [
    ...[".local", ".cargo"].map((folder) => join(homedir(), folder, "bin")),
    "/opt/homebrew/bin",
    "/usr/local/bin",
    ...projects.flatMap(({ uri }) =>
      ["bin", "Scripts"].map((folder) => join(uri.fsPath, ".venv", folder)),
    ),
  ];
  const installed = folders
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));
  const runs = await new Promise<boolean>((resolve) =>
    execFile(wanted, ["--version"], (error) => resolve(!error)),
  );
  if (runs) return wanted;
  if (wanted === "microc" && installed !== undefined) return installed;
  void explainInstallation(wanted);
  return undefined;
}

async function explainInstallation(wanted: string): Promise<void> {
  const message =
    `Cannot start ${wanted}. If you have it already, set its path. If not, install its wheel with ` +
    '"pipx install FILE.whl" or build it with Cargo, and reload this window.';
  if (await vscode.window.showErrorMessage(message, "Set the Path")) {
    await vscode.commands.executeCommand(
      "workbench.action.openSettings",
      "microc.path",
    );
  }
}

async function startServer(): Promise<void> {
  await deactivate();
  const command = await findBinary();
  if (command === undefined) return;
  client = new LanguageClient(
    "microc",
    "MicroC",
    { command, args: ["lsp"] },
    {
      documentSelector: LANGUAGES.map((language) => ({ language })),
      initializationOptions: () => ({
        edition: setting("edition"),
        editions: vscode.workspace
          .getConfiguration("microc")
          .get<object>("editions"),
        extend: extensions(),
      }),
      synchronize: { configurationSection: "microc" },
    },
  );
  await client.start();
}

async function runOpenFile(): Promise<void> {
  const document = vscode.window.activeTextEditor?.document;
  if (
    document === undefined ||
    !LANGUAGES.includes(document.languageId) ||
    document.isUntitled
  ) {
    void vscode.window.showInformationMessage(
      "Open a saved program in MicroC or one of its sister languages first.",
    );
    return;
  }
  const command = await findBinary();
  if (command === undefined || (document.isDirty && !(await document.save())))
    return;

  const args = ["run", "--lang", document.languageId];
  const edition = editionOf(document.languageId);
  // As for the language server, an `.mc` file stays MicroC whatever the setting says.
  const isOverruled = edition === "sysy" && document.fileName.endsWith(".mc");
  if (edition !== undefined && !isOverruled) args.push("--edition", edition);
  const canBeExtended = document.languageId === "microc" && edition !== "2014";
  if (canBeExtended && extensions().length > 0)
    args.push("--extend", extensions().join(","));
  // No shell takes part, so a file's name is never read as a command.
  const execution = new vscode.ProcessExecution(
    command,
    [...args, document.fileName],
    { cwd: dirname(document.fileName) },
  );
  const task = new vscode.Task(
    { type: "process" },
    vscode.TaskScope.Workspace,
    "Run",
    "microc",
    execution,
  );
  task.presentationOptions = { clear: true, focus: true };
  await vscode.tasks.executeTask(task);
}
