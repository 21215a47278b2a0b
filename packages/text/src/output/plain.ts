import type { Run, Text } from '../model/text.js';

/** The characters alone. A keybind gives its id, and a translatable its fallback or its key. */
export function toPlain(text: Text): string {
  let plain = '';
  for (const run of text.runs) plain += charactersOf(run);
  return plain;
}

/** What stands for a run where there is no client to fill it in. */
export function charactersOf(run: Run): string {
  if ('text' in run) return run.text;
  return 'keybind' in run ? run.keybind : (run.fallback ?? run.translate);
}
