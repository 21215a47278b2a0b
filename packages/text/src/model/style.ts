import type { Color } from './color.js';
import type { Text } from './text.js';

export const decorations = ['bold', 'italic', 'underlined', 'strikethrough', 'obfuscated'] as const;

export type Decoration = (typeof decorations)[number];

export const clickActions = [
  'open_url',
  'open_file',
  'run_command',
  'suggest_command',
  'change_page',
  'copy_to_clipboard',
] as const;

/** The action that the client takes when the text is clicked. */
export interface Click {
  readonly action: (typeof clickActions)[number];
  readonly value: string;
}

/** The tooltip that the client shows over the text. */
export type Hover =
  | { readonly action: 'show_text'; readonly text: Text }
  | { readonly action: 'show_item'; readonly id: string; readonly count: number }
  | {
      readonly action: 'show_entity';
      readonly type: string;
      readonly id: string;
      readonly name?: Text;
    };

/**
 * The look and behaviour of text. A property that is left out is inherited from the surrounding
 * text. Set a decoration to `false` to turn it off.
 */
export interface Style {
  readonly color?: Color;
  /** The drop shadow, as `#rrggbbaa`. */
  readonly shadow?: `#${string}`;
  readonly bold?: boolean;
  readonly italic?: boolean;
  readonly underlined?: boolean;
  readonly strikethrough?: boolean;
  readonly obfuscated?: boolean;
  /** A namespaced id, such as `minecraft:uniform`. */
  readonly font?: string;
  /** The text that a shift-click puts in the chat box. */
  readonly insertion?: string;
  readonly click?: Click;
  readonly hover?: Hover;
}

export const unstyled: Style = Object.freeze({});

export function inherit(outer: Style, inner: Style): Style {
  if (inner === unstyled) return outer;
  if (outer === unstyled) return inner;
  return Object.freeze({ ...outer, ...inner });
}
