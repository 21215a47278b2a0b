import type { Text } from '@arenakit/text';
import type { Player } from './player.js';

/**
 * The text above an entity. A string is read as markup, so wrap a player's text in `literal`.
 *
 * A function is called for each viewer, so a message from `messagesOf` appears in each viewer's
 * language. If it returns undefined, that viewer sees no text. The host may call it at any time, so
 * it must not change anything.
 */
export type EntityLabel =
  | string
  | Text
  | ((locale: string, viewer: Player) => string | Text | ((locale: string) => Text) | undefined);

export interface HostTextOptions {
  /** The tag of the round that owns the text. It is undefined for a text outside the rounds. */
  readonly tag: string | undefined;
  /** Multiplies the usual size of the letters. */
  readonly scale: number;
}

/** The type of the entity that shows a floating text. */
export const TEXT_TYPE = 'minecraft:text_display';
