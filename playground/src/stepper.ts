// The Step view: moves through a run in both directions, and shows the state at each step.

import { drawFailure, failureOf } from "./diagnostics";
import { byId } from "./dom";
import type { Editor } from "./editor";
import { type Engine, messageOf } from "./engine";
import { drawCalls, drawGlobals } from "./frames";
import { isSame } from "./link";
import type { Program, Survey } from "./protocol";
import { withdrawLink } from "./sharing";
import { showAsBusy, STOPPED } from "./stop";

const MAX_OUTPUT_LINES = 200;

export class Stepper {
  private readonly slider = byId<HTMLInputElement>("slider");
  private program?: Program;
  private survey: Survey = { lines: [], depths: [], failure: null };
  private index = 0;
  private isFetching = false;
  /** The program whose steps are being worked out. */
  private loading?: Program;

  constructor(
    private readonly engine: Engine,
    private readonly editor: Editor,
  ) {
    const moves = {
      back: () => this.go(this.index - 1),
      next: () => this.go(this.index + 1),
      over: () => this.goUntilDepth(this.depth()),
      out: () => this.goUntilDepth(this.depth() - 1),
    };
    for (const [id, move] of Object.entries(moves)) byId(id).onclick = move;
    const keys: Record<string, () => void> = {
      ArrowLeft: moves.back,
      ArrowRight: moves.next,
      ArrowDown: moves.over,
      ArrowUp: moves.out,
      Home: () => this.go(0),
      End: () => this.go(Infinity),
    };
    const line = byId<HTMLInputElement>("line");
    byId("view-step").onkeydown = (event) => {
      const move = keys[event.key];
      if (move === undefined || event.target === line || event.altKey) return;
      event.preventDefault();
      move();
    };
    this.slider.oninput = () => this.go(this.slider.valueAsNumber);
    byId("to-line").onsubmit = (event) => {
      event.preventDefault();
      this.goToLine(line.valueAsNumber);
    };
  }

  /** Counts from 1. */
  get position(): number {
    return this.index + 1;
  }

  /** The steps of another program than the editor's are faded. */
  compareWith(program: Program): void {
    if (this.program !== undefined && isSame(program, this.program)) return;
    byId("view-step").classList.add("old");
    byId("sentence").textContent = "Working out the steps. What is faded is from before your last change.";
  }

  async load(program: Program, position?: number): Promise<void> {
    if (this.loading !== undefined) this.engine.stop(STOPPED);
    this.loading = program;
    this.compareWith(program);
    showAsBusy(this.engine, true);
    const survey = await this.engine
      .ask(program, { kind: "survey", depth: "full" })
      .catch((error: unknown) => {
        if (messageOf(error) === STOPPED) throw error;
        return this.engine.ask(program, { kind: "survey", depth: "cautious" });
      })
      .catch((error: unknown) => ({ lines: [], depths: [], failure: failureOf(error) }));
    if (this.loading !== program) return;
    this.loading = undefined;
    showAsBusy(this.engine, false);
    const index = position === undefined ? this.samePlaceIn(program, survey) : position - 1;
    [this.program, this.survey] = [program, survey];
    this.slider.max = String(this.last());
    this.go(index);
  }

  /** Under other rules a run takes other steps. The place is then the same arrival at the same line. */
  private samePlaceIn(program: Program, survey: Survey): number {
    const old = this.program;
    if (old === undefined) return 0;
    if (isSame(program, old)) return this.index;
    const line = this.survey.lines[this.index];
    // A choice in a menu may have rewritten the option comment.
    const text = ({ code }: Program) => code.replace(/microc:.*/g, "");
    if (text(program) !== text(old) || line === undefined) return 0;
    const arrivals = (lines: number[]) =>
      lines.flatMap((it, at) => (it === line && lines[at - 1] !== line ? [at] : []));
    const earlier = arrivals(this.survey.lines).filter((at) => at <= this.index).length;
    return arrivals(survey.lines).slice(0, earlier).at(-1) ?? 0;
  }

