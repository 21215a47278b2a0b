import type { Node } from './node.js';

/** Returns every value in a tree that is not a list or a section. Keys are not included. */
export function scalarsIn(node: Node | undefined): (Node & { kind: 'scalar' })[] {
  if (node?.kind === 'list') return node.items.flatMap(scalarsIn);
  if (node?.kind === 'map') return node.entries.flatMap(({ value }) => scalarsIn(value));
  return node?.kind === 'scalar' ? [node] : [];
}
