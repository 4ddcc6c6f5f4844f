// The browser's storage. It may be full, or forbidden in a private window, and the page must work without it.

/** What the browser would not store. It is kept until the tab closes. */
const unstored = new Map<string, string>();

export function isAllStored(): boolean {
  return unstored.size === 0;
}

export function keys(): string[] {
  const stored = attempt(() => Object.keys(localStorage)) ?? [];
  return [...new Set([...stored, ...unstored.keys()])];
}

export function read(key: string): string | undefined {
  return unstored.get(key) ?? attempt(() => localStorage.getItem(key) ?? undefined);
}

export function write(key: string, value: string): void {
  if (store(key, value)) unstored.delete(key);
  else unstored.set(key, value);
}

/** Gives the key that now has the value. If the browser refuses it, the old value stays stored for the next visit. */
export function replace(oldKey: string | undefined, newKey: string, value: string): string {
  if (!store(newKey, value)) {
    unstored.set(oldKey ?? newKey, value);
    return oldKey ?? newKey;
  }
  if (oldKey !== undefined) remove(oldKey);
  return newKey;
}

export function remove(key: string): void {
  unstored.delete(key);
  attempt(() => localStorage.removeItem(key));
}

/** Gives undefined if the action throws. */
export function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function store(key: string, value: string): boolean {
  try {
    localStorage.setItem(key, value);
    return true;
  } catch {
    return false;
  }
}
