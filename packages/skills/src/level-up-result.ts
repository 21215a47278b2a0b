/**
 * The reason why a player cannot buy a level. `unavailable` means that the skill's requirements or
 * actions need a plugin that is not loaded.
 */
export type LevelUpRefusal = 'max-level' | 'requirements' | 'costs' | 'unavailable';

/**
 * The result of buying a level. The level counts at once. If another server sold the same level
 * first, this purchase is undone later and its price is refunded.
 */
export type LevelUpResult =
  | { readonly ok: true; readonly level: number }
  | { readonly ok: false; readonly reason: LevelUpRefusal };
