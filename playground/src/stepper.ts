// The Step view: moves through a run in both directions, and shows the state at each step.

import { drawFailure, failureOf } from "./diagnostics";
import { byId } from "./dom";
import type { Editor } from "./editor";
import type { Engine } from "./engine";
import { drawCalls, drawGlobals } from "./frames";
import { isSame } from "./link";
import type { Program, Survey } from "./protocol";
import { withdrawLink } from "./sharing";

const MAX_OUTPUT_LINES = 200;

export class Stepper {
  private readonly slider = byId<HTMLInputElement>("slider");
  private program?: Program;
  private survey: Survey = { lines: [], depths: [], failure: null };
  private index = 0;
  private isFetching = false;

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

  async load(program: Program, position?: number): Promise<void> {
    const survey = await this.engine
      .ask(program, { kind: "survey", depth: "full" })
      .catch(() => this.engine.ask(program, { kind: "survey", depth: "cautious" }))
      .catch((error: unknown) => ({ lines: [], depths: [], failure: failureOf(error) }));
    // Looking at another view and coming back keeps the position.
    const kept = this.program !== undefined && isSame(program, this.program) ? this.position : 1;
    const index = (position ?? kept) - 1;
    [this.program, this.survey] = [program, survey];
    this.slider.max = String(this.last());
    this.go(index);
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
    if (program === undefined) return;
    const failure = index >= survey.lines.length ? survey.failure : null;
    this.isFetching = true;
    const ask = (at: number) => this.engine.ask(program, { kind: "step", index: at }).catch(() => null);
    // Past the last step is the state at the error, where the language can tell it.
    const step = (await ask(index)) ?? (failure && (await ask(Math.max(index - 1, 0))));
    this.isFetching = false;
    if (index !== this.index || program !== this.program) return this.show();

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
