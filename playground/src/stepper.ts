// The Step view: moves through a run in both directions, and shows the state at each step.

import { byId, element } from "./dom";
import type { Editor } from "./editor";
import { type Engine, messageOf } from "./engine";
import type { Answers, Frame, Program } from "./protocol";

/** Of a deep recursion, this many calls are shown at each end. */
const FRAMES_AT_EACH_END = 12;
const MAX_OUTPUT_LINES = 200;

export class Stepper {
  private readonly slider = byId<HTMLInputElement>("slider");
  private program?: Program;
  private survey: Answers["survey"] = { lines: [], depths: [], error: null };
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

  async load(program: Program): Promise<void> {
    const survey = await this.engine
      .ask({ question: "survey", program })
      .catch(() => this.engine.ask({ question: "survey", program, isCautious: true }))
      .catch((error: unknown) => ({ lines: [], depths: [], error: messageOf(error) }));
    // Looking at another view and coming back keeps the position.
    const index = JSON.stringify(program) === JSON.stringify(this.program) ? this.index : 0;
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
    return Math.max(0, this.survey.lines.length - (this.survey.error === null ? 1 : 0));
  }

  private depth(): number {
    return this.survey.depths[this.index] ?? 0;
  }

  private goUntilDepth(deepest: number): void {
    const found = this.survey.depths.findIndex((depth, index) => index > this.index && depth <= deepest);
    this.go(found >= 0 ? found : Infinity);
  }

  private go(index: number): void {
    this.index = Math.min(Math.max(index, 0), this.last());
    this.slider.value = String(this.index);
    if (!this.isFetching) void this.show();
  }

  /** While the slider is dragged, the steps that it has already passed are never fetched. */
  private async show(): Promise<void> {
    const { program, index, survey } = this;
    const hasFailed = index >= survey.lines.length;
    this.isFetching = true;
    const step = await this.engine
      .ask({ question: "step", program, index: hasFailed ? Math.max(index - 1, 0) : index })
      .catch(() => null);
    this.isFetching = false;
    if (index !== this.index || program !== this.program) return this.show();

    const ending = index === this.last() ? ". The program has ended." : "";
    byId("position").textContent = `Step ${index + 1} of ${this.last() + 1}`;
    byId("sentence").textContent = hasFailed || !step ? "" : `Line ${survey.lines[index]}: ${step.sentence}${ending}`;
    byId("step-error").textContent = hasFailed ? survey.error : "";
    byId("step-output").textContent = lastLines(step?.output ?? "");
    byId("frames").replaceChildren(...this.draw(step?.frames ?? []));
    if (!byId("view-step").hidden) this.editor.mark(hasFailed ? undefined : step?.place);
  }

  private draw(frames: Frame[]): HTMLElement[] {
    const hidden = frames.length - 2 * FRAMES_AT_EACH_END;
    const cards = (some: Frame[]) => some.map((frame) => card(frame, frame === frames.at(-1)));
    if (hidden <= 1) return cards(frames);
    const gap = element("div", "hint", `${hidden} more calls`);
    return [...cards(frames.slice(0, FRAMES_AT_EACH_END)), gap, ...cards(frames.slice(-FRAMES_AT_EACH_END))];
  }
}

function lastLines(output: string): string {
  const lines = output.split("\n");
  const skipped = lines.length - MAX_OUTPUT_LINES;
  return skipped > 0 ? [`(${skipped} earlier lines)`, ...lines.slice(skipped)].join("\n") : output;
}

function card({ title, callSite, slots }: Frame, isCurrent: boolean): HTMLElement {
  const made = element("div", isCurrent ? "frame current" : "frame", element("strong", "", title));
  if (callSite !== null) made.append(element("span", "hint", `called on line ${callSite.line}`));
  for (const { name, value, note, hasChanged } of slots) {
    const contents = element("span", "", element(hasChanged ? "strong" : "span", "", value ?? ""));
    if (note !== null) contents.append(element("span", "hint", note));
    made.append(element("div", hasChanged ? "slot marked" : "slot", element("span", "", name), contents));
  }
  return made;
}
