import type { DeclaredNames } from '../reading/declared-names.js';
import { matchName, normalizeName } from '../reading/scalars.js';
import type { Situation } from '../running/situation.js';
import type { Relation } from './definition.js';
import { STANDARD } from './names.js';
import type { Offer, OfferIndex } from './offer-index.js';

export interface ReferenceType {
  /** The full name of an entity type. */
  readonly type: string;
  readonly many: boolean;
}

/**
 * The references that can be used at one place in a rule, and their types. The table is known
 * before the rule runs.
 */
export interface SymbolTable {
  readonly offerIndex: OfferIndex;
  readonly names: DeclaredNames;
  /** The type of `self`. */
  readonly self: string;
  /** The type of the entity that an action applies to. It is set for the action's parameters. */
  readonly target?: string | undefined;
  /** The entities that the trigger fires with. */
  readonly triggerReferences: ReadonlyMap<string, ReferenceType>;
  /** The names of the texts and numbers that the trigger fires with. */
  readonly values: readonly string[];
}

/** Finds the entities that a reference means in a situation. */
export interface Selector extends ReferenceType {
  select(situation: Situation): readonly unknown[];
}

const ANY = 'any';

export const shortTypeName = (type: string): string => type.slice(type.lastIndexOf(':') + 1);

const listOf = (found: unknown, many: boolean): readonly unknown[] =>
  found === undefined || found === null ? [] : many ? (found as unknown[]) : [found];

const one = (type: string, get: (situation: Situation) => unknown): Selector => ({
  type,
  many: false,
  select: (situation) => listOf(get(situation), false),
});

function relationsOf(type: string, { offerIndex }: SymbolTable): [string, Relation<unknown>][] {
  const { owner = STANDARD, definition } = offerIndex.find('entity', type) ?? {};
  return Object.entries(definition?.relations ?? {}).map(([name, relation]) => [
    name,
    { ...relation, type: offerIndex.typeName(relation.type, owner) },
  ]);
}

function followRelation(from: Selector, relation: Relation<unknown>): Selector {
  const { type, many = false } = relation;
  return {
    type,
    many: from.many || many,
    select(situation) {
      const lists = from
        .select(situation)
        .map((each) => listOf(relation.get(each, situation), many));
      return lists.length === 1 ? (lists[0] ?? []) : [...new Set(lists.flat())];
    },
  };
}

/** Returns the ids of the entities that the file declares, such as its teams and regions. */
const declaredIds = ({ names, offerIndex }: SymbolTable): string[] =>
  [...names].flatMap(([sort, named]) => (offerIndex.find('entity', sort) ? [...named.keys()] : []));

function selectorOfDeclared(id: string, { names, offerIndex }: SymbolTable): Selector | undefined {
  for (const [sort, named] of names) {
    const type = named.has(id) && offerIndex.find('entity', sort);
    if (type)
      return one(type.fullName, (situation) => type.definition.provider?.get(id, situation));
  }
  return undefined;
}

/**
 * Returns a reference in the spelling that `selectorFor` accepts, or undefined if there is no such
 * reference here.
 */
export function spellReference(typed: string, symbols: SymbolTable): string | undefined {
  if (selectorOfDeclared(typed, symbols)) return typed;
  return selectorFor(typed, symbols)
    ? normalizeName(typed)
    : matchName(typed, declaredIds(symbols));
}

/** Returns the selector for a reference such as `self`, `killer` or `round`. */
export function selectorFor(reference: string, symbols: SymbolTable): Selector | undefined {
  const name = normalizeName(reference);
  const self = one(symbols.self, (situation) => situation.self);
  if (name === 'self' || name === normalizeName(shortTypeName(symbols.self))) return self;
  if (name === 'target' && symbols.target) return one(symbols.target, ({ target }) => target);
  if (name === 'everyone') {
    return { type: `${STANDARD}:player`, many: true, select: (situation) => situation.everyone };
  }
  for (const [key, referenceType] of symbols.triggerReferences) {
    if (normalizeName(key) !== name) continue;
    return { ...referenceType, select: ({ details }) => listOf(details[key], referenceType.many) };
  }
  const relation = relationsOf(symbols.self, symbols).find(([key]) => normalizeName(key) === name);
  return relation ? followRelation(self, relation[1]) : selectorOfDeclared(reference, symbols);
}

export function referencesIn(symbols: SymbolTable): string[] {
  const relations = relationsOf(symbols.self, symbols).map(([name]) => name);
  const target = symbols.target ? ['target'] : [];
  const all = [
    'self',
    shortTypeName(symbols.self),
    ...symbols.triggerReferences.keys(),
    ...relations,
    'everyone',
  ];
  return [...new Set([...all, ...target, ...declaredIds(symbols)])];
}

/**
 * Converts a selector to another entity type, through the relation that is named after that type.
 * For example, a player leads to their `round`, and a round leads to its `players`.
 */
export function convertSelector(
  selector: Selector,
  type: string,
  symbols: SymbolTable,
): Selector | undefined {
  if (type === ANY || selector.type === type) return selector;
  const names = [shortTypeName(type), `${shortTypeName(type)}s`];
  const relation = relationsOf(selector.type, symbols).find(
    ([name, { type: leadsTo }]) => leadsTo === type && names.includes(name),
  );
  return relation && followRelation(selector, relation[1]);
}

export const typeOf = (
  { owner, definition }: Offer<Exclude<Offer['kind'], 'entity'>>,
  symbols: SymbolTable,
): string => symbols.offerIndex.typeName(definition.entity, owner);

/**
 * Returns the selector for the entities that a definition applies to. That is `chosen` if it is
 * given. Otherwise it is the subject, or the trigger's entity of the right type.
 */
export function subjectSelector(
  offer: Offer<'action' | 'filter' | 'value'>,
  symbols: SymbolTable,
  chosen?: Selector,
): Selector | undefined {
  const type = typeOf(offer, symbols);
  if (chosen) return convertSelector(chosen, type, symbols);
  const named = selectorFor(shortTypeName(type), symbols);
  if (named?.type === type) return named;
  return convertSelector(
    one(symbols.self, ({ self }) => self),
    type,
    symbols,
  );
}
