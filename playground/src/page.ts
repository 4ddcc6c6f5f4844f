// Joins the parts: keeps the views and the stored draft in step with the program.

import { button, byId, notify } from "./dom";
import * as drafts from "./drafts";
import { type Change, Editor } from "./editor";
import { type Engine, messageOf } from "./engine";
import { examplesOf } from "./examples";
import { download, readText } from "./files";
import { BLANK, fromFragment, isSame, type Spot, spotOf, toFragment } from "./link";
import { showMenus } from "./menus";
import { listProblems } from "./problems";
import type { Choices, Language, Program } from "./protocol";
import { Runner } from "./runner";
import { onSettingChange, optionsOf, readChoices, readTexts, showChoices, showSettings } from "./settings";
import { share, withdrawLink } from "./sharing";
import { Stages } from "./stages";
import { Stepper } from "./stepper";
import { Tabs } from "./tabs";
import { asComment } from "./typing";

const TYPING_PAUSE_MS = 120;

export class Page {
  private readonly editor: Editor;
  private readonly runner: Runner;
  private readonly stepper: Stepper;
  private readonly stages: Stages;
  private readonly tabs = new Tabs(() => void this.refreshView());
  /** None while an example, a file or a link is shown as it came. */
  private draft?: drafts.Draft;
  /** Those of the link or the draft. The menus show them together with the program's option comment. */
  private given: Choices = BLANK;
  /** A choice in a menu may have to be written into the option comment before the program runs. */
  private choosing = Promise.resolve();
  /** Counts the programs shown, so that a choice made for one is never applied to the next. */
  private programNumber = 0;
  private fileName?: string;
  /** The step that a link names, until the Step view has gone there. */
  private linkedStep?: number;
  private cursor?: number;
  private problemsTimer?: number;
  private viewTimer?: number;

  constructor(
    private readonly engine: Engine,
    newEngine: () => Engine,
    private readonly languages: Language[],
    private language: Language,
  ) {
    this.editor = new Editor(byId("editor"), {
      changed: (change) => this.edited(change),
      cursorMoved: (offset) => this.stages.markAt((this.cursor = offset)),
      lineClicked: (line) => this.tabs.current === "step" && this.stepper.goToLine(line),
      fileDropped: (file) => void this.openFile(file),
      hover: (offset) => engine.ask(this.program(), { kind: "hover", offset }),
      complete: (offset) => engine.ask(this.program(), { kind: "complete", offset }),
    });
    this.runner = new Runner(newEngine(), this.editor);
    this.stepper = new Stepper(newEngine(), this.editor);
    this.stages = new Stages(engine, this.editor);
    this.connectMenus();
    this.connectButtons();
    this.openAddress();
  }

  private connectMenus(): void {
    const onChoice = (id: string, action: (value: string) => void): void => {
      byId(id).onchange = () => action(byId<HTMLSelectElement>(id).value);
    };
    byId("lang").append(...this.languages.map(({ title, name }) => new Option(title, name)));
    onChoice("lang", (name) => this.openLatest(name));
    onChoice("examples", (name) => this.open(examplesOf(this.language).get(name) ?? BLANK));
    onChoice("drafts", (chosen) => {
      const draft = this.languages.flatMap(({ name }) => drafts.draftsOf(name)).find(({ key }) => key === chosen);
      this.language = this.languages.find(({ name }) => name === draft?.program.lang) ?? this.language;
      this.open(draft?.program ?? BLANK, draft);
    });
    // Another tab has changed a draft.
    addEventListener("storage", () => showMenus(this.languages, this.language, this.draft));
    onSettingChange(
      (name) => {
        const [value, programNumber] = [readChoices()[name], this.programNumber];
        this.choosing = this.choosing.then(() => this.choose(name, value, programNumber));
      },
      () => this.settingChanged(),
    );
  }

  /** Where the program has an option comment, that alone holds the choices. */
  private async choose(name: keyof Choices, value: string, programNumber: number): Promise<void> {
    const program = this.program();
    const { inForce } = await this.engine.ask(program, { kind: "analyse" });
    const wanted = { ...inForce, [name]: value };
    const edits = await this.engine.ask(program, { kind: "setOptions", options: optionsOf(wanted, inForce) });
    if (programNumber !== this.programNumber) return;
    if (this.editor.text !== program.code) return this.choose(name, value, programNumber);
    this.given = edits === null ? wanted : BLANK;
    showChoices(wanted);
    if (edits === null) this.settingChanged();
    else this.editor.apply(edits);
  }

  private settingChanged(): void {
    if (this.draft === undefined) this.changed();
    else this.edited("rewrite");
  }

