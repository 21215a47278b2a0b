import type { Cancel, Feature, Minigame } from '@arenakit/core';
import { Hub } from './hub.js';
import { list } from './params/structure.js';
import { readAgainst, valueOf, type Reading, type ReadOptions } from './reading/read.js';
import { rule } from './rules/rule.js';
import { Rulebook } from './running/rulebook.js';
import type { Entry, Kind, Library } from './vocabulary/definition.js';
import { infoOf, type OfferInfo } from './vocabulary/listing.js';

const KINDS = ['entity', 'trigger', 'filter', 'action', 'value'] as const;

export interface RuleStatus {
  readonly plugin: string;
  readonly title: string;
  /** Why it is disabled. Empty if it is not. */
  readonly reasons: readonly string[];
}

/** What one plugin offers to rules, and the rules that it runs. */
export class Actions {
  readonly #mg: Minigame;
  readonly #hub: Hub;

  /** @internal */
  constructor(mg: Minigame, hub: Hub) {
    this.#mg = mg;
    this.#hub = hub;
  }

  /** Every plugin's rules, conditions and sequences. */
  get status(): RuleStatus[] {
    return [...this.#hub.books].flatMap(({ mg, bindings }) =>
      bindings.map(({ title, reasons }) => ({ plugin: mg.name, title, reasons })),
    );
  }

  /** To every plugin's rules, until this one is unloaded or the returned function is called. */
  offer(...entries: readonly Entry[]): Cancel {
    return this.#hub.offer(this.#mg, entries);
  }

  /** For as long as the engine runs. A second one of the same name is ignored. */
  include(library: Library): void {
    this.#hub.include(library);
  }

  /** Starts rules from plain data. Throws an `InvalidRulesError` that has every error in them. */
  addRules(rules: unknown, options: Omit<ReadOptions, 'own' | 'host'> = {}): Cancel {
    const { vocabulary, engine } = this.#hub;
    for (const library of options.libraries ?? []) this.include(library);
    const reading = readAgainst(vocabulary.seenBy(this.#mg.id), list(rule()), rules, {
      ...options,
      host: engine.host,
    });
    const read = valueOf(reading);
    const book = this.open(reading);
    book.start(read);
    return book.close;
  }

  /** For a format of your own that has rules in it, once `readData` has read it. */
  open(reading: Reading<unknown>): Rulebook {
    for (const library of reading.libraries ?? []) this.include(library);
    return new Rulebook(this.#mg, this.#hub, reading);
  }

  /** What any plugin offers, by full name. What is about `any` counts for each entity type. */
  list({ kind, entity }: { readonly kind?: Kind; readonly entity?: string } = {}): OfferInfo[] {
    const { vocabulary } = this.#hub;
    const type = entity === undefined ? undefined : vocabulary.find('entity', entity);
    const types = type ? [vocabulary.usualName(type), 'any'] : [];
    return vocabulary.all
      .map((offer) => infoOf(offer, vocabulary))
      .filter((info) => info.kind === (kind ?? info.kind))
      .filter((info) => entity === undefined || types.includes(info.entity))
      .sort((a, b) => (a.fullName < b.fullName ? -1 : 1));
  }

  /** All that has this short or full name, of any kind. */
  inspect(name: string): OfferInfo[] {
    const { vocabulary } = this.#hub;
    const offers = KINDS.flatMap((kind) => vocabulary.claims(kind, name));
    return offers.map((offer) => infoOf(offer, vocabulary));
  }
}

/** Actions, filters and triggers that plugins offer each other, and rules that bind them. */
export const actions: Feature<Actions> = {
  name: 'actions',
  install(engine) {
    const hub = new Hub(engine);
    return (mg) => new Actions(mg, hub);
  },
};
