import { show } from '@arenakit/base';
import { Pair, parseLines } from 'dot-properties';
import type { FileReport } from '../reading/report.js';
import { describe, LONG_KEY, LONGEST_KEY, type Node } from '../yaml/node.js';
import { parseJson, parseYaml } from '../yaml/tree.js';
import { readCsv } from './csv.js';
import type { MessageEntry } from './message-entry.js';

type Format = (text: string, report: FileReport) => MessageEntry[];

function linesIn(node: Node | undefined, report: FileReport, key = '', line = 1): MessageEntry[] {
  if (key.length > LONGEST_KEY) return report.error(line, LONG_KEY) ?? [];
  if (node?.kind === 'map') {
    return node.entries.flatMap((entry) =>
      entry.key === '$schema'
        ? []
        : linesIn(entry.value, report, key ? `${key}.${entry.key}` : entry.key, entry.line),
    );
  }
  if (!node || node.kind === 'empty') {
    if (key)
      report.warn(line, `${show(key)} has no message, and is left out. For a blank one, write "".`);
    return [];
  }
  if (!key)
    return (
      report.error(node.line, `Expected keys with messages, but found ${describe(node)}.`) ?? []
    );
  if (node.kind === 'scalar') return [{ key, line, markup: node.text }];
  const advice = 'Text that begins with [ needs quotes, and <newline> separates lines.';
  return report.error(line, `${show(key)} is a list, and must be one message. ${advice}`) ?? [];
}

/** Reads the file as Java does, so spaces at the end of a line belong to the message. */
const properties: Format = (text, report) => {
  const lines: MessageEntry[] = [];
  let line = 1;
  let counted = 0;
  for (const pair of parseLines(text, true)) {
    if (!(pair instanceof Pair)) continue;
    const [start, keyEnd = start, valueStart = start, end] = pair.range;
    line += text.slice(counted, start).split('\n').length - 1;
    counted = start;
    const source = text.slice(start, end).replaceAll('\\\\', '');
    if (/\\u(?![\da-fA-F]{4})/.test(source)) {
      report.error(line, 'A \\u needs four hexadecimal digits. Write a backslash itself as \\\\.');
    } else if (/\\[ \t]{2,}$|\s\\[ \t]$/.test(source)) {
      report.warn(line, 'Spaces follow the last backslash, so the message does not go on below.');
    } else if (/^"[^"]*"\s*$/.test(text.slice(valueStart, end))) {
      report.warn(line, 'These quotes will be shown. Remove them, or write them as \\".');
    } else if (!/[=:]/.test(text.slice(keyEnd, valueStart))) {
      report.warn(line, `This line has no "=", so ${show(pair.key)} is taken for its key.`);
    }
    lines.push({ key: pair.key.trim(), markup: pair.value, line });
  }
  return lines;
};

const yaml: Format = (text, report) => linesIn(parseYaml(text, report), report);

/** The reader for each file extension. */
export const FORMATS: ReadonlyMap<string, Format> = new Map([
  ['.json', (text, report) => linesIn(parseJson(text, report), report)],
  ['.yml', yaml],
  ['.yaml', yaml],
  ['.properties', properties],
  ['.csv', readCsv],
]);
