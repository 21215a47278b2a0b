import type { RedisConnection } from './redis-connection.js';
import {
  FORMAT,
  keyOf,
  type Body,
  type RoundStatus,
  type Sender,
  type ServerStatus,
} from './messages.js';

/**
 * Renews one server's entry, and removes the expired entries. It uses the clock of Redis, so the
 * servers' clocks do not have to agree.
 */
const HEARTBEAT_SCRIPT = `
local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)
local name, run, card, life = ARGV[1], ARGV[2], ARGV[3], tonumber(ARGV[4])
local all, others, known = redis.call('HGETALL', KEYS[1]), {}, false
for i = 1, #all, 2 do
  local expiry, itsRun, itsCard = string.match(all[i + 1], '^(%d+) (%S+) (.*)$')
  if not expiry or tonumber(expiry) <= now then redis.call('HDEL', KEYS[1], all[i])
  elseif all[i] ~= name then others[#others + 1] = itsCard
  elseif itsRun == run then known = true
  else return {'taken'} end
end
redis.call('HSET', KEYS[1], name, string.format('%.0f %s %s', now + life, run, card))
local kept = redis.call('PTTL', KEYS[2]) > 0
redis.call('PEXPIRE', KEYS[2], life)
return {known and kept and 'known' or 'new', unpack(others)}`;

const LEAVE_SCRIPT = `
local entry = redis.call('HGET', KEYS[1], ARGV[1])
if entry and string.match(entry, '^%d+ (%S+)') == ARGV[2] then redis.call('HDEL', KEYS[1], ARGV[1]) end
redis.call('DEL', KEYS[2])`;

/** Returns the server that holds a claim. It uses a hash, because the documented ACL has no SET. */
const CLAIM_SCRIPT = `
local holder = redis.call('HGET', KEYS[1], 'server')
if holder then return holder end
redis.call('HSET', KEYS[1], 'server', ARGV[1])
redis.call('PEXPIRE', KEYS[1], ARGV[2])
return ARGV[1]`;

const REVISION_FIELD = 'revision';
export const EVERYONE = 'all';

export interface RoundChanges {
  readonly set: RoundStatus[];
  readonly gone: string[];
}

/**
 * Runs one server's commands on Redis. Redis holds a hash of all servers, a hash of rounds for each
 * server, and the channels for messages.
 */
export class RedisStore {
  readonly #connection: RedisConnection;
  readonly #self: Sender;
  readonly #expiryMs: number;

  constructor(connection: RedisConnection, self: Sender, expiryMs: number) {
    this.#connection = connection;
    this.#self = self;
    this.#expiryMs = expiryMs;
  }

  /**
   * Renews this server's entry. `others` holds the other servers' heartbeats, not yet parsed.
   * `outcome` is one of these:
   * - `known`: Redis had this server and its rounds.
   * - `new`: Redis did not have this server, or did not have its rounds.
   * - `taken`: another live server has this name.
   */
  async heartbeat(status: ServerStatus): Promise<{ outcome: string; others: string[] }> {
    const answer = await this.#runScript(HEARTBEAT_SCRIPT, JSON.stringify(status), this.#expiryMs);
    const [outcome = '', ...others] = answer as string[];
    return { outcome, others };
  }

  /** Returns true if this server was the first to claim the key. The claim outlasts a restart. */
  async claim(key: string, seconds: number): Promise<boolean> {
    const { commands, prefix } = this.#connection;
    const { name } = this.#self;
    const claim = `${prefix}claims:${key}`;
    return (await commands.eval(CLAIM_SCRIPT, 1, claim, name, seconds * 1000)) === name;
  }

  async leave(): Promise<void> {
    await this.#runScript(LEAVE_SCRIPT);
    await this.send(EVERYONE, { type: 'goodbye' });
  }

  /**
   * Sends a message to the server whose `run` is `to`, or to `EVERYONE`. Returns the number of
   * servers that received it.
   */
  send(to: string, body: Body): Promise<number> {
    return this.#connection.commands.publish(this.#connection.prefix + to, this.#serialize(body));
  }

  /**
   * Stores changes and announces them in one step. `replaceAll` replaces all of this server's
   * rounds.
   */
  async write(
    revision: number,
    { set, gone }: RoundChanges,
    { replaceAll }: { replaceAll: boolean },
  ): Promise<void> {
    const key = this.#roundsKey(this.#self.run);
    const fields = Object.fromEntries(set.map((status) => [keyOf(status), JSON.stringify(status)]));
    const body: Body = replaceAll
      ? { type: 'rewritten', revision }
      : { type: 'rounds', revision, set, gone };
    const transaction = this.#connection.commands.multi();
    if (replaceAll) transaction.del(key);
    else if (gone.length > 0) transaction.hdel(key, ...gone);
    transaction.hset(key, { ...fields, [REVISION_FIELD]: revision });
    // Only a complete write sets the expiry. A heartbeat can then tell that a hash without an
    // expiry is incomplete.
    if (replaceAll) transaction.pexpire(key, this.#expiryMs);
    const results = await transaction
      .publish(this.#connection.prefix + EVERYONE, this.#serialize(body))
      .exec();
    for (const [error] of results ?? []) if (error) throw error;
  }

  async read(run: string): Promise<{ revision: number; statuses: string[] }> {
    const { [REVISION_FIELD]: revision, ...statuses } = await this.#connection.commands.hgetall(
      this.#roundsKey(run),
    );
    return { revision: Number(revision) || 0, statuses: Object.values(statuses) };
  }

  #runScript(script: string, ...args: (string | number)[]): Promise<unknown> {
    const { name, run } = this.#self;
    const keys = [`${this.#connection.prefix}servers`, this.#roundsKey(run)];
    return this.#connection.commands.eval(script, keys.length, ...keys, name, run, ...args);
  }

  #roundsKey(run: string): string {
    return `${this.#connection.prefix}rounds:${run}`;
  }

  #serialize(body: Body): string {
    return JSON.stringify({ format: FORMAT, name: this.#self.name, run: this.#self.run, body });
  }
}
