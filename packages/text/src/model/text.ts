import type { Style } from './style.js';

export type Content =
  | { readonly text: string }
  | { readonly keybind: string }
  | { readonly translate: string; readonly fallback?: string; readonly with?: readonly Text[] };

/** Characters in one style, or one thing that the client fills in, such as a keybind. */
export type Run = Content & { readonly style: Style };

/** Styled text as frozen, JSON-serialisable data. Each run carries its whole style. */
export interface Text {
  readonly kind: 'text';
  readonly runs: readonly Run[];
}

/** Whether a value has the outer shape of a `Text`. This does not validate the runs. */
export function isText(value: unknown): value is Text {
  return isRecord(value) && value.kind === 'text' && Array.isArray(value.runs);
}

/**
 * Drops empty runs and joins neighbours with the same style, so that equal texts have equal data.
 */
export function textOf(runs: readonly Run[]): Text {
  const joined: Run[] = [];
  let last: Run | undefined;
  for (const run of runs) {
    if ('text' in run && run.text === '') continue;
    if (last && 'text' in last && 'text' in run && sameData(last.style, run.style)) {
      last = { text: last.text + run.text, style: last.style };
    } else {
      if (last) joined.push(Object.freeze(last));
      last = run;
    }
  }
  if (last) joined.push(Object.freeze(last));
  return Object.freeze({ kind: 'text', runs: Object.freeze(joined) });
}

function sameData(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!isRecord(a) || !isRecord(b)) return false;
  for (const key in a) if (!sameData(a[key], b[key])) return false;
  for (const key in b) if (!(key in a)) return false;
  return true;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}
