// What passes between the page and its workers. The questions and answers are the Rust crate's own types.

import type { Answer, Question } from "../../src/web/messages";

export type * from "../../src/web/messages";

export type Kind = Question["kind"];
export type Answers = { [One in Answer as One["kind"]]: One["answer"] };

export type Output =
  { kind: "text"; text: string } | { kind: "picture"; extension: string; bytes: Uint8Array<ArrayBuffer> };

/** What the Rust crate expects to find in the global `microcHost`. */
export interface Host {
  request(): string;
  print(text: string): void;
  showPicture(extension: string, bytes: Uint8Array<ArrayBuffer>): void;
  answer(json: string): void;
}

/** From the worker. Each request ends in one answer or one crash. */
export type Reply = Output | { kind: "answer"; json: string } | { kind: "crash"; reason: string };
