import type { FeatureContext, Host, Player } from '@arenakit/core';
import type { Collection, DocumentFormat } from '@arenakit/core/internal';
import * as z from 'zod/mini';
import { normalizeLocale, relatedLocales } from './locale-code.js';

interface Choice {
  readonly locale: string;
}

/** By the player's id. */
const CHOICE_FORMAT: DocumentFormat<Choice> = {
  collection: 'languages',
  schema: z.object({ locale: z.string() }),
};

/** The languages that a server's players have chosen, and those that they can choose. */
export class Choices {
  /** Each gives the locales of one plugin, or of the SDK. */
  readonly offers = new Set<() => readonly string[]>();
  readonly #host: Host;
  readonly #store: Collection<Choice>;

  constructor(engine: FeatureContext) {
    this.#host = engine.host;
    this.#store = engine.collection(CHOICE_FORMAT);
  }

  get available(): string[] {
    return [...new Set([...this.offers].flatMap((offer) => offer()))].sort();
  }

  of({ id }: Player): string | undefined {
    return this.#store.documents.get(id)?.locale;
  }

  choose(player: Player, code: string | undefined): boolean {
    if (code === undefined) {
      this.#store.delete(player.id);
    } else {
      const locale = normalizeLocale(code);
      if (!locale || relatedLocales(locale, this.available).length === 0) return false;
      this.#store.set(player.id, { locale });
    }
    this.apply(player);
    return true;
  }

  apply(player: Player): void {
    const online = this.#host.getPlayer(player.id);
    if (online) online.chosenLocale = this.of(player);
  }

  /** For those who connected while no plugin was listening, or before the choices had been read. */
  applyToAll(): void {
    const apply = (): void => {
      for (const player of this.#host.players) this.apply(player);
    };
    apply();
    this.#store.loaded.then(apply, () => undefined);
  }
}
