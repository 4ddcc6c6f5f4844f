// Reads a program from the visitor's disk, and writes one to it.

import { element } from "./dom";

const MAX_BYTES = 1 << 20;

/** Takes what editors save: UTF-8, UTF-16 with its mark, or Windows-1252. */
export async function readText(file: File): Promise<string> {
  if (file.size > MAX_BYTES) throw new Error("it is larger than this page's limit of 1 MB");
  const bytes = new Uint8Array(await file.arrayBuffer());
  const marked = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.subarray(0, 2).join()];
  try {
    return new TextDecoder(marked ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

export function download(name: string, text: string): void {
  const link = element("a", "");
  link.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  URL.revokeObjectURL(link.href);
}
