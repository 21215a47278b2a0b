import type { Cancel, Feature, Minigame } from '@arenakit/core';
import type { Definition, DefinitionKind, Library } from './offers/definition.js';
import { infoOf, type OfferInfo } from './offers/listing.js';
import { list } from './params/structure.js';
import { readWithOffers, valueOrThrow, type ReadResult } from './reading/read.js';
import { rule } from './rules/rule.js';
import { RuleRegistry } from './running/rule-registry.js';
import { RuleSet } from './running/rule-set.js';

export const DEFINITION_KINDS = ['entity', 'trigger', 'filter', 'action', 'value'] as const;

/** The options of `Actions.addRules`. */
export interface RuleOptions {
  /**
   * If true, the rules listen only to this plugin's rounds, as a blueprint's rules do. By default
   * they listen to the whole server.
   */
  readonly inGame?: boolean;
}

/** The status of one rule, or of one list of a skill's filters or actions. */
export interface RuleStatus {
  readonly plugin: string;
  /** The name that the log uses for the rule, such as `The rule at koth.yml:12`. */
  readonly title: string;
  /** The reasons why the rule is disabled. The list is empty if the rule is enabled. */
  readonly reasons: readonly string[];
}

/**
 * Lets one plugin offer definitions to rules, and run rules of its own. `mg.use(actions)` returns
 * this object.
 */
export class Actions {
  readonly #mg: Minigame;
  readonly #registry: RuleRegistry;

  /** @internal */
  constructor(mg: Minigame, registry: RuleRegistry) {
    this.#mg = mg;
    this.#registry = registry;
  }

  /** The status of the rules of every plugin. */
  get status(): RuleStatus[] {
    return this.#registry.ruleSets.flatMap(({ plugin, bindings }) =>
      bindings.map(({ title, reasons }) => ({ plugin, title, reasons })),
    );
  }

  /**
   * Offers definitions to the rules of every plugin. The offer ends when this plugin is unloaded,
   * or when the returned function is called.
   */
  offer(...definitions: readonly Definition[]): Cancel {
    return this.#registry.offer(this.#mg, definitions);
  }

  /**
   * Offers a library, such as `standard()`, for as long as the engine runs. Including the same
   * library again does nothing.
   */
  include(library: Library): void {
    this.#registry.include(library);
  }

  /**
   * Starts rules from plain data, and returns a function that stops them. Throws an
   * `InvalidRulesError` that lists every error in the rules.
   *
   * @example
   * ```ts
   * import { actions } from 'arenakit/actions';
   * import { standard } from 'arenakit/blueprint';
   *
   * const rules = mg.use(actions);
   * rules.include(standard());
   * rules.addRules({ when: 'win', do: { reward: 'emerald 3' } }, { inGame: true });
   * ```
   */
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

  /** @internal Creates the rule set for a file that `readData` has read. */
  open(reading: ReadResult<unknown>): RuleSet {
    for (const library of reading.libraries ?? []) this.include(library);
    return new RuleSet(this.#mg, this.#registry, reading);
  }

  /**
   * Lists the offers of all plugins, sorted by full name. An offer whose entity is `any` is listed
   * for every entity type.
   */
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

  /** Returns every offer, of any kind, that has this short or full name. */
  inspect(name: string): OfferInfo[] {
    const { offerIndex } = this.#registry;
    const offers = DEFINITION_KINDS.flatMap((kind) => offerIndex.candidates(kind, name));
    return offers.map((offer) => infoOf(offer, offerIndex));
  }
}

/**
 * Lets plugins offer actions, filters and triggers to each other, and runs the rules that combine
 * them.
 *
 * @example
 * ```ts
 * import { actions, define } from 'arenakit/actions';
 *
 * // A rule can then say `do: greet`.
 * mg.use(actions).offer(
 *   define.action('greet', {
 *     entity: 'player',
 *     description: 'Says hello.',
 *     run: (player) => player.sendMessage('Hello!'),
 *   }),
 * );
 * ```
 */
export const actions: Feature<Actions> = {
  name: 'actions',
  shared: true,
  install(engine) {
    const registry = new RuleRegistry(engine);
    return (mg) => new Actions(mg, registry);
  },
};
