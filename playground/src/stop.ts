// The Stop button, which ends a run or the work of the Step view, whichever is going on.

import { byId } from "./dom";
import type { Engine } from "./engine";

const busy = new Set<Engine>();

export const STOPPED = "error[interrupted]: you stopped the program";

export function showAsBusy(engine: Engine, isBusy: boolean): void {
  if (isBusy) busy.add(engine);
  else busy.delete(engine);
  const button = byId<HTMLButtonElement>("stop");
  button.disabled = busy.size === 0;
  button.onclick = () => busy.forEach((it) => it.stop(STOPPED));
}
