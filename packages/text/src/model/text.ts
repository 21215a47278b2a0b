import type { Style } from './style.js';

export type Content =
  | { readonly text: string }
  | { readonly keybind: string }
  | { readonly translate: string; readonly fallback?: string; readonly with?: readonly Text[] }
  | { readonly score: { readonly name: string; readonly objective: string } }
  | { readonly selector: string; readonly separator?: Text }
  | {
      readonly nbt: string;
      readonly source: 'block' | 'entity' | 'storage';
      readonly target: string;
      readonly interpret: boolean;
      readonly separator?: Text;
    };

/** Characters in one style, or one thing that the game fills in, such as a keybind. */
export type Run = Content & { readonly style: Style };

/** Styled text as frozen, JSON-serialisable data. Each run carries its whole style. */
export interface Text {
  readonly kind: 'text';
  readonly runs: readonly Run[];
}

/** Tells a `Text` from other values by its outer shape. It does not validate the runs. */
export function isText(value: unknown): value is Text {
  return (
    typeof value === 'object' &&
    value !== null &&
    'kind' in value &&
    value.kind === 'text' &&
    'runs' in value &&
    Array.isArray(value.runs)
  );
}

/** Takes ownership of `runs`. */
export function textOf(runs: Run[]): Text {
  for (const run of runs) Object.freeze(run);
  return Object.freeze({ kind: 'text', runs: Object.freeze(runs) });
}
