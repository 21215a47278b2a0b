import { assertFunction, show } from '@arenakit/base';
import {
  InvalidArgumentError,
  type Cancel,
  type FeatureContext,
  type Minigame,
} from '@arenakit/core';
import { folded } from './reading/scalars.js';
import { Chain } from './running/chain.js';
import type { Rulebook } from './running/rulebook.js';
import type { Definition, Library } from './vocabulary/definition.js';
import { isName, Vocabulary, type Offer } from './vocabulary/vocabulary.js';

const RESERVED = 'after all any do else for if not then unless wait when within'.split(' ');
const METHODS = { entity: 'id', action: 'run', filter: 'test', trigger: 'listen', value: 'get' };

/** What all plugins of one engine have in common. */
export class Hub {
  readonly engine: FeatureContext;
  readonly vocabulary = new Vocabulary();
  readonly books = new Set<Rulebook>();
  readonly chain = new Chain();

  constructor(engine: FeatureContext) {
    this.engine = engine;
  }

  include(library: Library): void {
    this.#changed(this.vocabulary.include(library));
  }

  offer(mg: Minigame, entries: readonly Definition[]): Cancel {
    for (const [index, entry] of entries.entries()) this.#check(mg, entry, entries.slice(0, index));
    const offers = entries.map((entry) => this.vocabulary.add(mg.id, entry, false));
    const withdraw = mg.onClose(() => {
      for (const offer of offers) this.vocabulary.remove(offer);
      this.#changed(offers);
    });
    for (const offer of offers) this.#warnOfRivals(mg, offer);
    this.#changed(offers);
    return withdraw;
  }

  #check(mg: Minigame, entry: Definition, earlier: readonly Definition[]): void {
    const { kind, name } = entry;
    const refuse = (why: string): Error =>
      new InvalidArgumentError(`${mg.name} cannot offer the ${kind} ${show(name)}: ${why}.`);
    if (!isName(name)) {
      throw refuse('a name has up to 64 letters, digits, - and _, and begins with a letter');
    }
    if (RESERVED.includes(folded(name))) throw refuse('rules use that word themselves');
    const isTwin = (other: Definition): boolean =>
      other.kind === kind && folded(other.name) === folded(name);
    if (earlier.some(isTwin) || this.vocabulary.find(kind, `${mg.id}:${name}`)) {
      throw refuse('it does so already');
    }
    if ('for' in (entry.parameters ?? {})) throw refuse('no parameter may be named "for"');
    assertFunction(Reflect.get(entry, METHODS[kind]), `${METHODS[kind]} of the ${kind} ${name}`);
  }

  #warnOfRivals(mg: Minigame, { kind, name }: Offer): void {
    const claims = this.vocabulary.claims(kind, name);
    if (claims.length < 2) return;
    const keeper = this.vocabulary.find(kind, name);
    const outcome = keeper ? `keeps meaning ${keeper.fullName}` : 'is disabled';
    const names = claims.map(({ fullName }) => fullName).join(' and ');
    mg.log.warn(`The short name of the ${kind} ${show(name)} ${outcome}. ${names} still work.`);
  }

  #changed(offers: readonly Offer[]): void {
    const names = offers.map(({ name }) => folded(name));
    for (const binding of [...this.books].flatMap(({ bindings }) => bindings)) {
      if (names.some((name) => binding.wanted.has(name))) binding.refresh();
    }
  }
}
