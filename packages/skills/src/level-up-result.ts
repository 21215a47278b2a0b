/** `unavailable`: a plugin that its requirements or its actions need is not loaded. */
export type LevelUpRefusal = 'max-level' | 'requirements' | 'costs' | 'unavailable';

/** A level counts at once. If another server sold it first, it is undone and its price given back. */
export type LevelUpResult =
  | { readonly ok: true; readonly level: number }
  | { readonly ok: false; readonly reason: LevelUpRefusal };
