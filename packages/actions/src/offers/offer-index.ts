import { normalizeName } from '../reading/scalars.js';
import type { Bodies, Definition, DefinitionKind, Library } from './definition.js';
import { splitName, STANDARD } from './names.js';

/** A definition, together with the plugin or library that offers it. */
export interface Offer<K extends DefinitionKind = DefinitionKind> {
  readonly kind: K;
  /** A plugin's id, or a library's name. */
  readonly owner: string;
  readonly name: string;
  /** The name with its owner, as in `owner:name`. */
  readonly fullName: string;
  /** True if a library offers the definition, and false if a plugin does. */
  readonly fromLibrary: boolean;
  readonly definition: Bodies[K];
}

/** Keeps all offers, and finds them by their short or full names. */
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

  /**
   * Returns a live view for the rules of one plugin. In that view, the plugin's own short names
   * always work.
   */
  viewFor(owner: string): OfferIndex {
    const view = new OfferIndex([]);
    view.#byShortName = this.#byShortName;
    view.#viewer = owner;
    return view;
  }

  /** Adds a library and returns its offers. Returns an empty list if it was added before. */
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

  /** Returns every offer that the name could mean. A short name can have several. */
  candidates<K extends DefinitionKind>(kind: K, name: string): readonly Offer<K>[] {
    const [owner, short] = splitName(name);
    const all = (this.#byShortName.get(`${kind} ${short}`) ?? []) as readonly Offer<K>[];
    return owner === undefined ? all : all.filter((offer) => normalizeName(offer.owner) === owner);
  }

  /**
   * Returns the offer that the name means. If several offers have the short name, the viewer's own
   * offer wins, and then a library's. If neither exists, it returns undefined.
   */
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

  /** Returns the offer's short name if that name works, and otherwise its full name. */
  preferredName(offer: Offer): string {
    return this.find(offer.kind, offer.name) === offer ? offer.name : offer.fullName;
  }

  namesOf(kind: DefinitionKind): string[] {
    return this.all.flatMap((offer) => (offer.kind === kind ? this.preferredName(offer) : []));
  }

  /** Returns the full name of the entity type that a definition of this owner refers to. */
  typeName(type: string, owner: string): string {
    return this.find('entity', type, owner)?.fullName ?? type;
  }
}
