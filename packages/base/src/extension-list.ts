/** Undoes a subscription, a registration or a delay. Calling it again does nothing. */
export type Cancel = () => void;

/**
 * A place where a feature adds its own behaviour. Any number of features can register at the same
 * point, and none of them replaces another.
 */
export interface ExtensionPoint<T> {
  /** Adds an extension, and returns the function that removes it. */
  register(extension: T): Cancel;
}

/** Holds the extensions that are registered at one point. */
export class ExtensionList<T> implements ExtensionPoint<T> {
  // Each registration has an entry of its own, so one extension can be registered twice.
  #entries: readonly { readonly extension: T }[] = [];
  #all: readonly T[] = [];

  /** The extensions, oldest first. A change makes a new list, so it is safe to loop over one. */
  get all(): readonly T[] {
    return this.#all;
  }

  register(extension: T): Cancel {
    const entry = { extension };
    this.#setEntries([...this.#entries, entry]);
    return () => this.#setEntries(this.#entries.filter((other) => other !== entry));
  }

  /** Asks each extension, newest first, and returns the first answer that is not undefined. */
  firstAnswer<Answer>(ask: (extension: T) => Answer | undefined): Answer | undefined {
    const all = this.#all;
    for (let index = all.length - 1; index >= 0; index--) {
      const answer = ask(all[index] as T);
      if (answer !== undefined) return answer;
    }
    return undefined;
  }

  #setEntries(entries: readonly { readonly extension: T }[]): void {
    this.#entries = entries;
    this.#all = entries.map(({ extension }) => extension);
  }
}
