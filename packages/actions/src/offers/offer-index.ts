import { normalizeName } from '../reading/scalars.js';
import type { Bodies, Definition, DefinitionKind, Library } from './definition.js';
import { splitName, STANDARD } from './names.js';

export interface Offer<K extends DefinitionKind = DefinitionKind> {
  readonly kind: K;
  /** A plugin's id, or a library's name. */
  readonly owner: string;
  readonly name: string;
  /** `owner:name`. */
  readonly fullName: string;
  /** Whether it is a library's. */
  readonly fromLibrary: boolean;
  readonly definition: Bodies[K];
}

/** Every name that is on offer. */
export class OfferIndex {
  readonly #libraries = new Set<string>();
  #byShortName = new Map<string, readonly Offer[]>();
  #viewer: string | undefined;

  constructor(builtInTypes: readonly Definition[], libraries: readonly Library[] = []) {
    for (const entry of builtInTypes) this.add(STANDARD, entry, true);
    for (const library of libraries) this.include(library);
  }

  get all(): Offer[] {
    return [...this.#byShortName.values()].flat();
  }

  /** The same names as one plugin's rules see them, for which its own short names always work. */
  viewFor(owner: string): OfferIndex {
    const view = new OfferIndex([]);
    view.#byShortName = this.#byShortName;
    view.#viewer = owner;
    return view;
  }

  /** Gives what is new, which is nothing the second time. */
  include({ name, definitions }: Library): Offer[] {
    if (this.#libraries.has(name)) return [];
    this.#libraries.add(name);
    return definitions.map((entry) => this.add(name, entry, true));
  }

  add(owner: string, entry: Definition, fromLibrary: boolean): Offer {
    const { kind, name } = entry;
    const offer = {
      kind,
      owner,
      name,
      fullName: `${owner}:${name}`,
      fromLibrary,
      definition: entry,
    };
    this.#byShortName.set(`${kind} ${normalizeName(name)}`, [
      ...this.candidates(kind, name),
      offer,
    ]);
    return offer;
  }

  remove(offer: Offer): void {
    const key = `${offer.kind} ${normalizeName(offer.name)}`;
    const others = this.candidates(offer.kind, offer.name).filter((other) => other !== offer);
    if (others.length > 0) this.#byShortName.set(key, others);
    else this.#byShortName.delete(key);
  }

  /** All that could be meant: one for a full name, and perhaps several for a short one. */
  candidates<K extends DefinitionKind>(kind: K, name: string): readonly Offer<K>[] {
    const [owner, short] = splitName(name);
    const all = (this.#byShortName.get(`${kind} ${short}`) ?? []) as readonly Offer<K>[];
    return owner === undefined ? all : all.filter((offer) => normalizeName(offer.owner) === owner);
  }

  /** Undefined also for a short name that several plugins claim, unless one of them is `asker`. */
  find<K extends DefinitionKind>(
    kind: K,
    name: string,
    viewer = this.#viewer,
  ): Offer<K> | undefined {
    const candidates = this.candidates(kind, name);
    if (candidates.length < 2) return candidates[0];
    return (
      candidates.find(({ owner }) => owner === viewer) ??
      candidates.find(({ fromLibrary }) => fromLibrary)
    );
  }

  /** The short name where that works, and otherwise the full one. */
  preferredName(offer: Offer): string {
    return this.find(offer.kind, offer.name) === offer ? offer.name : offer.fullName;
  }

  namesOf(kind: DefinitionKind): string[] {
    return this.all.flatMap((offer) => (offer.kind === kind ? this.preferredName(offer) : []));
  }

  /** The full name of the type that a definition of this owner's means. */
  typeName(type: string, owner: string): string {
    return this.find('entity', type, owner)?.fullName ?? type;
  }
}
