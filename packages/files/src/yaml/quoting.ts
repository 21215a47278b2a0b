import { readBoolean, readNumber } from '@arenakit/actions/internal';
import { show } from '@arenakit/base';
import type { Scalar } from 'yaml';
import type { FileReport } from '../reading/report.js';

export const QUOTE = 'Put the text in quotes.';

/**
 * Refuses bare words and single quotes in JSON. The YAML parser would accept them, by rules that
 * the author of a JSON file does not expect.
 */
export function checkJsonQuotes(
  { type, source }: Scalar.Parsed,
  line: number,
  report: FileReport,
): void {
  if (type === 'QUOTE_DOUBLE' || /^(true|false|null|-?\d[\d.eE+-]*)$/.test(source)) return;
  report.error(line, `JSON needs double quotes around ${show(source)}.`);
}

/** Finds text such as `color: #ff8800` and `You are #1`, which YAML wrongly takes for a comment. */
export function checkLostText(
  { type, source, range: [, end] }: Scalar.Parsed,
  text: string,
  line: number,
  report: FileReport,
): void {
  const comment = /^[ \t]*(#[^\s#]\S*)/.exec(text.slice(end, end + 80))?.[1];
  if (type !== 'PLAIN' || comment === undefined) return;
  const message = `YAML takes ${show(comment)} for a comment. ${QUOTE} If it is one, put a space after the #.`;
  if (source === '') return report.error(line, message);
  const isText = (readNumber(source) ?? readBoolean(source)) === undefined;
  if (isText && /^#(\d|[\da-f]{6}\b)/i.test(comment)) report.warn(line, message);
}
