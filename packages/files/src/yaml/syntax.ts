import {
  Composer,
  Lexer,
  LineCounter,
  Parser,
  type CST,
  type Document,
  type ErrorCode,
} from 'yaml';
import type { FileReport } from '../reading/report.js';

export const DEEPEST = 64;
const MOST_TOKENS = 500_000;
/**
 * Parsing stops after this many errors, because each one is slow to create. It is more than a
 * report shows.
 */
const MOST_STRAY_TOKENS = 200;

export const INVISIBLE_SPACE = 'This line has a no-break or wide space. Use plain ones.';
const QUOTE = 'Text that has a colon in it, or begins with one of [ { * & ! % @ `, needs quotes.';
const ADVICE: Partial<Record<ErrorCode, string>> = {
  BAD_INDENT: 'Check the indentation, and that each bracket is closed.',
  BAD_SCALAR_START: QUOTE,
  BLOCK_AS_IMPLICIT_KEY: `Check the indentation. ${QUOTE}`,
  MULTILINE_IMPLICIT_KEY: 'A key needs a colon and a space after it.',
  BAD_DQ_ESCAPE: 'In double quotes a backslash is written twice.',
  UNEXPECTED_TOKEN: QUOTE,
};

export interface Syntax {
  /** Every scalar in the document is a string. Its meaning depends on the type that is expected. */
  readonly document: Document.Parsed;
  lineAt(offset: number): number;
}

/** Parses one token at a time, so that it can stop before deep nesting uses much time or stack. */
function tokensOf(text: string, lines: LineCounter, report: FileReport): CST.Token[] | undefined {
  const parser = new Parser(lines.addNewLine);
  const tokens: CST.Token[] = [];
  let count = 0;
  let strays = 0;
  lines.addNewLine(0);
  for (const lexeme of new Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) {
      tokens.push(token);
      if (token.type === 'error' && ++strays > MOST_STRAY_TOKENS) return tokens;
    }
    if (parser.stack.length > DEEPEST + 2) {
      return report.error(lines.lineStarts.length, `This nests over ${DEEPEST} levels deep.`);
    }
    if (++count > MOST_TOKENS) {
      return report.error(undefined, `This file has more than the limit of ${MOST_TOKENS} tokens.`);
    }
  }
  return [...tokens, ...parser.end()];
}

/**
 * Reports mistakes for which the parser would blame a nearby line. Returns true if it found any.
 */
function reportRootCauses(text: string, report: FileReport): boolean {
  const faults = text.split('\n').map((line) => {
    if (line.startsWith('```')) return 'This line marks code in a chat or a web page. Remove it.';
    if (/^ *\t[ \t]*[^\s#]/.test(line)) return 'This is indented with a tab. Use spaces.';
    return /^ *(?:[^\s#:][^:#]*:)?[\xa0\u3000]/.test(line) ? INVISIBLE_SPACE : undefined;
  });
  faults.forEach((fault, index) => fault && report.error(index + 1, fault));
  return faults.some(Boolean);
}

export function parseSyntax(
  text: string,
  report: FileReport,
  format: 'yaml' | 'json',
): Syntax | undefined {
  const lines = new LineCounter();
  const tokens = tokensOf(text, lines, report);
  if (!tokens) return undefined;
  const lineAt = (offset: number): number => lines.linePos(offset).line;
  const composer = new Composer({ schema: 'failsafe', uniqueKeys: false, merge: false });
  const documents = [...composer.compose(tokens, true, text.length)];

  const errors = documents.flatMap((document) => document.errors);
  if (errors.length > 0) {
    if (format === 'yaml' && reportRootCauses(text, report)) return undefined;
    // Only the first error of a line is reported, because it causes the later ones.
    const byLine = new Map(errors.reverse().map((error) => [lineAt(error.pos[0]), error]));
    for (const [line, { message, code }] of [...byLine].reverse()) {
      const advice = (format === 'yaml' && ADVICE[code]) || '';
      report.error(line, `${message.slice(0, 200)}. ${advice}`.trim());
    }
    return undefined;
  }
  const [document = documents[0], second] = documents.filter(
    ({ contents }) => contents && contents.range[1] > contents.range[0],
  );
  if (second) report.error(lineAt(second.range[0]), 'A second document begins. Remove its "---".');
  return second || !document ? undefined : { document, lineAt };
}
