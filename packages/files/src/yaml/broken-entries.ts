import { FileReport } from '../reading/report.js';
import { parseSyntax } from './syntax.js';

/** Matches the start of a line that has a value, up to that value: `key: ` or `- `. */
const BEFORE_VALUE = /^( *)(?:- +|(?:"[^"]*"|'[^']*'|[^\s#'"][^:]*): +)(?=[^\s#])/;
const MOST_BROKEN = 100;

const continues = (line: string, indent: number): boolean => {
  const start = line.search(/[^ ]/);
  return start === -1 || start > indent;
};

/**
 * Parses each value of a YAML text by itself. It reports those with wrong syntax, and returns the
 * text with `""` in their places, so that the rest can be read. Line numbers stay the same.
 */
export function blankBrokenEntries(text: string, report: FileReport): string {
  const lines = text.split('\n');
  let broken = 0;
  let end = 0;
  for (const [start, line] of lines.entries()) {
    const [prefix, spaces = ''] = (start >= end && BEFORE_VALUE.exec(line)) || [];
    if (prefix === undefined || broken >= MOST_BROKEN) continue;
    end = start + 1;
    while (end < lines.length && continues(lines[end] ?? '', spaces.length)) end++;
    const trial = new FileReport(report.file);
    if (parseSyntax(lines.slice(start, end).join('\n'), trial, 'yaml')) continue;
    broken++;
    report.error(start + 1, trial.problems[0]?.message ?? 'This is not valid YAML.');
    lines.fill('', start, end);
    lines[start] = `${prefix}""`;
  }
  return lines.join('\n');
}
