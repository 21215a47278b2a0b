import { folded } from '../reading/scalars.js';
import type { Bodies, Definition, DefinitionKind, Library } from './definition.js';
import { builtInTypes, STANDARD } from './entities.js';

export interface Offer<K extends DefinitionKind = DefinitionKind> {
  readonly kind: K;
  /** A plugin's id, or a library's name. */
  readonly owner: string;
  readonly name: string;
  /** `owner:name`. */
  readonly fullName: string;
  /** Whether it is a library's. */
  readonly lasting: boolean;
  readonly definition: Bodies[K];
}

/** `skills:grant` may also be written `skills.grant`. */
function split(name: string): [owner: string | undefined, name: string] {
  const at = Math.max(name.lastIndexOf(':'), name.lastIndexOf('.'));
  return [at < 0 ? undefined : folded(name.slice(0, at)), folded(name.slice(at + 1))];
}

export const isName = (name: unknown): boolean =>
  typeof name === 'string' && /^[a-z][a-z0-9_-]{0,63}$/i.test(name);

export const ownerOf = (name: string): string | undefined => split(name)[0];
export const shortNameOf = (name: string): string => split(name)[1];

/** Every name that is on offer. */
export class Vocabulary {
  readonly #libraries = new Set<string>();
  #byShortName = new Map<string, readonly Offer[]>();
  #reader: string | undefined;

  constructor(libraries: readonly Library[] = []) {
    for (const entry of builtInTypes()) this.add(STANDARD, entry, true);
    for (const library of libraries) this.include(library);
  }

  get all(): Offer[] {
    return [...this.#byShortName.values()].flat();
  }

  /** The same names as one plugin's rules see them, for which its own short names always work. */
  seenBy(owner: string): Vocabulary {
    const view = new Vocabulary();
    view.#byShortName = this.#byShortName;
    view.#reader = owner;
    return view;
  }

  /** Gives what is new, which is nothing the second time. */
  include({ name, definitions }: Library): Offer[] {
    if (this.#libraries.has(name)) return [];
    this.#libraries.add(name);
    return definitions.map((entry) => this.add(name, entry, true));
  }

  add(owner: string, entry: Definition, lasting: boolean): Offer {
    const { kind, name } = entry;
    const offer = { kind, owner, name, fullName: `${owner}:${name}`, lasting, definition: entry };
    this.#byShortName.set(`${kind} ${folded(name)}`, [...this.claims(kind, name), offer]);
    return offer;
  }

  remove(offer: Offer): void {
    const key = `${offer.kind} ${folded(offer.name)}`;
    const others = this.claims(offer.kind, offer.name).filter((other) => other !== offer);
    if (others.length > 0) this.#byShortName.set(key, others);
    else this.#byShortName.delete(key);
  }

  /** All that could be meant: one for a full name, and perhaps several for a short one. */
  claims<K extends DefinitionKind>(kind: K, name: string): readonly Offer<K>[] {
    const [owner, short] = split(name);
    const all = (this.#byShortName.get(`${kind} ${short}`) ?? []) as readonly Offer<K>[];
    return owner === undefined ? all : all.filter((offer) => folded(offer.owner) === owner);
  }

  /** Undefined also for a short name that several plugins claim, unless one of them is `asker`. */
  find<K extends DefinitionKind>(
    kind: K,
    name: string,
    asker = this.#reader,
  ): Offer<K> | undefined {
    const claims = this.claims(kind, name);
    if (claims.length < 2) return claims[0];
    return claims.find(({ owner }) => owner === asker) ?? claims.find(({ lasting }) => lasting);
  }

  /** The short name where that works, and otherwise the full one. */
  usualName(offer: Offer): string {
    return this.find(offer.kind, offer.name) === offer ? offer.name : offer.fullName;
  }

  namesOf(kind: DefinitionKind): string[] {
    return this.all.flatMap((offer) => (offer.kind === kind ? this.usualName(offer) : []));
  }

  /** The full name of the type that a definition of this owner's means. */
  typeName(type: string, owner: string): string {
    return this.find('entity', type, owner)?.fullName ?? type;
  }
}
