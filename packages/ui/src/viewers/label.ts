import { show } from '@arenakit/base';
import {
  InvalidArgumentError,
  type GameTypes,
  type Minigame,
  type Value,
  type Values,
} from '@arenakit/core';
import { isText, parse, type Text } from '@arenakit/text';

/** Text that is put into each viewer's language when it is shown. */
export type Message = (locale?: string) => Text;

/** A string is markup, so wrap what a player typed in `literal`, or make it a message's value. */
export type Label = string | Text | Message;

/** A value may itself be a `Message`, such as the name of a team. */
export type MessageValues =
  Readonly<Record<string, Value | Message>> | readonly (Value | Message)[];

/** What `messagesOf` gives: a function from a key and its values to a `Message`. */
export type Messages<G extends GameTypes = GameTypes> = {
  // Spelled as a method, so that one plugin's can be passed where plain `Messages` are expected.
  make(key: G['message'], values?: MessageValues): Message;
}['make'];

/** Makes labels from a plugin's messages: `const t = messagesOf(mg)`, then `t('won', { name })`. */
export function messagesOf<G extends GameTypes>(mg: Minigame<G>): Messages<G> {
  return (key, values = {}) =>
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

export function assertLabel(label: Label): void {
  if (isLabel(label)) return;
  throw new InvalidArgumentError(`Expected markup, a Text or a message, but got ${show(label)}.`);
}

/** Without a locale, a message is in its plugin's default one. */
export function textOf(label: Label, locale?: string): Text {
  assertLabel(label);
  if (typeof label === 'string') return parse(label);
  return typeof label === 'function' ? label(locale) : label;
}
