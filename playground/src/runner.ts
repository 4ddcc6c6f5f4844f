// Run and Stop. A program has a worker of its own, so stopping it disturbs nothing else.

import { byId, element } from "./dom";
import { type Engine, messageOf } from "./engine";
import type { Output, Program } from "./protocol";

export class Runner {
  private readonly output = byId("output");
  private readonly stopButton = byId<HTMLButtonElement>("stop");
  /** Text is added to the page once for each frame, since a program can print far faster. */
  private unshown = "";
  private runs = 0;

  constructor(private readonly engine: Engine) {
    this.stopButton.onclick = () => this.stop();
    this.clear();
  }

  clear(): void {
    this.runs += 1;
    this.stop();
    for (const picture of this.output.querySelectorAll("img")) URL.revokeObjectURL(picture.src);
    this.output.replaceChildren();
    this.unshown = "";
    this.stopButton.disabled = true;
    byId("status").textContent = "Press Run, or Ctrl-Enter, to see what the program prints.";
  }

  async run(program: Program): Promise<void> {
    this.clear();
    const run = this.runs;
    this.stopButton.disabled = false;
    byId("status").textContent = "Running…";
    const request = { question: "run", program, seed: Math.floor(Math.random() * 2 ** 32) } as const;
    const { status, error } = await this.engine
      .ask(request, (output) => run === this.runs && this.show(output))
      .catch((reason: unknown) => ({ status: 1, error: messageOf(reason) }));
    if (run !== this.runs) return;
    this.flush();
    if (error !== undefined) this.output.append(element("span", "error", error));
    this.stopButton.disabled = true;
    const ending = status === 0 ? "Finished." : `Finished, with exit status ${status}.`;
    byId("status").textContent = error === undefined ? ending : "Did not finish.";
    if (error !== undefined) byId("view-output").scrollTop = this.output.scrollHeight;
  }

  private stop(): void {
    this.engine.stop("error[interrupted]: you stopped the program");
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
