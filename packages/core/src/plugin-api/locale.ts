import { literal, type Text } from '@arenakit/text';
import type { ConfigLayers } from '../config/config-layers.js';
import type { Locales } from '../contracts/catalogue.js';
import type { GameTypes } from '../contracts/game-types.js';
import type { Player } from '../contracts/host/player.js';
import type { KeyWithoutSuffix, MessageData } from '../contracts/message-data.js';
import type { Translator, Values } from '../contracts/translator.js';

const SHOW_KEYS: Translator = { translate: (key) => literal(key) };

/**
 * Translates a plugin's messages and sends them to players. It is available as `mg.locale`.
 *
 * @example
 * ```ts
 * // The plugin's catalogue has: { welcome: 'Welcome, {{name}}!' }
 * mg.locale.send(visitor, 'welcome', { name: visitor.name });
 *
 * const title = mg.locale.format('welcome', { name: visitor.name }, visitor.locale);
 * visitor.display.showTitle({ title });
 * ```
 */
export class Locale<out G extends GameTypes = GameTypes> {
  readonly #config: ConfigLayers;
  #translator = SHOW_KEYS;

  /** @internal */
  constructor(config: ConfigLayers) {
    this.#config = config;
  }

  /**
   * The catalogues from the owner's files, for a translator to use. Each reload makes a new object.
   */
  get overrides(): Locales {
    return this.#config.owner.locales;
  }

  /** Accepts values with dates, lists or nested objects, and keys with a context or an ordinal. */
  format<V extends MessageData<V>>(
    key: G['message'] | KeyWithoutSuffix<G['message'], V>,
    values: V,
    locale?: string,
  ): Text;
  /** Returns a message as text. If no locale is passed, it uses the plugin's `defaultLocale`. */
  format(key: G['message'], values?: Values, locale?: string): Text;
  format(key: G['message'], values?: Values, locale?: string): Text {
    return this.#translator.translate(
      key,
      values,
      locale ?? this.#config.manager.get('defaultLocale'),
    );
  }

  /** Accepts values with dates, lists or nested objects, and keys with a context or an ordinal. */
  send<V extends MessageData<V>>(
    to: Player | Iterable<Player>,
    key: G['message'] | KeyWithoutSuffix<G['message'], V>,
    values: V,
  ): void;
  /**
   * Sends a message to each player in their own language. It is translated once for each language.
   */
  send(to: Player | Iterable<Player>, key: G['message'], values?: Values): void;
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
