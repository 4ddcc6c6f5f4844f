// Loads the engine, and starts the page.

import { byId, notify } from "./dom";
import { Engine, loadModule, messageOf } from "./engine";
import { BLANK } from "./link";
import { Page } from "./page";

async function start(): Promise<void> {
  const module = await loadModule();
  const engine = new Engine(module);
  const languages = await engine.ask(BLANK, { kind: "languages" });
  const [microc] = languages.sort((a, b) => Number(b.name === "microc") - Number(a.name === "microc"));
  if (microc === undefined) throw new Error("it has no languages");
  new Page(engine, () => new Engine(module), languages, microc);
  byId<HTMLButtonElement>("run").disabled = false;
}

addEventListener("unhandledrejection", (event) => notify(messageOf(event.reason)));
start().catch((error: unknown) => notify(`The playground cannot start: ${messageOf(error)}`));
