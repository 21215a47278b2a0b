import type { Cancel, Feature, Minigame } from '@arenakit/core';
import { Hub } from './hub.js';
import { list } from './params/structure.js';
import { readAgainst, valueOf, type Reading } from './reading/read.js';
import { rule } from './rules/rule.js';
import { Rulebook } from './running/rulebook.js';
import type { Definition, DefinitionKind, Library } from './vocabulary/definition.js';
import { infoOf, type OfferInfo } from './vocabulary/listing.js';

export const KINDS = ['entity', 'trigger', 'filter', 'action', 'value'] as const;

/** For `Actions.addRules`. */
export interface RuleOptions {
  /** They hear only this plugin's rounds, as a blueprint's do. By default, the whole server. */
  readonly inGame?: boolean;
}

/** One rule, or one list of a skill's filters or actions. */
export interface RuleStatus {
  readonly plugin: string;
  /** As the log names it: `The rule at koth.yml:12`. */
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

  /** Of every plugin's rules. */
  get status(): RuleStatus[] {
    return [...this.#hub.books].flatMap(({ mg, bindings }) =>
      bindings.map(({ title, reasons }) => ({ plugin: mg.name, title, reasons })),
    );
  }

  /** To every plugin's rules, until this one is unloaded or the returned function is called. */
  offer(...definitions: readonly Definition[]): Cancel {
    return this.#hub.offer(this.#mg, definitions);
  }

  /** Offers it, as with `standard()`, for as long as the engine runs. A repeat is ignored. */
  include(library: Library): void {
    this.#hub.include(library);
  }

  /** Starts rules from plain data. Throws an `InvalidRulesError` that has every error in them. */
  addRules(rules: unknown, { inGame }: RuleOptions = {}): Cancel {
    const { vocabulary, engine } = this.#hub;
    const reading = readAgainst(vocabulary.seenBy(this.#mg.id), list(rule()), rules, {
      inGame,
      host: engine.host,
    });
    const read = valueOf(reading);
    const book = this.open(reading);
    book.start(read);
    return book.close;
  }

  /** @internal For a file that `readData` has read. */
  open(reading: Reading<unknown>): Rulebook {
    for (const library of reading.libraries ?? []) this.include(library);
    return new Rulebook(this.#mg, this.#hub, reading);
  }

  /** What any plugin offers, by full name. What is about `any` counts for each entity type. */
  list({
    kind,
    entity,
  }: { readonly kind?: DefinitionKind; readonly entity?: string } = {}): OfferInfo[] {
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
  shared: true,
  install(engine) {
    const hub = new Hub(engine);
    return (mg) => new Actions(mg, hub);
  },
};
