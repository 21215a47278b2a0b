import { isPlainObject } from '@arenakit/base';
import { MGPlayer, Round, type Json } from '@arenakit/core';
import { HeadlessPlayer, type Client } from '@arenakit/headless';
import { HeadlessMob, PLAYER_METHODS, type HeadlessDisplay } from '@arenakit/headless/internal';

interface Targets {
  readonly client: Client;
  readonly display: HeadlessDisplay;
  readonly body: HeadlessPlayer;
  readonly member: MGPlayer;
  readonly round: Round;
  readonly config: Round['config'];
}

export type Target = keyof Targets;

/** A recording can name only these methods, so a file cannot make a replay call any other. */
export const METHODS: { readonly [T in Target]: readonly (keyof Targets[T] & string)[] } = {
  ...PLAYER_METHODS,
  // prettier-ignore
  member: [
    'update', 'setSpectating', 'setFrozen', 'setTeam', 'setPrefix', 'spawnIn', 'teleport', 'give',
    'setFlight', 'setLevel', 'setCompass',
    'removeFromRound', 'setMaxHealth', 'countDeath', 'setVanished',
  ],
  round: [
    'update',
    'start',
    'startIfReady',
    'startWithMinimum',
    'end',
    'setStage',
    'setTime',
    'removePlayer',
    'emit',
  ],
  config: ['set'],
};

const MAX_DEPTH = 32;

/** Names a mob in a recording. */
export const mobKey = ({ tag, id }: HeadlessMob): string => `${tag ?? ''}#${id}`;

/**
 * Turns an argument into JSON. A value that JSON lacks becomes `{ $: kind }`. Throws for a value
 * that is not data, such as a function.
 */
export function encode(value: unknown, depth = 0): Json {
  if (value === undefined) return { $: 'undefined' };
  if (typeof value === 'number' && !Number.isFinite(value)) return { $: 'number', is: `${value}` };
  if (value === null || ['string', 'number', 'boolean'].includes(typeof value))
    return value as Json;
  if (value instanceof HeadlessPlayer) return { $: 'body', is: value.id };
  if (value instanceof MGPlayer) return { $: 'member', is: value.id };
  if (value instanceof HeadlessMob) return { $: 'mob', is: mobKey(value) };
  if (value instanceof Round) return { $: 'round', is: value.id };
  if (depth < MAX_DEPTH && Array.isArray(value))
    return value.map((item) => encode(item, depth + 1));
  if (depth >= MAX_DEPTH || !isPlainObject(value)) throw new TypeError('It is not data.');
  const fields = Object.entries(value).map(
    ([key, item]) => [key, encode(item, depth + 1)] as const,
  );
  return '$' in value ? { $: 'object', is: fields } : Object.fromEntries(fields);
}

export type Find = (as: 'body' | 'member' | 'round' | 'mob', id: string) => unknown;

export function decode(value: unknown, find: Find): unknown {
  if (Array.isArray(value)) return value.map((item) => decode(item, find));
  if (!isPlainObject(value)) return value;
  const { $: kind, is } = value;
  if (kind === 'undefined') return undefined;
  if (kind === 'number') return Number(is);
  if (kind === 'body' || kind === 'member' || kind === 'round' || kind === 'mob')
    return find(kind, String(is));
  const fields = kind === 'object' ? (is as [string, unknown][]) : Object.entries(value);
  return Object.fromEntries(fields.map(([key, item]) => [key, decode(item, find)]));
}
