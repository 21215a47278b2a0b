/** Messages in markup, by key. Nesting is the same as writing keys with dots. */
export interface Catalogue {
  readonly [key: string]: string | Catalogue;
}

/** Catalogues by locale: `en`, `pt-BR`. */
export type Locales = Readonly<Record<string, Catalogue>>;

type PluralForm = 'zero' | 'one' | 'two' | 'few' | 'many' | 'other';

type WithoutPluralForm<Key> = Key extends `${infer Stem}_${PluralForm}` ? Stem | Key : Key;

/** The dotted keys of any of these catalogues. */
export type KeysOf<C> = C extends string
  ? never
  : string extends keyof C
    ? string
    : {
        [K in keyof C & (string | number)]: C[K] extends string
          ? WithoutPluralForm<`${K}`>
          : `${K}.${KeysOf<C[K]> & string}`;
      }[keyof C & (string | number)];
