// Runs the Rust crate off the page's thread. The first message is the compiled module.

import { initSync } from "../generated/microc.js";
import type { Host, Reply, Request } from "./protocol";

let serve: () => unknown;
let request = "";

function reply(message: Reply): void {
  postMessage(message);
}

const microcHost: Host = {
  request: () => request,
  print: (text) => reply({ kind: "text", text }),
  showPicture: (extension, bytes) => reply({ kind: "picture", extension, bytes }),
  answer: (json) => reply({ kind: "answer", json }),
};
Object.assign(globalThis, { microcHost });

/** Where a browser has `WebAssembly.promising`, that gives twice the stack that a worker has. */
function onLargeStack(bareExport: () => void): () => unknown {
  const { promising } = WebAssembly as { promising?: (bareExport: () => void) => () => Promise<void> };
  return promising?.(bareExport) ?? bareExport;
}

onmessage = async ({ data }: MessageEvent<WebAssembly.Module | Request>) => {
  try {
    if (data instanceof WebAssembly.Module) {
      serve = onLargeStack(initSync({ module: data }).serve);
    } else {
      request = JSON.stringify(data);
      await serve();
    }
  } catch (error) {
    // Each browser has a stack of its own size, and its own words for running out of it.
    const isOverflow = /stack|recursion/i.test(String(error));
    const reason = isOverflow
      ? "error[call-depth]: calls are nested too deep for this browser's stack"
      : `error: the browser could not finish this (${String(error)})`;
    reply({ kind: "crash", reason });
  }
};
