import { placeholderAdvice, replaceForeignPlaceholders } from '@arenakit/actions/internal';
import { convertColorCodes } from '../locales/color-codes.js';
import { readMessages } from '../locales/load.js';
import { linesOf, type MessageEntry } from '../locales/message-entry.js';
import type { OldSyntax } from '../locales/old-syntax.js';
import { readText } from '../reading/disk.js';
import { FileReport, type Problem } from '../reading/report.js';
import type { RuleFormat } from '../rules/formats.js';
import { checkRules, type LoadPluginOptions } from '../rules/load.js';
import { parseTree } from '../yaml/read.js';
import type { Convert } from './edit-values.js';
import { rewriteFile } from './rewrite.js';

const countErrors = (problems: readonly Problem[]): number =>
  problems.filter(({ severity }) => severity === 'error').length;

/** Converts the colour codes and placeholders of a locale file. Returns whether it was changed. */
export async function fixLocaleFile(report: FileReport, syntax: OldSyntax): Promise<boolean> {
  const read = (text: string): { entries: MessageEntry[] | undefined; errors: number } => {
    const trial = new FileReport(report.file);
    return { entries: readMessages(text, trial, 'error'), errors: countErrors(trial.problems) };
  };
  const text = await readText(new FileReport(report.file));
  const { entries, errors = 0 } = text === undefined ? {} : read(text);
  if (!entries) return false;
  // A line that several messages share does not tell which of them a value belongs to.
  const byLine = new Map<number, MessageEntry | undefined>();
  for (const entry of entries) {
    for (const line of new Set(linesOf(entry)))
      byLine.set(line, byLine.has(line) ? undefined : entry);
  }
  const byMarkup = new Map(entries.map((entry) => [entry.markup, entry]));
  const convert: Convert = (value, line) =>
    syntax.convert(value, byLine.get(line) ?? byMarkup.get(value));
  return rewriteFile(report, [convert], (edited) => {
    const after = read(edited);
    const keys = new Set(after.entries?.map(({ key }) => key));
    return after.errors <= errors && entries.every(({ key }) => keys.has(key));
  });
}

/**
 * Converts the colour codes in a file of rules, and each placeholder for which a warning names a
 * replacement. Returns whether the file was changed.
 */
export async function fixRuleFile(
  report: FileReport,
  format: RuleFormat,
  host: LoadPluginOptions['host'],
): Promise<boolean> {
  let changed = false;
  // A report has room for only some warnings, so a long file needs several passes.
  while (await fixReportedInRules(report, format, host)) changed = true;
  return changed;
}

async function fixReportedInRules(
  report: FileReport,
  format: RuleFormat,
  host: LoadPluginOptions['host'],
): Promise<boolean> {
  const problemsOf = (text: string): Problem[] => {
    const trial = new FileReport(report.file);
    const tree = parseTree(text, trial);
    if (tree) checkRules(tree, format, trial, host, 'ignore');
    return trial.problems;
  };
  const text = await readText(new FileReport(report.file));
  if (text === undefined || !parseTree(text, new FileReport(report.file))) return false;
  const problems = problemsOf(text);
  const convertAll: Convert = (value, line) =>
    replaceForeignPlaceholders(convertColorCodes(value), ({ written, name }) => {
      const advice = placeholderAdvice(written, `{{${name}}}`);
      // A warning has the line of the key, and the value may begin on the next line.
      const isAdvised = problems.some(
        (problem) =>
          [line, line - 1].includes(problem.line ?? 1) && problem.message.endsWith(advice),
      );
      return isAdvised ? `{{${name}}}` : undefined;
    });
  return rewriteFile(
    report,
    [convertAll, convertColorCodes],
    (edited) => countErrors(problemsOf(edited)) <= countErrors(problems),
  );
}
