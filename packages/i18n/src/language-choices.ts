import type {
  Cancel,
  DocumentCollection,
  DocumentFormat,
  FeatureContext,
  Host,
  Player,
} from '@arenakit/core';
import * as z from 'zod/mini';
import { normalizeLocale, relatedLocales } from './locale-code.js';

interface Choice {
  readonly locale: string;
}

/** Each document's key is the player's id. */
const CHOICE_FORMAT: DocumentFormat<Choice> = {
  collection: 'languages',
  schema: z.object({ locale: z.string() }),
};

/** The languages that a server's players have chosen, and the languages that they can choose. */
export class LanguageChoices {
  /** Each function returns the locales of one plugin, or of the SDK. */
  readonly #sources = new Set<() => readonly string[]>();
  readonly #host: Host;
  readonly #store: DocumentCollection<Choice>;

  constructor(engine: FeatureContext) {
    this.#host = engine.host;
    this.#store = engine.collection(CHOICE_FORMAT);
  }

  get available(): string[] {
    return [...new Set([...this.#sources].flatMap((source) => source()))].sort();
  }

  /** Makes some locales available, until the returned function is called. */
  addSource(locales: () => readonly string[]): Cancel {
    this.#sources.add(locales);
    return () => void this.#sources.delete(locales);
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

  /** Covers players who connected while no plugin was listening, or before the choices were read. */
  applyToAll(): void {
    const apply = (): void => {
      for (const player of this.#host.players) this.apply(player);
    };
    apply();
    this.#store.loaded.then(apply, () => undefined);
  }
}
