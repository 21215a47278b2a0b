import { show } from '@arenakit/base';
import { parse, toMarkup } from '@arenakit/text';
import type { FileReport } from '../reading/report.js';
import { describe, LONG_KEY, LONGEST_KEY, type Entry, type Node } from '../yaml/node.js';
import type { MessageEntry } from './message-entry.js';

function leavesTagOpen(markup: string): boolean {
  try {
    return markup.includes('<') && !toMarkup(parse(`${markup} `)).endsWith(' ');
  } catch {
    // The error is reported when the whole message is checked.
    return false;
  }
}

/** Each line starts without a style, as it does when a Bukkit plugin sends the lines one by one. */
const joinLines = (lines: readonly string[]): string =>
  lines
    .map((line, index) =>
      index < lines.length - 1 && leavesTagOpen(line) ? `${line}<reset>` : line,
    )
    .join('\n');

function readList(
  key: string,
  line: number,
  items: readonly Node[],
  report: FileReport,
): MessageEntry[] {
  const nested = items.find(({ kind }) => kind === 'map' || kind === 'list');
  if (nested) {
    const advice = 'A line that has ": " in it, or begins with [ or {, needs quotes.';
    report.warn(
      nested.line,
      `${show(key)} has ${describe(nested)} in it, and is left out. ${advice}`,
    );
    return [];
  }
  const [first] = items;
  if (items.length === 1 && first?.kind === 'scalar' && !first.quoted && first.line === line) {
    report.warn(line, `${show(key)} is a list of one line. To show the brackets, use quotes.`);
  }
  const markup = joinLines(items.map((item) => (item.kind === 'scalar' ? item.text : '')));
  return [{ key, line, markup, textLines: items.map((item) => item.line) }];
}

function readEntry({ key, line, value }: Entry, report: FileReport): MessageEntry[] {
  if (key.length > LONGEST_KEY) return report.error(line, LONG_KEY) ?? [];
  if (value.kind === 'scalar') return [{ key, line, markup: value.text, textLines: [value.line] }];
  if (value.kind === 'list') return readList(key, line, value.items, report);
  if (value.kind === 'map') return readSection(value.entries, `${key}.`, report);
  report.warn(line, `${show(key)} has no message, and is left out. For a blank one, write "".`);
  return [];
}

function readSection(
  entries: readonly Entry[],
  prefix: string,
  report: FileReport,
): MessageEntry[] {
  return entries
    .filter(({ key }) => key !== '$schema')
    .flatMap((entry) => readEntry({ ...entry, key: prefix + entry.key }, report));
}

/** Returns the messages of a YAML or JSON file. A list is one message of several lines. */
export function messagesInTree(
  root: Node | undefined,
  report: FileReport,
): MessageEntry[] | undefined {
  if (!root) return undefined;
  if (root.kind === 'empty') return [];
  if (root.kind === 'map') return readSection(root.entries, '', report);
  return report.error(root.line, `Expected keys with messages, but found ${describe(root)}.`);
}
