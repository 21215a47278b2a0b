import type { Color } from '../model/color.js';
import type { Style } from '../model/style.js';
import type { Content, Text } from '../model/text.js';

/** The arguments of a tag, unquoted and with variables filled in. A missing argument is empty. */
export interface TagArguments {
  readonly count: number;
  /** Returns the argument as plain characters. */
  string(index: number): string;
  /** Returns the argument parsed as markup. */
  text(index: number): Text;
}

/** Returns the colour of the character at `index`, in a text of `size` characters. */
export type Paint = (index: number, size: number) => Color;

/** The effect that a tag has on the text. */
export type Effect =
  | { readonly type: 'style'; readonly style: Style }
  | { readonly type: 'paint'; readonly paint: Paint }
  | { readonly type: 'insert'; readonly content: Content }
  | { readonly type: 'newline' }
  | { readonly type: 'reset' };

/** Returns undefined if it cannot use the arguments. The tag is then shown as text. */
export type Tag = (args: TagArguments) => Effect | undefined;

export function styling(style: Style): Effect {
  return { type: 'style', style: Object.freeze(style) };
}
