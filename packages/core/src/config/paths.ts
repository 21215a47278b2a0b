import { idOf, InvalidArgumentError, show } from '@arenakit/base';

/** A path such as `settings.shop.price`. If a key contains a dot, write the keys as a list. */
export type ConfigPath = string | readonly string[];

export function keysOf(path: ConfigPath): string[] {
  const keys: unknown = typeof path === 'string' ? path.split('.') : path;
  const isKey = (key: unknown): key is string => typeof key === 'string' && key !== '';
  if (!Array.isArray(keys) || keys.length === 0 || !keys.every(isKey)) {
    throw new InvalidArgumentError(`${show(path)} is not a path such as "settings.shop.price".`);
  }
  return keys.map((key, i) => (i === 1 && keys[0] === 'arenas' ? idOf(key) : key));
}
