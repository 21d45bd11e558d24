import { useLayoutEffect, useReducer } from "preact/hooks";

/** Tells the components that use it that some shared state has changed. */
export class Signal {
  version = 0;
  readonly #listeners = new Set<() => void>();

  notify(): void {
    this.version++;
    for (const listener of this.#listeners) listener();
  }

  listen(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }
}

export function useSignal(signal: Signal): number {
  const [, render] = useReducer<number, void>((count) => count + 1, 0);
  useLayoutEffect(() => signal.listen(() => render()), [signal]);
  return signal.version;
}
