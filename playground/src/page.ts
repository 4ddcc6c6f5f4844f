// Joins the parts: keeps the views and the stored draft in step with the program.

import { button, byId, element, notify } from "./dom";
import * as drafts from "./drafts";
import { Editor } from "./editor";
import { type Engine, messageOf } from "./engine";
import { examplesOf } from "./examples";
import { download, readText } from "./files";
import { BLANK, fromFragment, toFragment } from "./link";
import { listProblems } from "./problems";
import type { Language, Program } from "./protocol";
import type { Runner } from "./runner";
import { onSettingChange, readSettings, showSettings } from "./settings";
import { showStage } from "./stages";
import { Stepper } from "./stepper";
import { Tabs } from "./tabs";

const TYPING_PAUSE_MS = 120;

export class Page {
  private readonly editor: Editor;
  private readonly stepper: Stepper;
  private readonly tabs = new Tabs(() => void this.refreshView());
  /** The fragment of the link that is being shown. With none, the program is the visitor's draft. */
  private link?: string;
  private fileName?: string;
  private problemsTimer?: number;
  private viewTimer?: number;

  constructor(
    private readonly engine: Engine,
    private readonly runner: Runner,
    private readonly languages: Language[],
    private language: Language,
  ) {
    this.editor = new Editor(byId("editor"), {
      changed: () => this.changed(),
      lineClicked: (line) => this.tabs.current === "step" && this.stepper.goToLine(line),
      hover: (offset) => engine.ask({ question: "hover", program: this.program(), offset }),
      complete: (offset) => engine.ask({ question: "complete", program: this.program(), offset }),
    });
    this.stepper = new Stepper(engine, this.editor);
    this.connectControls();
    this.openAddress();
  }

