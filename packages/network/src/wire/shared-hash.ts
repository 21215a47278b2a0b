import { randomUUID } from 'node:crypto';
import { NetworkError, type RedisConnection } from './redis-connection.js';

const REVISION_FIELD = 'revision';

/**
 * Writes each field unless Redis has a later value. It returns the revision, and also the whole hash
 * if the caller did not have the revision from before these writes.
 */
const EXCHANGE_SCRIPT = `
local known, fresh = ARGV[1], ARGV[2]
local before = redis.call('HGET', KEYS[1], '${REVISION_FIELD}')
local revision = before or fresh
for i = 3, #ARGV, 3 do
  local stored = redis.call('HGET', KEYS[1], ARGV[i]) or ''
  if tonumber(ARGV[i + 1]) >= tonumber(string.match(stored, '^%d+') or '0') then
    redis.call('HSET', KEYS[1], ARGV[i], ARGV[i + 1] .. ' ' .. ARGV[i + 2])
    revision = fresh
  end
end
if revision ~= before then redis.call('HSET', KEYS[1], '${REVISION_FIELD}', revision) end
if before == known then return {revision} end
return {revision, redis.call('HGETALL', KEYS[1])}`;

/** A new value for one key of a `SharedHash`. */
export interface SharedChange {
  readonly key: string;
  /** The time of the change, in whole milliseconds. */
  readonly at: number;
  readonly value: string;
}

/** A hash in Redis that every server may write. For each key, the latest change wins. */
export class SharedHash {
  readonly #connection: RedisConnection;
  readonly #key: string;
  #revision = '';

  constructor(connection: RedisConnection, name: string) {
    this.#connection = connection;
    this.#key = connection.prefix + name;
  }

  /**
   * Writes the changes. Returns all values at the first call, and whenever another server has
   * changed the hash or Redis has lost it. Otherwise it returns undefined.
   */
  async exchange(changes: readonly SharedChange[]): Promise<Map<string, string> | undefined> {
    const connection = this.#connection;
    const written = changes.flatMap(({ key, at, value }) => [key, at, value]);
    const answer = await connection.commands
      .eval(EXCHANGE_SCRIPT, 1, this.#key, this.#revision, randomUUID(), ...written)
      .catch((error: unknown) => {
        if (changes.length > 0) connection.failedWrites++;
        throw new NetworkError(`Redis at ${connection.name} failed (${connection.explain(error)})`);
      });
    const [revision, fields] = answer as [string, string[]?];
    this.#revision = revision;
    if (!fields) return undefined;
    const values = new Map<string, string>();
    for (let i = 0; i < fields.length; i += 2) {
      const [key = '', value = ''] = fields.slice(i, i + 2);
      if (key !== REVISION_FIELD) values.set(key, value.replace(/^\d+ /, ''));
    }
    return values;
  }
}