  private connectButtons(): void {
    const file = byId<HTMLInputElement>("file");
    file.onchange = () => this.openFile(file.files?.[0]).then(() => (file.value = ""));
    byId("run").onclick = () => void this.run();
    byId("to-draft").onclick = () => this.openLatest(this.language.name);
    byId("open").onclick = () => file.click();
    byId("save").onclick = () => this.save();
    byId("delete").onclick = () => this.deleteDraft();
    byId("format").onclick = () => this.rewrite("format");
    byId("share").onclick = async () => {
      await this.choosing;
      await share(toFragment(this.program(), { view: this.tabs.current, step: this.stepper.position }));
    };
    addEventListener("hashchange", () => this.openAddress());
    addEventListener("keydown", (event) => {
      if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) void this.run();
    });
  }

  private program(): Program {
    return { ...this.given, lang: this.language.name, code: this.editor.text, ...readTexts() };
  }

  /** The settings go into the file as its own options, so it runs the same anywhere. */
  private async save(): Promise<void> {
    await this.choosing;
    const program = this.program();
    const options = optionsOf((await this.engine.ask(program, { kind: "analyse" })).inForce);
    const hasOwnChoices = optionsOf(program) !== "";
    const edits = hasOwnChoices ? await this.engine.ask(program, { kind: "setOptions", options }) : [];
    let text = program.code;
    if (edits === null) text = `${asComment(`microc: ${options}`, this.language)}\n${text}`;
    for (const { place, text: comment } of edits?.reverse() ?? [])
      text = text.slice(0, place[0]) + comment + text.slice(place[1]);
    download(this.fileName ?? `program.${this.language.extension}`, text);
    if (program.stdin !== "" || program.args !== "")
      notify("The file has neither the input nor the arguments. Share makes a link that has them.");
  }

  private deleteDraft(): void {
    const { draft, language } = this;
    if (draft === undefined) return;
    drafts.deleteDraft(draft);
    this.openLatest(language.name);
    const restore = () => {
      this.language = language;
      this.open(draft.program, drafts.saveDraft(draft.program));
    };
    notify(`Draft ${draft.number} is deleted.`, button("Undo", restore));
  }

  private async run(): Promise<void> {
    this.tabs.select("output");
    await this.choosing;
    await this.runner.run(this.program());
  }

  private openAddress(): void {
    const fragment = location.hash;
    if (fragment === "") return this.openLatest(drafts.lastLanguage());
    try {
      const program = drafts.changesToLink(fragment) ?? fromFragment(fragment);
      const language = this.languages.find(({ name }) => name === program.lang.toLowerCase());
      if (language === undefined) throw new Error("its language is unknown");
      [this.language, this.draft] = [language, undefined];
      this.show(program, spotOf(fragment));
    } catch (error) {
      this.openLatest(drafts.lastLanguage());
      notify(`That link cannot be opened, since ${messageOf(error)}.`);
    }
  }

  private openLatest(name?: string): void {
    this.language = this.languages.find((it) => it.name === name) ?? this.language;
    const draft = drafts.latestDraft(this.language.name);
    this.open(draft?.program ?? [...examplesOf(this.language).values()][0] ?? BLANK, draft);
  }

  private async openFile(file?: File): Promise<void> {
    if (file === undefined) return;
    try {
      const code = await readText(file);
      const language = this.languages.find(({ extension }) => file.name.toLowerCase().endsWith(`.${extension}`));
      this.language = language ?? this.language;
      this.open({ ...BLANK, code });
      this.fileName = file.name;
    } catch (error) {
      notify(`${file.name} cannot be opened, since ${messageOf(error)}.`);
    }
  }

  private open(program: Program, draft?: drafts.Draft): void {
    this.draft = draft;
    drafts.markAsLatest(this.language.name, draft);
    leaveLink();
    this.show(program, { view: this.tabs.current, step: 1 });
  }

  private show(program: Program, { view, step }: Spot): void {
    [this.fileName, this.cursor, this.linkedStep] = [undefined, undefined, step];
    this.programNumber += 1;
    notify();
    showSettings(program, this.language);
    this.given = readChoices();
    this.editor.open(program.code, this.language);
    this.runner.clear();
    this.changed();
    this.tabs.offerFor(this.language, view);
  }

  private async rewrite(kind: "format" | "fixAll"): Promise<void> {
    const program = this.program();
    const edits = await this.engine.ask(program, { kind });
    if (this.editor.text !== program.code) return;
    if (edits.length > 0) return this.editor.apply(edits);
    const { problems } = await this.engine.ask(program, { kind: "analyse" });
    const hasErrors = problems.some(({ isError }) => isError);
    notify(hasErrors ? "Nothing has changed. Mend the errors below first." : "The program is already formatted.");
  }

  private edited(change: Change): void {
    this.draft = drafts.saveDraft(this.program(), this.draft, change);
    this.cursor = undefined;
    notify();
    leaveLink();
    this.changed();
  }

  private changed(): void {
    withdrawLink();
    showMenus(this.languages, this.language, this.draft);
    this.runner.compareWith(this.program());
    this.stepper.compareWith(this.program());
    clearTimeout(this.problemsTimer);
    clearTimeout(this.viewTimer);
    this.problemsTimer = window.setTimeout(() => void this.refreshProblems(), TYPING_PAUSE_MS);
    this.viewTimer = window.setTimeout(() => void this.refreshView(), TYPING_PAUSE_MS);
  }

  private async refreshProblems(): Promise<void> {
    const program = this.program();
    const analysis = await this.engine.ask(program, { kind: "analyse" });
    await this.choosing;
    if (!isSame(program, this.program())) return;
    showChoices(analysis.inForce);
    // An empty program has no `main`, but nobody has made a mistake yet.
    const problems = program.code.trim() === "" ? [] : analysis.problems;
    this.editor.showAnalysis({ ...analysis, problems });
    listProblems(problems, this.editor, () => this.rewrite("fixAll"));
  }

  private async refreshView(): Promise<void> {
    await this.choosing;
    // A refresh that is still waiting would draw the same view again, and lose what was marked in it.
    clearTimeout(this.viewTimer);
    const [view, step] = [this.tabs.current, this.linkedStep];
    this.linkedStep = undefined;
    this.editor.mark();
    if (view === "output") return;
    if (view === "step") return this.stepper.load(this.program(), step);
    await this.stages.show(view, this.program());
    if (this.cursor !== undefined) this.stages.markAt(this.cursor);
  }
}

/** A reload then opens the latest draft, and not the link again. */
function leaveLink(): void {
  if (location.hash !== "") history.replaceState(null, "", location.pathname + location.search);
}
