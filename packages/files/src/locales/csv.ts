import { show } from '@arenakit/base';
import type { FileReport } from '../reading/report.js';
import type { MessageEntry } from './message-entry.js';

type Range = readonly [start: number, end: number];

interface Row {
  readonly cells: readonly string[];
  /** The start and the end of each cell in the text. */
  readonly ranges: readonly Range[];
  readonly line: number;
}

/** MGLib separates cells with `|`. A spreadsheet may use another separator, which the header shows. */
const HEADER = /^(?:.{0,80}([|;,\t]))?[ "]*key[ "]*([|;,\t]|$)/im;
const MESSAGE = /^(message|value|text|translation)s?$/i;

/** A spreadsheet quotes a cell that has a quote, a separator or a line end, and doubles its quotes. */
function rowsOf(text: string, separator: string): Row[] {
  const end = `[${separator}\\n]`;
  const cell = new RegExp(`(?: *"([^"]*(?:""[^"]*)*)" *|([^${separator}\\n]*))(${end})`, 'gy');
  const rows: Row[] = [];
  let row = { cells: [] as string[], ranges: [] as Range[], line: 1 };
  let line = 1;
  for (const match of `${text}\n`.matchAll(cell)) {
    const [whole, quoted, bare = '', after] = match;
    row.ranges.push([match.index, match.index + whole.length - 1]);
    row.cells.push(quoted?.replaceAll('""', '"') ?? bare.trim());
    line += whole.split('\n').length - 1;
    if (after !== '\n') continue;
    // Skip empty rows, comments and Excel's `sep=` line.
    if (!/^([*#]|sep=|$)/.test(row.cells.join('').trim())) rows.push(row);
    row = { cells: [], ranges: [], line };
  }
  return rows;
}

/** Turns each bare `%` into the next numbered placeholder. `%player%` is not bare. */
function numbered(message: string): string {
  let next = 1;
  return message.replace(/%[a-z_]{3,}%|%(?!\d)/gi, (found) =>
    found === '%' ? `%${next++}` : found,
  );
}

const isKeyTitle = (cell: string): boolean => cell.trim().toLowerCase() === 'key';
const isMessageTitle = (cell: string): boolean => MESSAGE.test(cell.trim());
const isHeader = ({ cells }: Row): boolean => cells.some(isKeyTitle) && cells.some(isMessageTitle);

function tableOf(text: string): Row[] {
  const [, before, after] = HEADER.exec(text) ?? [];
  const guessed = rowsOf(text, after || before || '|');
  return guessed.some(isHeader) ? guessed : rowsOf(text, '|');
}

/** Returns the start and the end of each cell that has a message. */
export function csvMessageRanges(text: string): Range[] {
  const rows = tableOf(text);
  const messageAt = rows.find(isHeader)?.cells.findIndex(isMessageTitle) ?? 1;
  return rows.flatMap(({ ranges }) => ranges.slice(messageAt, messageAt + 1));
}

/** Reads MGLib's rows of `key|message|comment`. The header is optional. */
export function readCsv(text: string, report: FileReport): MessageEntry[] | undefined {
  const rows = tableOf(text);
  const header = rows.find(isHeader);
  const [first] = rows;
  if (
    first &&
    !header &&
    (first.cells.some(isKeyTitle) || rows.every(({ cells }) => cells.length < 2))
  ) {
    return report.error(first.line, 'The columns must be key|message|comment.');
  }
  const keyAt = header?.cells.findIndex(isKeyTitle) ?? 0;
  const messageAt = header?.cells.findIndex(isMessageTitle) ?? 1;
  return rows.flatMap((row) => {
    const { cells, line } = row;
    const key = cells[keyAt]?.trim();
    const message = cells[messageAt];
    if (isHeader(row)) return [];
    if (key && message) return [{ key, markup: numbered(message), line }];
    report.warn(line, `${show(cells.join('|'))} lacks a key or a message, and is left out.`);
    return [];
  });
}
