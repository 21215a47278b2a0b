import { literal, type Text } from '@arenakit/text';
import type { Game } from '../engine/game.js';
import type { GameTypes } from '../engine/plugin.js';
import type { Player } from '../host/player.js';
import type { Locales } from './catalogue.js';

export type Value = string | number | boolean | Text;

/** Named values fill `{{name}}`; a list fills `%1`, `%2`... A string is never read as markup. */
export type Values = Readonly<Record<string, Value>> | readonly Value[];

/** Turns a key and values into text for a locale. The `i18n` feature provides one. */
export interface Translator {
  translate(key: string, values: Values | undefined, locale: string): Text;
}

const SHOW_KEYS: Translator = { translate: (key) => literal(key) };

/** A plugin's messages. */
export class Locale<out G extends GameTypes = GameTypes> {
  readonly #game: Game;
  #translator = SHOW_KEYS;

  /** @internal */
  constructor(game: Game) {
    this.#game = game;
  }

  /** The owner's catalogues, for a translator. Each reload makes this another object. */
  get overrides(): Locales {
    return this.#game.owner.locales;
  }

  /** Without a locale, in the plugin's `defaultLocale`. */
  format(key: G['message'], values?: Values, locale?: string): Text {
    return this.#translator.translate(
      key,
      values,
      locale ?? this.#game.config.get('defaultLocale'),
    );
  }

  /** To each in their own language, which is translated once however many share it. */
  send(to: Player | Iterable<Player>, key: G['message'], values?: Values): void {
    const texts = new Map<string, Text>();
    for (const player of Symbol.iterator in to ? to : [to]) {
      if (!player.online) continue;
      const text = texts.get(player.locale) ?? this.format(key, values, player.locale);
      texts.set(player.locale, text);
      player.sendMessage(text);
    }
  }

  setTranslator(translator: Translator): void {
    this.#translator = translator;
  }
}
