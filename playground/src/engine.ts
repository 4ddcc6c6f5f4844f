// Asks a worker questions, one at a time. A worker that is stopped or crashes is replaced.

import wasmUrl from "../generated/microc_bg.wasm?url";
import type { Answers, Kind, Output, Program, Question, Reply, Request } from "./protocol";

export async function loadModule(): Promise<WebAssembly.Module> {
  // Streaming would need the host to know WebAssembly's media type, and not every one does.
  return WebAssembly.compile(await (await fetch(wasmUrl)).arrayBuffer());
}

export class Engine {
  private worker?: Worker;
  private queue: Promise<unknown> = Promise.resolve();
  private abandon?: (reason: Error) => void;

  constructor(private readonly module: WebAssembly.Module) {}

  ask<Asked extends Kind>(
    program: Program,
    question: Question & { kind: Asked },
    onOutput?: (output: Output) => void,
  ): Promise<Answers[Asked]> {
    const answer = this.queue.then(() => this.send({ program, question }, onOutput));
    this.queue = answer.catch(() => undefined);
    return answer.then((json) => (JSON.parse(json) as { answer: Answers[Asked] }).answer);
  }

  /** Ends the question that is being worked on, which fails with this message. */
  stop(reason: string): void {
    if (this.abandon === undefined) return;
    this.worker?.terminate();
    this.worker = undefined;
    this.abandon(new Error(reason));
    this.abandon = undefined;
  }

  private send(request: Request, onOutput?: (output: Output) => void): Promise<string> {
    const worker = (this.worker ??= this.start());
    return new Promise((resolve, reject) => {
      this.abandon = reject;
      worker.onerror = () => this.stop("error: the page's worker could not start; reload the page");
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if (data.kind === "crash") return this.stop(data.reason);
        if (data.kind !== "answer") return onOutput?.(data);
        this.abandon = undefined;
        resolve(data.json);
      };
      worker.postMessage(request);
    });
  }

  private start(): Worker {
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    worker.postMessage(this.module);
    return worker;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
