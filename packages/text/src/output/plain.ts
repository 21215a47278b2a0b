import type { Run, Text } from '../model/text.js';

/**
 * Returns the characters without styles. A keybind becomes its id, and a translatable becomes its
 * fallback or its key.
 */
export function toPlain(text: Text): string {
  let plain = '';
  for (const run of text.runs) plain += charactersOf(run);
  return plain;
}

/** Returns the characters to show for a run when there is no client to fill it in. */
export function charactersOf(run: Run): string {
  if ('text' in run) return run.text;
  return 'keybind' in run ? run.keybind : (run.fallback ?? run.translate);
}
