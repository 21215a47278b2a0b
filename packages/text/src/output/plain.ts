import type { Text } from '../model/text.js';

export function toPlain(text: Text): string {
  return text.runs.map((run) => ('text' in run ? run.text : '')).join('');
}
