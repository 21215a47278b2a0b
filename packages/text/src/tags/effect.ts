import type { Color } from '../model/color.js';
import type { Style } from '../model/style.js';
import type { Content, Text } from '../model/text.js';

/** The arguments of a tag, unquoted and with variables filled in. A missing one is empty. */
export interface TagArguments {
  readonly count: number;
  /** The argument as characters. */
  string(index: number): string;
  /** The argument as markup. */
  text(index: number): Text;
}

/** Gives the colour of one character among `size`. */
export type Paint = (index: number, size: number) => Color;

/** What a tag does. */
export type Effect =
  | { readonly type: 'style'; readonly style: Style }
  | { readonly type: 'paint'; readonly paint: Paint }
  | { readonly type: 'insert'; readonly content: Content }
  | { readonly type: 'newline' }
  | { readonly type: 'reset' };

/** Gives undefined for arguments that it cannot use, which leaves the tag as text. */
export type Tag = (args: TagArguments) => Effect | undefined;

export function styling(style: Style): Effect {
  return { type: 'style', style: Object.freeze(style) };
}
