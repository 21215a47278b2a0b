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

/** lowdb treats `null`, `0` and `false` as a missing document, so each document is wrapped. */
interface Boxed {
  readonly document?: Json;
}

/**
 * Returns JSON with one byte for each character. It can be cut into parts by its length, without
 * making a part too large or splitting a character.
 */
export function toAscii(value: Json): string {
  return JSON.stringify(value).replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/**
 * Stores one document in dynamic properties. The head property holds `=` and the text. For a long
 * document it holds a side (`a` or `b`) and a number of parts, such as `a3`. A write fills the
 * other side and then switches the head, so an interrupted write changes nothing.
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

  /** Deletes the document if `document` is undefined. */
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

  /** Deletes the last part first, so that the next call finds the rest after an interruption. */
  #dropParts(side: string, from: number): void {
    let end = from;
    while (this.#properties.getDynamicProperty(this.#part(side, end)) !== undefined) end++;
    while (end-- > from) this.#properties.setDynamicProperty(this.#part(side, end), undefined);
  }
}

const asPromise = <T>(run: () => T): Promise<T> => new Promise((resolve) => resolve(run()));

/**
 * Stores documents in the world's dynamic properties, which belong to the pack's UUID. A write
 * resolves when the game has received it, and reaches the disk when the game next saves. Use the
 * storage only after the world has loaded.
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
    collections: () => asPromise(() => [...new Set(list(HEAD).map(([name]) => name))]),
    keys: (collection) =>
      asPromise(() => list(`${HEAD}[${toAscii(collection)},`).map(([, key]) => key)),
    read: (collection, key) =>
      asPromise(() => {
        const database = open(collection, key);
        database.read();
        return database.data.document;
      }),
    write: (collection, key, document) =>
      asPromise(() => {
        const database = open(collection, key);
        database.data = { document };
        database.write();
      }),
    delete: (collection, key) => asPromise(() => open(collection, key).write()),
  };
}
