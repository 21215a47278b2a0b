import { show } from '@arenakit/base';
import {
  InvalidArgumentError,
  type GameTypes,
  type Minigame,
  type Value,
  type Values,
} from '@arenakit/core';
import type { KeyWithoutSuffix, MessageData } from '@arenakit/core/internal';
import { isText, parse, type Text } from '@arenakit/text';

/** Text that is translated into each viewer's language when it is shown. */
export type Message = (locale?: string) => Text;

/**
 * Text to show. A string is read as markup, so wrap a player's text in `literal`, or pass it as a
 * message's value.
 */
export type Label = string | Text | Message;

/** The values of a message. A value may itself be a `Message`, such as the name of a team. */
export type MessageValues =
  Readonly<Record<string, Value | Message>> | readonly (Value | Message)[];

/**
 * The result of `messagesOf`: a function that takes a key and its values, and returns a `Message`.
 */
export type Messages<G extends GameTypes = GameTypes> = {
  // This is written as a method, so that one plugin's typed messages fit the plain `Messages` type.
  make<V extends MessageData<V>>(
    key: G['message'] | KeyWithoutSuffix<G['message'], V>,
    values: V,
  ): Message;
  make(key: G['message'], values?: MessageValues): Message;
}['make'];

/**
 * Returns a function that makes labels from a plugin's messages.
 *
 * @example
 * ```ts
 * import { messagesOf, titles } from 'arenakit/ui';
 *
 * const t = messagesOf(mg);
 * mg.use(titles).show(round, t('won', { name: player.name }));
 * ```
 */
export function messagesOf<G extends GameTypes>(mg: Minigame<G>): Messages<G> {
  return (key: G['message'], values: MessageValues = {}): Message =>
    (locale) => {
      const copy = Array.isArray(values) ? values.slice() : { ...values };
      const given = copy as Record<string, Value | Message>;
      for (const name of Object.keys(given)) {
        const value = given[name];
        if (typeof value === 'function') given[name] = value(locale);
      }
      return mg.locale.format(key, given as Values, locale);
    };
}

export function isLabel(value: unknown): value is Label {
  return typeof value === 'string' || typeof value === 'function' || isText(value);
}

export function assertLabel(label: unknown): void {
  if (isLabel(label)) return;
  throw new InvalidArgumentError(`Expected markup, a Text or a message, but got ${show(label)}.`);
}

/** Returns the text of a label. Without a locale, a message uses its plugin's default locale. */
export function textOf(label: Label, locale?: string): Text {
  assertLabel(label);
  if (typeof label === 'string') return parse(label);
  return typeof label === 'function' ? label(locale) : label;
}
