import type { RuleProblem } from '@arenakit/actions';
import { normalizeName } from '@arenakit/actions/internal';
import { show } from '@arenakit/base';
import type { Json } from '@arenakit/core';
import type { FileReport } from '../reading/report.js';
import type { Node } from './node.js';

/**
 * Converts a node to plain data. Scalars stay text, because only the later reader knows their
 * types.
 */
export function plainOf(node: Node, report: FileReport): Json {
  if (node.kind === 'empty') return null;
  if (node.kind === 'scalar') return node.text;
  if (node.kind === 'list') return node.items.map((item) => plainOf(item, report));
  const lines = new Map<string, number>();
  const entries = node.entries.flatMap(({ key, line, value }) => {
    const earlier = lines.get(key);
    if (earlier === undefined) {
      lines.set(key, line);
      return [[key, plainOf(value, report)] as const];
    }
    const advice = 'Remove one, or begin each with "- " to make a list.';
    return report.error(line, `${show(key)} is set on line ${earlier} too. ${advice}`) ?? [];
  });
  return Object.fromEntries(entries);
}

/** Returns the line of a path, or of its nearest parent. Keys match in any spelling. */
export function lineOf(root: Node, path: RuleProblem['path']): number | undefined {
  let node = root;
  let line: number | undefined;
  for (const step of path) {
    const entries = node.kind === 'map' ? node.entries : [];
    const entry =
      entries.find(({ key }) => key === step) ??
      entries.find(({ key }) => normalizeName(key) === normalizeName(String(step)));
    const next = entry?.value ?? (node.kind === 'list' ? node.items[Number(step)] : undefined);
    if (!next) break;
    node = next;
    line = entry?.line ?? next.line;
  }
  return line;
}
