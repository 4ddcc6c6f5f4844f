// Messages as elements: what a terminal would colour is coloured, and `code` is set as code.

import { element } from "./dom";
import { messageOf } from "./engine";
import type { Failure } from "./protocol";

const ESCAPE = "\u001b[";
/** The escape codes that messages use. Code 0 ends all styles. */
const STYLES: Record<string, string> = {
  "1": "bold",
  "31": "error",
  "38;5;9": "error",
  "33": "warning",
  "38;5;11": "warning",
  "36": "margin",
};

export function drawFailure({ text }: Failure): HTMLElement {
  const [plain = "", ...styled] = text.split(ESCAPE);
  const drawn = element("span", "failure", plain);
  let styles: string[] = [];
  // A quoted line of the program starts with its number, and any backticks in it are the program's own.
  let isQuoted = false;
  for (const part of styled) {
    const code = part.slice(0, part.indexOf("m"));
    styles = code === "0" ? [] : [...styles, STYLES[code] ?? ""];
    const words = part.slice(code.length + 1);
    if (styles.includes("margin") && /\d/.test(words)) isQuoted = true;
    if (words !== "") drawn.append(element("span", styles.join(" "), ...(isQuoted ? [words] : withCode(words))));
    if (words.includes("\n")) isQuoted = false;
  }
  return drawn;
}

/** For a worker that was stopped or has crashed. */
export function failureOf(error: unknown): Failure {
  return { text: `${ESCAPE}31m${messageOf(error)}`, errors: 1, first: null };
}

export function summaryOf({ errors, first }: Failure): string {
  if (first === null) return "Stopped.";
  return errors === 1
    ? `Stopped by an error on line ${first.line}.`
    : `Stopped by ${errors} errors. The first is on line ${first.line}.`;
}

export function drawMessage(message: string): HTMLElement {
  return element("span", "message", ...withCode(message));
}

function withCode(text: string): (Node | string)[] {
  return text.split(/`([^`\n]+)`/).map((part, index) => (index % 2 ? element("code", "", part) : part));
}
