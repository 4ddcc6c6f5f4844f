// Run and Stop. A program has a worker of its own, so stopping it disturbs nothing else.

import { drawFailure, failureOf, summaryOf } from "./diagnostics";
import { byId, element } from "./dom";
import type { Editor } from "./editor";
import type { Engine } from "./engine";
import { isSame } from "./link";
import type { Ending, Output, Program } from "./protocol";
import { showAsBusy, STOPPED } from "./stop";

export class Runner {
  private readonly output = byId("output");
  /** Text is added to the page once for each frame, since a program can print far faster. */
  private unshown = "";
  /** The run whose output is shown. It has no ending while it lasts. */
  private shown?: { program: Program; ending?: Ending };
  private edited?: Program;

  constructor(
    private readonly engine: Engine,
    private readonly editor: Editor,
  ) {}

  clear(): void {
    this.shown = undefined;
    this.engine.stop(STOPPED);
    for (const picture of this.output.querySelectorAll("img")) URL.revokeObjectURL(picture.src);
    this.output.replaceChildren();
    this.unshown = "";
    this.showStatus();
  }

  /** Output is labelled as old for as long as the program differs from the one that made it. */
  compareWith(program: Program): void {
    this.edited = program;
    this.showStatus();
  }

  async run(program: Program): Promise<void> {
    this.clear();
    const run: typeof this.shown = { program };
    this.shown = run;
    this.compareWith(program);
    const question = { kind: "run", seed: Math.floor(Math.random() * 2 ** 32) } as const;
    run.ending = await this.engine
      .ask(program, question, (output) => run === this.shown && this.show(output))
      .catch((error: unknown): Ending => ({ kind: "failed", ...failureOf(error) }));
    if (run !== this.shown) return;
    this.flush();
    this.showStatus();
    if (run.ending.kind === "finished") return;
    const failure = drawFailure(run.ending);
    const printed = this.output.lastChild;
    if (printed instanceof Text && !printed.data.endsWith("\n")) this.output.append("\n");
    this.output.append(failure);
    // A picture takes up its room only once it has loaded.
    await Promise.allSettled([...this.output.querySelectorAll("img")].map((picture) => picture.decode()));
    // The first error comes into view, below the last few lines that were printed.
    this.output.scrollTop = failure.offsetTop - this.output.clientHeight / 4;
  }

  private showStatus(): void {
    const { shown, edited } = this;
    const isOld = shown !== undefined && edited !== undefined && !isSame(shown.program, edited);
    const ending = shown?.ending;
    showAsBusy(this.engine, shown !== undefined && ending === undefined);
    this.output.classList.toggle("old", isOld);
    byId("status").classList.toggle("marked", isOld);
    this.editor.showFailure(!isOld && ending?.kind === "failed" ? ending.first : null);
    if (shown === undefined) byId("status").textContent = "Press Run, or Ctrl-Enter, to see what the program prints.";
    else if (isOld) byId("status").textContent = "This output is from before your last change. Press Run again.";
    else byId("status").textContent = statusOf(ending);
  }

  private show(output: Output): void {
    if (output.kind === "text") {
      if (this.unshown === "") requestAnimationFrame(() => this.flush());
      this.unshown += output.text;
      return;
    }
    this.flush();
    // In an `img`, an SVG file is only a picture, and can run nothing.
    const picture = element("img", "");
    const type = output.extension === "svg" ? "image/svg+xml" : "image/png";
    picture.src = URL.createObjectURL(new Blob([output.bytes], { type }));
    picture.alt = "A picture that the program drew";
    this.output.append(picture);
  }

  private flush(): void {
    if (this.unshown !== "") this.output.append(this.unshown);
    this.unshown = "";
  }
}

function statusOf(ending?: Ending): string {
  if (ending === undefined) return "Running…";
  if (ending.kind === "failed") return summaryOf(ending);
  return ending.status === 0 ? "Finished." : `Finished, with exit status ${ending.status}.`;
}
