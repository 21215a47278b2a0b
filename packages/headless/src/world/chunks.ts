import { Chunk, chunkKey } from './chunk.js';

/**
 * A world's chunks. A copy starts with none of its own and reads its source's. Before the source
 * changes one, it leaves the old state with its copies, so making a copy costs the same for any world.
 */
export class Chunks {
  readonly #source: Chunks | undefined;
  readonly #own = new Map<number, Chunk>();
  /** As the source had them before it changed them. Shared between copies, and never edited. */
  readonly #inherited = new Map<number, Chunk | undefined>();
  readonly #copies = new Set<Chunks>();
  /** Those that no copy still reads from here. */
  readonly #bequeathed = new Set<number>();

  constructor(source?: Chunks) {
    this.#source = source;
    if (!source) return;
    source.#copies.add(this);
    source.#bequeathed.clear();
  }

  /** In a copy, it may be more than there are. */
  get size(): number {
    return this.#own.size + (this.#source?.size ?? 0);
  }

  /** Only to be read. */
  get(key: number): Chunk | undefined {
    const own = this.#own.get(key);
    if (own || !this.#source) return own;
    return this.#inherited.has(key) ? this.#inherited.get(key) : this.#source.get(key);
  }

  values(): Chunk[] {
    return [...new Set(this.#keys())].flatMap((key) => this.get(key) ?? []);
  }

  /** @internal */
  load(chunk: Chunk): void {
    this.#own.set(chunkKey(chunk.x, chunk.z), chunk);
  }

  /** @internal One that may be changed, until the next copy is made. */
  edit(x: number, z: number): Chunk {
    const key = chunkKey(x, z);
    if (this.#copies.size > 0 && !this.#bequeathed.has(key)) this.#bequeath(key);
    let chunk = this.#own.get(key);
    if (!chunk) {
      chunk = this.get(key)?.fork() ?? new Chunk({ x, z, sections: [] });
      this.#own.set(key, chunk);
      this.#inherited.delete(key);
    }
    return chunk;
  }

  /** @internal Its world is gone, so its source need not keep anything for it. */
  detach(): void {
    if (this.#source && this.#copies.size === 0) this.#source.#copies.delete(this);
  }

  #bequeath(key: number): void {
    const before = this.get(key)?.fork();
    for (const copy of this.#copies) {
      if (!copy.#own.has(key) && !copy.#inherited.has(key)) copy.#inherited.set(key, before);
    }
    this.#bequeathed.add(key);
  }

  #keys(): number[] {
    return [...(this.#source ? this.#source.#keys() : []), ...this.#own.keys()];
  }
}
