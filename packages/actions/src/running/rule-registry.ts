import { assertFunction, show } from '@arenakit/base';
import {
  InvalidArgumentError,
  type Cancel,
  type FeatureContext,
  type Minigame,
} from '@arenakit/core';
import type { Definition, Library } from '../offers/definition.js';
import { builtInTypes } from '../offers/entities.js';
import { isName } from '../offers/names.js';
import { OfferIndex, type Offer } from '../offers/offer-index.js';
import { normalizeName } from '../reading/scalars.js';
import { RecursionGuard } from './recursion-guard.js';
import type { RuleBinding } from './rule-binding.js';

const RESERVED = 'after all any do else for if not then unless wait when within'.split(' ');
const METHODS = { entity: 'id', action: 'run', filter: 'test', trigger: 'listen', value: 'get' };

/** The rules of one file, as far as the registry needs to know them. */
export interface RegisteredRules {
  /** The name of the plugin that runs the rules. */
  readonly plugin: string;
  readonly bindings: readonly RuleBinding<unknown>[];
}

/** Keeps the offers and the running rules of all plugins of one engine. */
export class RuleRegistry {
  readonly engine: FeatureContext;
  readonly offerIndex = new OfferIndex(builtInTypes());
  readonly recursion = new RecursionGuard();
  readonly #ruleSets = new Set<RegisteredRules>();

  constructor(engine: FeatureContext) {
    this.engine = engine;
  }

  get ruleSets(): RegisteredRules[] {
    return [...this.#ruleSets];
  }

  /** While rules are registered, each is read again when an offer that it uses comes or goes. */
  register(rules: RegisteredRules): Cancel {
    this.#ruleSets.add(rules);
    return () => void this.#ruleSets.delete(rules);
  }

  include(library: Library): void {
    this.#refreshUsersOf(this.offerIndex.include(library));
  }

  offer(mg: Minigame, entries: readonly Definition[]): Cancel {
    for (const [index, entry] of entries.entries()) this.#check(mg, entry, entries.slice(0, index));
    const offers = entries.map((entry) => this.offerIndex.add(mg.id, entry, false));
    const withdraw = mg.onClose(() => {
      for (const offer of offers) this.offerIndex.remove(offer);
      this.#refreshUsersOf(offers);
    });
    for (const offer of offers) this.#warnOfNameClash(mg, offer);
    this.#refreshUsersOf(offers);
    return withdraw;
  }

  #check(mg: Minigame, entry: Definition, earlier: readonly Definition[]): void {
    const { kind, name } = entry;
    const refuse = (why: string): Error =>
      new InvalidArgumentError(`${mg.name} cannot offer the ${kind} ${show(name)}: ${why}.`);
    if (!isName(name)) {
      throw refuse('a name has up to 64 letters, digits, - and _, and begins with a letter');
    }
    if (RESERVED.includes(normalizeName(name))) throw refuse('rules use that word themselves');
    const hasSameName = (other: Definition): boolean =>
      other.kind === kind && normalizeName(other.name) === normalizeName(name);
    if (earlier.some(hasSameName) || this.offerIndex.find(kind, `${mg.id}:${name}`)) {
      throw refuse('it does so already');
    }
    if ('for' in (entry.parameters ?? {})) throw refuse('no parameter may be named "for"');
    assertFunction(Reflect.get(entry, METHODS[kind]), `${METHODS[kind]} of the ${kind} ${name}`);
  }

  #warnOfNameClash(mg: Minigame, { kind, name }: Offer): void {
    const candidates = this.offerIndex.candidates(kind, name);
    if (candidates.length < 2) return;
    const winner = this.offerIndex.find(kind, name);
    const outcome = winner ? `keeps meaning ${winner.fullName}` : 'is disabled';
    const names = candidates.map(({ fullName }) => fullName).join(' and ');
    mg.log.warn(`The short name of the ${kind} ${show(name)} ${outcome}. ${names} still work.`);
  }

  #refreshUsersOf(offers: readonly Offer[]): void {
    const names = offers.map(({ name }) => normalizeName(name));
    for (const binding of this.ruleSets.flatMap(({ bindings }) => bindings)) {
      if (names.some((name) => binding.usedNames.has(name))) binding.refresh();
    }
  }
}