  private connectControls(): void {
    const [lang, examples] = [byId<HTMLSelectElement>("lang"), byId<HTMLSelectElement>("examples")];
    const file = byId<HTMLInputElement>("file");
    lang.append(...this.languages.map(({ title, name }) => new Option(title, name)));
    lang.onchange = () => this.openDraft(lang.value);
    examples.onchange = () => this.replaceWith(examplesOf(this.language).get(examples.value));
    file.onchange = () => this.openFile(file.files?.[0]).then(() => (file.value = ""));
    onSettingChange(() => this.changed());
    byId("run").onclick = () => this.run();
    byId("open").onclick = () => file.click();
    byId("save").onclick = () => download(this.fileName ?? `program.${this.language.extension}`, this.editor.text);
    byId("format").onclick = () => this.rewrite("format");
    byId("share").onclick = () => this.share();
    addEventListener("hashchange", () => this.openAddress());
    addEventListener("keydown", (event) => {
      if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) this.run();
    });
  }

  private program(): Program {
    return { lang: this.language.name, code: this.editor.text, ...readSettings() };
  }

  private run(): void {
    this.tabs.select("output");
    void this.runner.run(this.program());
  }

  private openAddress(): void {
    const fragment = location.hash;
    if (fragment === "") return this.openDraft(drafts.lastLanguage());
    try {
      const program = drafts.loadChangesToLink(fragment) ?? fromFragment(fragment);
      const language = this.languages.find(({ name }) => name === program.lang.toLowerCase());
      if (language === undefined) throw new Error("its language is unknown");
      this.link = fragment;
      this.open(program, language);
      this.notifyOfLink();
    } catch (error) {
      this.openDraft(drafts.lastLanguage());
      notify(`That link cannot be opened, since ${messageOf(error)}. This is your own draft.`, this.closeButton());
    }
  }

  private openDraft(name?: string): void {
    const language = this.languages.find((it) => it.name === name) ?? this.language;
    this.leaveLink();
    this.open(drafts.loadDraft(language.name) ?? [...examplesOf(language).values()][0] ?? BLANK, language);
  }

  private open(program: Program, language: Language): void {
    [this.language, this.fileName] = [language, undefined];
    showSettings(program, language);
    this.editor.open(program.code);
    this.runner.clear();
    this.changed();
    this.tabs.offerFor(language);
  }

  /** An example or a file takes the place of the text, as a change that can be undone. */
  private replaceWith(program?: Program): void {
    if (program === undefined) return;
    const before = this.program();
    const put = (it: Program): void => {
      showSettings(it, this.language);
      this.editor.apply([{ place: [0, this.editor.text.length], text: it.code }]);
      this.runner.clear();
      this.notifyOfLink();
    };
    put(program);
    if (
      before.code.trim() !== "" &&
      ![...examplesOf(this.language).values()].some(({ code }) => code === before.code)
    ) {
      notify(
        "Your program has been replaced.",
        button("Undo", () => put(before)),
        this.closeButton(),
      );
    }
  }

  private async openFile(file?: File): Promise<void> {
    if (file === undefined) return;
    try {
      const code = await readText(file);
      const language = this.languages.find(({ extension }) => file.name.toLowerCase().endsWith(`.${extension}`));
      if (language !== undefined && language !== this.language) this.openDraft(language.name);
      this.replaceWith({ ...this.program(), code });
      this.fileName = file.name;
    } catch (error) {
      notify(`${file.name} cannot be opened, since ${messageOf(error)}.`, this.closeButton());
    }
  }

  private leaveLink(): void {
    this.link = undefined;
    history.replaceState(null, "", location.pathname + location.search);
    notify();
  }

  private notifyOfLink(): void {
    if (this.link === undefined) return notify();
    const keep = (): void => {
      this.leaveLink();
      this.changed();
    };
    const back = button("Back to my draft", () => this.openDraft(this.language.name));
    notify("This program came in a link. Your own draft is safe.", back, button("Make this my draft", keep));
  }

  private closeButton(): HTMLElement {
    return button("Close", () => this.notifyOfLink());
  }

  private async share(): Promise<void> {
    const address = element("input", "");
    Object.assign(address, {
      readOnly: true,
      ariaLabel: "Link",
      value: new URL(toFragment(this.program()), location.href).href,
    });
    const label = element("span", "", "A link to this program:");
    notify(label, address, this.closeButton());
    address.focus();
    address.select();
    // Only a page on HTTPS may use the clipboard. Elsewhere the link is left selected.
    await navigator.clipboard?.writeText(address.value).then(
      () => (label.textContent = "The link is copied:"),
      () => undefined,
    );
  }

  private async rewrite(question: "format" | "fixAll"): Promise<void> {
    const program = this.program();
    const edits = await this.engine.ask({ question, program });
    if (this.editor.text !== program.code) return;
    if (edits.length > 0) this.editor.apply(edits);
    else notify("Nothing has changed. A program with a syntax error is not formatted.", this.closeButton());
  }

  private changed(): void {
    const program = this.program();
    const isSaved = this.link === undefined ? drafts.saveDraft(program) : drafts.saveChangesToLink(this.link, program);
    byId("save").textContent = isSaved ? "Save" : "Save (this browser keeps no draft)";
    clearTimeout(this.problemsTimer);
    clearTimeout(this.viewTimer);
    this.problemsTimer = window.setTimeout(() => void this.refreshProblems(), TYPING_PAUSE_MS);
    this.viewTimer = window.setTimeout(() => void this.refreshView(), TYPING_PAUSE_MS);
  }

  private async refreshProblems(): Promise<void> {
    const program = this.program();
    const analysis = await this.engine.ask({ question: "analyse", program });
    if (this.editor.text !== program.code) return;
    this.editor.showAnalysis(analysis);
    listProblems(analysis.problems, this.editor, () => this.rewrite("fixAll"));
  }

  private async refreshView(): Promise<void> {
    // A refresh that is still waiting would draw the same view again, and lose what was marked in it.
    clearTimeout(this.viewTimer);
    const view = this.tabs.current;
    this.editor.mark();
    if (view === "step") await this.stepper.load(this.program());
    else if (view !== "output") await showStage(view, this.program(), this.engine, this.editor);
  }
}
