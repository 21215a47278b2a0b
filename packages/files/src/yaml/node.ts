import { show } from '@arenakit/base';

export const LONGEST_KEY = 256;
export const LONG_KEY = `This key is longer than the limit of ${LONGEST_KEY} characters.`;

/** A part of a YAML or JSON file. Aliases are resolved, and scalars are still the typed text. */
export type Node = { readonly line: number } & (
  | { readonly kind: 'empty' }
  | { readonly kind: 'scalar'; readonly text: string; readonly quoted: boolean }
  | { readonly kind: 'list'; readonly items: readonly Node[] }
  | { readonly kind: 'map'; readonly entries: readonly Entry[] }
);

/**
 * One key of a map and its value. A key may be repeated, and each reader decides whether to allow
 * that.
 */
export interface Entry {
  readonly key: string;
  readonly line: number;
  readonly value: Node;
}

/** Describes a node for the message "expected ..., but found ...". */
export function describe(node: Node): string {
  if (node.kind === 'scalar') return show(node.text);
  return { empty: 'nothing', list: 'a list', map: 'a section' }[node.kind];
}
