// Runs the Rust crate off the page's thread. The first message is the compiled module.

import { answer, initSync } from "../generated/microc.js";
import type { Reply, Request } from "./protocol";

function reply(message: Reply): void {
  postMessage(message);
}

const screen = {
  print: (text: string) => reply({ kind: "text", text }),
  showPicture: (extension: string, bytes: Uint8Array<ArrayBuffer>) => reply({ kind: "picture", extension, bytes }),
};

onmessage = ({ data }: MessageEvent<WebAssembly.Module | Request>) => {
  try {
    if (data instanceof WebAssembly.Module) initSync({ module: data });
    else reply({ kind: "answer", json: answer(JSON.stringify(data), screen) });
  } catch (error) {
    // Each browser has a stack of its own size, and its own words for running out of it.
    const isOverflow = /stack|recursion/i.test(String(error));
    const reason = isOverflow
      ? "error[call-depth]: calls are nested too deep for this browser's stack"
      : `error: the browser could not finish this (${String(error)})`;
    reply({ kind: "crash", reason });
  }
};
