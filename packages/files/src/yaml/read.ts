import { prefixOf } from '@arenakit/actions/internal';
import { show, validate } from '@arenakit/base';
import type { Json } from '@arenakit/core';
import type * as z from 'zod/mini';
import { readText } from '../reading/disk.js';
import type { FileReport } from '../reading/report.js';
import type { Node } from './node.js';
import { shapeOf, type Shape } from './shape.js';
import { parseJson, parseYaml } from './tree.js';
import { pathId, ValueReader, type Path } from './values.js';

/** The result of reading a file's content with a schema. */
export interface SchemaResult<T> {
  readonly value: T;
  /** The input of the schema. Its keys and types are corrected, but no defaults are added. */
  readonly written: Json;
  /** Returns the line of a value, or of its nearest parent, for problems that are found later. */
  readonly lineOf: (path: Path) => number | undefined;
}

/** Parses the text as JSON if the name of the report's file ends in `.json`, and else as YAML. */
export const parseTree = (text: string, report: FileReport): Node | undefined =>
  (/\.json$/i.test(report.file) ? parseJson : parseYaml)(text, report);

export async function readTree(report: FileReport): Promise<Node | undefined> {
  const text = await readText(report);
  return text === undefined ? undefined : parseTree(text, report);
}

const shapes = new WeakMap<z.ZodMiniType, Shape>();

function explain(issue: z.core.$ZodIssue): string {
  if (issue.input === undefined) return 'This is missing.';
  const found = typeof issue.input === 'object' ? '' : `, but found ${show(issue.input)}`;
  const message = issue.message.replace(/^./, (first) => first.toUpperCase()).replace(/\.$/, '');
  return `${message}${message.includes('received') ? '' : found}.`;
}

/**
 * Reads each scalar as the type that the schema expects, matches keys in any case, and validates
 * the result. `at` is the node's path in its file. Reports every error, and returns undefined if a
 * value is invalid.
 */
export function readWithSchema<T>(
  node: Node,
  schema: z.ZodMiniType<T>,
  report: FileReport,
  at: Path = [],
): SchemaResult<T> | undefined {
  const shape = shapes.get(schema) ?? shapeOf(schema);
  shapes.set(schema, shape);
  const reader = new ValueReader(shape, report);
  const written = reader.read(node, shape, at) ?? {};
  /** Returns the id of the path, followed by the ids of its parents. */
  const enclosing = (path: Path): string[] =>
    [...path, 0].map((_, i) => pathId([...at, ...path.slice(0, path.length - i)]));
  const lineOf = (path: Path): number | undefined =>
    enclosing(path).flatMap((id) => reader.lines.get(id) ?? [])[0] ??
    (at.length > 0 ? node.line : undefined);

  const result = validate(schema, written);
  for (const issue of result.error?.issues ?? []) {
    if (enclosing(issue.path).some((id) => reader.invalidPaths.has(id))) continue;
    report.error(lineOf(issue.path), prefixOf([...at, ...issue.path]) + explain(issue));
  }
  return result.success && reader.invalidPaths.size === 0
    ? { value: result.data, written, lineOf }
    : undefined;
}
