import { folded, spelledAs } from '../reading/scalars.js';
import type { Names } from '../reading/site.js';
import type { Situation } from '../running/situation.js';
import type { Relation } from './definition.js';
import { STANDARD } from './entities.js';
import type { Offer, Vocabulary } from './vocabulary.js';

export interface Role {
  /** A type's full name. */
  readonly type: string;
  readonly many: boolean;
}

/** Whom references can mean at one place in a rule. It is known before the rule runs. */
export interface Cast {
  readonly vocabulary: Vocabulary;
  readonly names: Names;
  /** The type of `self`. */
  readonly self: string;
  /** The type of whom an action is done to, while its parameters are filled in. */
  readonly target?: string | undefined;
  /** The entities that the trigger fires with. */
  readonly roles: ReadonlyMap<string, Role>;
  /** The text and numbers that it fires with. */
  readonly values: readonly string[];
}

/** The way from a situation to the entities that a reference means. */
export interface Route extends Role {
  follow(situation: Situation): readonly unknown[];
}

const ANY = 'any';

export const typeWord = (type: string): string => type.slice(type.lastIndexOf(':') + 1);

const listOf = (found: unknown, many: boolean): readonly unknown[] =>
  found === undefined || found === null ? [] : many ? (found as unknown[]) : [found];

const one = (type: string, get: (situation: Situation) => unknown): Route => ({
  type,
  many: false,
  follow: (situation) => listOf(get(situation), false),
});

function relationsOf(type: string, { vocabulary }: Cast): [string, Relation<unknown>][] {
  const { owner = STANDARD, definition } = vocabulary.find('entity', type) ?? {};
  return Object.entries(definition?.relations ?? {}).map(([name, relation]) => [
    name,
    { ...relation, type: vocabulary.typeName(relation.type, owner) },
  ]);
}

function through(from: Route, relation: Relation<unknown>): Route {
  const { type, many = false } = relation;
  return {
    type,
    many: from.many || many,
    follow(situation) {
      const lists = from
        .follow(situation)
        .map((each) => listOf(relation.get(each, situation), many));
      return lists.length === 1 ? (lists[0] ?? []) : [...new Set(lists.flat())];
    },
  };
}

/** The ids of the entities that the file has named, such as its teams and regions. */
const namedIn = ({ names, vocabulary }: Cast): string[] =>
  [...names].flatMap(([sort, named]) => (vocabulary.find('entity', sort) ? [...named.keys()] : []));

function routeToNamed(id: string, { names, vocabulary }: Cast): Route | undefined {
  for (const [sort, named] of names) {
    const type = named.has(id) && vocabulary.find('entity', sort);
    if (type)
      return one(type.fullName, (situation) => type.definition.provider?.get(id, situation));
  }
  return undefined;
}

/** As `routeTo` takes it, or undefined if there is no such reference here. */
export function spellReference(typed: string, cast: Cast): string | undefined {
  if (routeToNamed(typed, cast)) return typed;
  return routeTo(typed, cast) ? folded(typed) : spelledAs(typed, namedIn(cast));
}

/** What a reference such as `self`, `killer` or `round` means here. */
export function routeTo(reference: string, cast: Cast): Route | undefined {
  const name = folded(reference);
  const self = one(cast.self, (situation) => situation.self);
  if (name === 'self' || name === folded(typeWord(cast.self))) return self;
  if (name === 'target' && cast.target) return one(cast.target, ({ target }) => target);
  if (name === 'everyone') {
    return { type: `${STANDARD}:player`, many: true, follow: (situation) => situation.everyone };
  }
  for (const [key, role] of cast.roles) {
    if (folded(key) !== name) continue;
    return { ...role, follow: ({ details }) => listOf(details[key], role.many) };
  }
  const relation = relationsOf(cast.self, cast).find(([key]) => folded(key) === name);
  return relation ? through(self, relation[1]) : routeToNamed(reference, cast);
}

export function referencesIn(cast: Cast): string[] {
  const relations = relationsOf(cast.self, cast).map(([name]) => name);
  const target = cast.target ? ['target'] : [];
  const all = ['self', typeWord(cast.self), ...cast.roles.keys(), ...relations, 'everyone'];
  return [...new Set([...all, ...target, ...namedIn(cast)])];
}

/** A player leads to their `round`, and a round to its `players`: the relation named for the type. */
export function converted(route: Route, type: string, cast: Cast): Route | undefined {
  if (type === ANY || route.type === type) return route;
  const names = [typeWord(type), `${typeWord(type)}s`];
  const relation = relationsOf(route.type, cast).find(
    ([name, { type: leadsTo }]) => leadsTo === type && names.includes(name),
  );
  return relation && through(route, relation[1]);
}

export const typeOf = (
  { owner, definition }: Offer<Exclude<Offer['kind'], 'entity'>>,
  cast: Cast,
): string => cast.vocabulary.typeName(definition.entity, owner);

/** Whom a definition is used on: `chosen`, or else the subject or the trigger's own of that type. */
export function subjectFor(
  offer: Offer<'action' | 'filter' | 'value'>,
  cast: Cast,
  chosen?: Route,
): Route | undefined {
  const type = typeOf(offer, cast);
  if (chosen) return converted(chosen, type, cast);
  const named = routeTo(typeWord(type), cast);
  if (named?.type === type) return named;
  return converted(
    one(cast.self, ({ self }) => self),
    type,
    cast,
  );
}
