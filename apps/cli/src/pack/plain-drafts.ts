// Takes immer's place in an add-on whose plugin makes no drafts. The SDK's own are of small documents.

type Tree = Record<string, unknown>;

function isTree(value: unknown): value is Tree {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return Array.isArray(value) || prototype === null || prototype === Object.prototype;
}

const isCollection = (value: unknown): value is Map<unknown, unknown> | Set<unknown> =>
  value instanceof Map || value instanceof Set;

export const isDraftable = (value: unknown): boolean => isTree(value) || isCollection(value);

function refuse(): never {
  throw new Error('This object has been frozen and should not be mutated');
}

export function freeze<T>(value: T, deep = false): T {
  if (!isDraftable(value) || Object.isFrozen(value)) return value;
  if (isCollection(value)) {
    for (const name of ['set', 'add', 'clear', 'delete']) {
      Object.defineProperty(value, name, { value: refuse });
    }
  }
  Object.freeze(value);
  if (!deep) return value;
  const parts: Iterable<unknown> = isCollection(value)
    ? value.values()
    : Object.values(value as Tree);
  for (const part of parts) freeze(part, true);
  return value;
}

function mapTree(tree: Tree, change: (part: unknown) => unknown): unknown {
  if (Array.isArray(tree)) return tree.map(change);
  return Object.fromEntries(Object.entries(tree).map(([key, part]) => [key, change(part)]));
}

/** The recipe edits a whole copy. Each part that it leaves alone is then swapped for its original. */
function edit<T>(base: T, recipe: (draft: T) => void): T {
  const originals = new Map<unknown, Tree>();
  function copy(value: unknown): unknown {
    if (!isTree(value)) return value;
    const draft = mapTree(value, copy);
    originals.set(draft, value);
    return draft;
  }
  function settle(draft: unknown): unknown {
    if (!isTree(draft)) return draft;
    const settled = mapTree(draft, settle) as Tree;
    const original = originals.get(draft) ?? draft;
    const [before, after] = [Object.entries(original).flat(), Object.entries(settled).flat()];
    const same = before.length === after.length && before.every((one, i) => one === after[i]);
    return same ? original : settled;
  }
  const draft = copy(base) as T;
  recipe(draft);
  return settle(draft) as T;
}

export const produce = <T>(base: T, recipe: (draft: T) => void): T =>
  freeze(edit(base, recipe), true);

/** As the SDK makes it, with `autoFreeze: false`. */
export class Immer {
  readonly produce = edit;
}

export const castDraft = <T>(value: T): T => value;

export function enableMapSet(): void {
  // No draft of the SDK's holds either.
}
