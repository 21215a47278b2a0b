import { createHash } from 'node:crypto';

/** A storage in memory whose writes take a moment and can fail. It can be copied at any write. */
export class FaultyStorage {
  /** `fail` loses a write. `lie` stores the write and then reports a failure. */
  fault;
  /** The collections of the writes that have reported a failure. */
  failed = [];
  onWrite = () => {};
  #files;

  constructor(files = new Map()) {
    this.#files = files;
  }

  copy() {
    return new FaultyStorage(new Map(this.#files));
  }

  /** Returns a short text that is the same only for the same files and the same `extra` data. */
  digest(extra) {
    const hash = createHash('sha1').update(JSON.stringify(extra));
    for (const [path, text] of this.#files) hash.update(`\n${path}\n`).update(text);
    return hash.digest('base64');
  }

  async keys(collection) {
    const prefix = this.locate(collection, '');
    return [...this.#files.keys()].flatMap((path) =>
      path.startsWith(prefix) ? path.slice(prefix.length) : [],
    );
  }

  async read(collection, key) {
    return this.readSync(collection, key);
  }

  readSync(collection, key) {
    const text = this.#files.get(this.locate(collection, key));
    return text && JSON.parse(text);
  }

  async write(collection, key, document) {
    const text = JSON.stringify(document);
    await this.#change(collection, () => this.#files.set(this.locate(collection, key), text));
  }

  async delete(collection, key) {
    await this.#change(collection, () => this.#files.delete(this.locate(collection, key)));
  }

  locate(collection, key) {
    return `${collection}/${key}`;
  }

  async #change(collection, apply) {
    // Collections differ in speed, so that writes overtake each other.
    for (let turn = 0; turn < collection.length; turn++) await undefined;
    const fault = this.fault?.collections.includes(collection) && this.fault.how;
    if (fault !== 'fail') {
      apply();
      this.onWrite();
    }
    if (!fault) return;
    this.failed.push(collection);
    throw new Error('the disk is full');
  }
}
