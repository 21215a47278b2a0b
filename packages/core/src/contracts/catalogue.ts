/**
 * The messages of one language, as markup, by key. Nested objects are the same as keys with dots.
 */
export interface Catalogue {
  readonly [key: string]: string | Catalogue;
}

/** Catalogues by locale, such as `en` or `pt-BR`. */
export type Locales = Readonly<Record<string, Catalogue>>;

type PluralForm = 'zero' | 'one' | 'two' | 'few' | 'many' | 'other';

type WithoutPluralForm<Key> = Key extends `${infer Stem}_${PluralForm}` ? Stem | Key : Key;

/** The keys of all messages in these catalogues, written with dots. */
export type KeysOf<C> = C extends string
  ? never
  : string extends keyof C
    ? string
    : {
        [K in keyof C & (string | number)]: C[K] extends string
          ? WithoutPluralForm<`${K}`>
          : `${K}.${KeysOf<C[K]> & string}`;
      }[keyof C & (string | number)];
