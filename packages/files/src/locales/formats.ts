import { show } from '@arenakit/base';
import { Pair, parseLines } from 'dot-properties';
import type { FileReport } from '../reading/report.js';
import { parseJson, parseYaml } from '../yaml/tree.js';
import { readCsv } from './csv.js';
import type { MessageEntry } from './message-entry.js';
import { messagesInTree } from './tree-messages.js';

/** Returns undefined if the file cannot be read at all. Any other error is about one message. */
type Format = (text: string, report: FileReport) => MessageEntry[] | undefined;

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

const yaml: Format = (text, report) => messagesInTree(parseYaml(text, report), report);

/** The reader for each file extension. */
export const FORMATS: ReadonlyMap<string, Format> = new Map([
  ['.json', (text, report) => messagesInTree(parseJson(text, report), report)],
  ['.yml', yaml],
  ['.yaml', yaml],
  ['.properties', properties],
  ['.csv', readCsv],
]);
