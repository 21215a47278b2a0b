import type { Cancel, Feature, Minigame } from '@arenakit/core';
import type { Definition, DefinitionKind, Library } from './offers/definition.js';
import { infoOf, type OfferInfo } from './offers/listing.js';
import { list } from './params/structure.js';
import { readWithOffers, valueOrThrow, type ReadResult } from './reading/read.js';
import { rule } from './rules/rule.js';
import { RuleRegistry } from './running/rule-registry.js';
import { RuleSet } from './running/rule-set.js';

export const DEFINITION_KINDS = ['entity', 'trigger', 'filter', 'action', 'value'] as const;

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
  readonly #registry: RuleRegistry;

  /** @internal */
  constructor(mg: Minigame, registry: RuleRegistry) {
    this.#mg = mg;
    this.#registry = registry;
  }

  /** Of every plugin's rules. */
  get status(): RuleStatus[] {
    return this.#registry.ruleSets.flatMap(({ plugin, bindings }) =>
      bindings.map(({ title, reasons }) => ({ plugin, title, reasons })),
    );
  }

  /** To every plugin's rules, until this one is unloaded or the returned function is called. */
  offer(...definitions: readonly Definition[]): Cancel {
    return this.#registry.offer(this.#mg, definitions);
  }

  /** Offers it, as with `standard()`, for as long as the engine runs. A repeat is ignored. */
  include(library: Library): void {
    this.#registry.include(library);
  }

  /** Starts rules from plain data. Throws an `InvalidRulesError` that has every error in them. */
  addRules(rules: unknown, { inGame }: RuleOptions = {}): Cancel {
    const { offerIndex, engine } = this.#registry;
    const reading = readWithOffers(offerIndex.viewFor(this.#mg.id), list(rule()), rules, {
      inGame,
      host: engine.host,
    });
    const read = valueOrThrow(reading);
    const ruleSet = this.open(reading);
    ruleSet.start(read);
    return ruleSet.close;
  }

  /** @internal For a file that `readData` has read. */
  open(reading: ReadResult<unknown>): RuleSet {
    for (const library of reading.libraries ?? []) this.include(library);
    return new RuleSet(this.#mg, this.#registry, reading);
  }

  /** What any plugin offers, by full name. What is about `any` counts for each entity type. */
  list({
    kind,
    entity,
  }: { readonly kind?: DefinitionKind; readonly entity?: string } = {}): OfferInfo[] {
    const { offerIndex } = this.#registry;
    const type = entity === undefined ? undefined : offerIndex.find('entity', entity);
    const types = type ? [offerIndex.preferredName(type), 'any'] : [];
    return offerIndex.all
      .map((offer) => infoOf(offer, offerIndex))
      .filter((info) => info.kind === (kind ?? info.kind))
      .filter((info) => entity === undefined || types.includes(info.entity))
      .sort((a, b) => (a.fullName < b.fullName ? -1 : 1));
  }

  /** All that has this short or full name, of any kind. */
  inspect(name: string): OfferInfo[] {
    const { offerIndex } = this.#registry;
    const offers = DEFINITION_KINDS.flatMap((kind) => offerIndex.candidates(kind, name));
    return offers.map((offer) => infoOf(offer, offerIndex));
  }
}

/** Actions, filters and triggers that plugins offer each other, and rules that bind them. */
export const actions: Feature<Actions> = {
  name: 'actions',
  shared: true,
  install(engine) {
    const registry = new RuleRegistry(engine);
    return (mg) => new Actions(mg, registry);
  },
};
