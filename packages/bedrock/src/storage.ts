import { UnreadableDocumentError, type Json, type Storage } from '@arenakit/core';
import type { World } from '@minecraft/server';
import { LowSync, type SyncAdapter } from 'lowdb';

type Properties = Pick<
  World,
  'getDynamicProperty' | 'setDynamicProperty' | 'getDynamicPropertyIds'
>;

/** The game refuses a string of over 32,767 bytes. */
const PART_BYTES = 32_000;
const HEAD = 'document:';

/** lowdb takes `null`, `0` and `false` for a missing document, so each is kept in one of these. */
interface Boxed {
  readonly document?: Json;
}

/** JSON in which a character is a byte, so that a cut can neither overflow a part nor split one. */
export function toAscii(value: Json): string {
  return JSON.stringify(value).replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/**
 * One document. Its head holds `=` and the text, or names a side and a number of parts, as `a3`. A
 * write fills the other side and then switches the head, so one that is cut short changes nothing.
 */
export class PropertyAdapter implements SyncAdapter<Boxed> {
  readonly #properties: Properties;
  readonly #id: string;

  constructor(properties: Properties, id: string) {
    this.#properties = properties;
    this.#id = id;
  }

  read(): Boxed | null {
    const head = this.#head;
    if (head === undefined) return null;
    if (head.startsWith('=')) return { document: JSON.parse(head.slice(1)) as Json };
    let text = '';
    for (let index = 0; index < Number(head.slice(1)); index++) {
      const part = this.#properties.getDynamicProperty(this.#part(head.charAt(0), index));
      if (typeof part !== 'string') throw new UnreadableDocumentError('a part of it is missing');
      text += part;
    }
    return { document: JSON.parse(text) as Json };
  }

  /** An empty box deletes it. */
  write({ document }: Boxed): void {
    const text = document === undefined ? undefined : toAscii(document);
    const [old, side] = this.#head?.startsWith('a') ? (['a', 'b'] as const) : (['b', 'a'] as const);
    const count = text && text.length > PART_BYTES ? Math.ceil(text.length / PART_BYTES) : 0;
    for (let index = 0; index < count; index++) {
      const part = text?.slice(index * PART_BYTES, (index + 1) * PART_BYTES);
      this.#properties.setDynamicProperty(this.#part(side, index), part);
    }
    this.#properties.setDynamicProperty(this.#id, count > 0 ? side + count : text && `=${text}`);
    this.#dropParts(side, count);
    this.#dropParts(old, 0);
  }

  get #head(): string | undefined {
    const head = this.#properties.getDynamicProperty(this.#id);
    return head === undefined || typeof head === 'string' ? head : '';
  }

  #part(side: string, index: number): string {
    return `${side}${index}:${this.#id}`;
  }

  /** From the last, so that what an interruption leaves is found again. */
  #dropParts(side: string, from: number): void {
    let end = from;
    while (this.#properties.getDynamicProperty(this.#part(side, end)) !== undefined) end++;
    while (end-- > from) this.#properties.setDynamicProperty(this.#part(side, end), undefined);
  }
}

const promised = <T>(run: () => T): Promise<T> => new Promise((resolve) => resolve(run()));

/**
 * Documents in the world's dynamic properties, which belong to the pack's UUID. A write resolves when
 * the game has it, and reaches the disk when the game next saves. Use it after the world has loaded.
 */
export function createBedrockStorage(properties: Properties): Storage {
  const idOf = (collection: string, key: string): string => HEAD + toAscii([collection, key]);
  const open = (collection: string, key: string): LowSync<Boxed> =>
    new LowSync<Boxed>(new PropertyAdapter(properties, idOf(collection, key)), {});
  const list = (start: string): [collection: string, key: string][] =>
    properties
      .getDynamicPropertyIds()
      .filter((id) => id.startsWith(start))
      .map((id) => JSON.parse(id.slice(HEAD.length)) as [string, string]);

  return {
    locate: (collection, key) => `the dynamic property ${idOf(collection, key)}`,
    collections: () => promised(() => [...new Set(list(HEAD).map(([name]) => name))]),
    keys: (collection) =>
      promised(() => list(`${HEAD}[${toAscii(collection)},`).map(([, key]) => key)),
    read: (collection, key) =>
      promised(() => {
        const database = open(collection, key);
        database.read();
        return database.data.document;
      }),
    write: (collection, key, document) =>
      promised(() => {
        const database = open(collection, key);
        database.data = { document };
        database.write();
      }),
    delete: (collection, key) => promised(() => open(collection, key).write()),
  };
}