  /** Goes to the next time that the run arrives at this line, starting over if need be. */
  goToLine(line: number): void {
    const { lines } = this.survey;
    const arrives = (index: number) => lines[index] === line && lines[index - 1] !== line;
    const later = lines.findIndex((_, index) => index > this.index && arrives(index));
    const found = later >= 0 ? later : lines.indexOf(line);
    if (found >= 0) this.go(found);
    else byId("sentence").textContent = `The run takes no step on line ${line}.`;
  }

  /** An error that ends the run counts as one more step. */
  private last(): number {
    return Math.max(0, this.survey.lines.length - (this.survey.failure === null ? 1 : 0));
  }

  private depth(): number {
    return this.survey.depths[this.index] ?? 0;
  }

  private goUntilDepth(deepest: number): void {
    const found = this.survey.depths.findIndex((depth, index) => index > this.index && depth <= deepest);
    this.go(found >= 0 ? found : Infinity);
  }

  private go(index: number): void {
    if (index !== this.index) withdrawLink();
    this.index = Math.min(Math.max(index, 0), this.last());
    this.slider.value = String(this.index);
    if (!this.isFetching) void this.show();
  }

  /** While the slider is dragged, the steps that it has already passed are never fetched. */
  private async show(): Promise<void> {
    const { program, index, survey } = this;
    if (program === undefined || this.loading !== undefined) return;
    const failure = index >= survey.lines.length ? survey.failure : null;
    this.isFetching = true;
    const ask = (at: number) => this.engine.ask(program, { kind: "step", index: at }).catch(() => null);
    // Past the last step is the state at the error, where the language can tell it.
    const hasSteps = survey.lines.length > 0 || failure?.first !== null;
    const step = hasSteps ? ((await ask(index)) ?? (failure && (await ask(Math.max(index - 1, 0))))) : null;
    this.isFetching = false;
    if (index !== this.index || program !== this.program || this.loading !== undefined) return this.show();

    byId("view-step").classList.remove("old");
    const calls = step?.frames.filter(({ callLine, title }) => callLine !== null || title === "main") ?? [];
    byId("running").textContent = calls.length === 0 ? "" : `in ${calls.at(-1)?.title}`;

    const ending = index === this.last() ? ". The program has ended." : "";
    const nextLine = survey.lines[index + 1];
    byId("position").textContent = `Step ${index + 1} of ${this.last() + 1}`;
    byId("next-line").textContent = nextLine === undefined ? "" : `next: line ${nextLine}`;
    byId("sentence").textContent = failure || !step ? "" : `Line ${survey.lines[index]}: ${step.sentence}${ending}`;
    byId("step-error").replaceChildren(...(failure ? [drawFailure(failure)] : []));
    byId("globals").replaceChildren(...drawGlobals(step?.globals ?? []));
    byId("frames").replaceChildren(...drawCalls(step?.frames ?? []));

    const output = byId("step-output");
    output.textContent = lastLines(step?.output ?? "");
    output.scrollTop = output.scrollHeight;
    byId("frames").scrollTop = 0;
    const changed = byId("view-step").querySelector(".cell.marked");
    if (changed !== null) revealInPanel(changed);
    if (!byId("view-step").hidden) this.editor.mark(failure ? failure.first?.place : step?.place, nextLine);
  }
}

function lastLines(output: string): string {
  const lines = output.split("\n");
  const skipped = lines.length - MAX_OUTPUT_LINES;
  return skipped > 0 ? [`(${skipped} earlier lines)`, ...lines.slice(skipped)].join("\n") : output;
}

/** Scrolls each box around it, but never the page, which would take the buttons from under a finger. */
function revealInPanel(cell: Element): void {
  for (let box = cell.parentElement; box !== null && box.id !== "views"; box = box.parentElement) {
    const [inner, outer] = [(cell.closest(".item") ?? cell).getBoundingClientRect(), box.getBoundingClientRect()];
    box.scrollTop += Math.min(inner.top - outer.top, Math.max(0, inner.bottom - outer.bottom));
    box.scrollLeft += Math.min(inner.left - outer.left, Math.max(0, inner.right - outer.right));
  }
}
