import { show } from '@arenakit/base';

export const LONGEST_KEY = 256;
export const LONG_KEY = `This key is longer than the limit of ${LONGEST_KEY} characters.`;

/** A part of a YAML or JSON file, with its aliases resolved and its scalars still as typed. */
export type Node = { readonly line: number } & (
  | { readonly kind: 'empty' }
  | { readonly kind: 'scalar'; readonly text: string; readonly quoted: boolean }
  | { readonly kind: 'list'; readonly items: readonly Node[] }
  | { readonly kind: 'map'; readonly entries: readonly Entry[] }
);

/** A key may be repeated. Whether that is allowed is for the reader to say. */
export interface Entry {
  readonly key: string;
  readonly line: number;
  readonly value: Node;
}

/** What a node is, for "expected ..., but found ...". */
export function describe(node: Node): string {
  if (node.kind === 'scalar') return show(node.text);
  return { empty: 'nothing', list: 'a list', map: 'a section' }[node.kind];
}
