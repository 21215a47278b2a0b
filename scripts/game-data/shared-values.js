/** Many rows of a table have equal values. Each such value is stored once. */
export class SharedValues {
  #indices = new Map();

  indexOf(value) {
    const json = JSON.stringify(value);
    if (!this.#indices.has(json)) this.#indices.set(json, this.#indices.size);
    return this.#indices.get(json);
  }

  toJSON() {
    return Array.from(this.#indices.keys(), (json) => JSON.parse(json));
  }
}
