import { type Style, unstyled } from './style.js';
import { type Run, type Text, textOf } from './text.js';

export function literal(text: string, style: Style = unstyled): Text {
  return textOf(text ? [{ text, style: Object.freeze({ ...style }) }] : []);
}
export function concat(...parts: (Text | string)[]): Text {
  return textOf(parts.flatMap((part) => (typeof part === 'string' ? literal(part) : part).runs));
}
export function truncate(text: Text, characters: number): Text {
  const runs: Run[] = [];
  let left = characters;
  for (const run of text.runs) {
    if (left <= 0) break;
    const kept = 'text' in run ? [...run.text].slice(0, left) : [''];
    runs.push('text' in run ? { ...run, text: kept.join('') } : run);
    left -= kept.length;
  }
  return textOf(runs);
}
