import type { Link } from './link.js';
import {
  FORMAT,
  keyOf,
  type Body,
  type RoundCard,
  type Sender,
  type ServerCard,
} from './messages.js';

/** Renews one server's entry and drops the expired, by Redis's clock so that servers' need not agree. */
const BEAT = `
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

const LEAVE = `
local entry = redis.call('HGET', KEYS[1], ARGV[1])
if entry and string.match(entry, '^%d+ (%S+)') == ARGV[2] then redis.call('HDEL', KEYS[1], ARGV[1]) end
redis.call('DEL', KEYS[2])`;

const REVISION_FIELD = 'revision';
export const EVERYONE = 'all';

export interface Changes {
  readonly set: RoundCard[];
  readonly gone: string[];
}

/** One server's commands to Redis: a hash of servers, a hash of rounds for each, and channels. */
export class Registry {
  readonly #link: Link;
  readonly #self: Sender;
  readonly #lifeMs: number;

  constructor(link: Link, self: Sender, lifeMs: number) {
    this.#link = link;
    this.#self = self;
    this.#lifeMs = lifeMs;
  }

  /** `new`: Redis did not know this server, or its rounds. `others` are their cards, unread. */
  async beat(card: ServerCard): Promise<{ standing: string; others: string[] }> {
    const answer = await this.#run(BEAT, JSON.stringify(card), this.#lifeMs);
    const [standing = '', ...others] = answer as string[];
    return { standing, others };
  }

  async leave(): Promise<void> {
    await this.#run(LEAVE);
    await this.post(EVERYONE, { type: 'goodbye' });
  }

  /** To the server with this `run`, or to `EVERYONE`. Gives how many heard it. */
  post(to: string, body: Body): Promise<number> {
    return this.#link.commands.publish(this.#link.prefix + to, this.#seal(body));
  }

  /** Stores and announces in one step. `whole` replaces all of this server's rounds. */
  async write(
    revision: number,
    { set, gone }: Changes,
    { whole }: { whole: boolean },
  ): Promise<void> {
    const key = this.#roundsOf(this.#self.run);
    const fields = Object.fromEntries(set.map((card) => [keyOf(card), JSON.stringify(card)]));
    const body: Body = whole
      ? { type: 'rewritten', revision }
      : { type: 'rounds', revision, set, gone };
    const steps = this.#link.commands.multi();
    if (whole) steps.del(key);
    else if (gone.length > 0) steps.hdel(key, ...gone);
    steps.hset(key, { ...fields, [REVISION_FIELD]: revision });
    // Only here, so that a heartbeat knows a hash without an expiry to be incomplete.
    if (whole) steps.pexpire(key, this.#lifeMs);
    const results = await steps.publish(this.#link.prefix + EVERYONE, this.#seal(body)).exec();
    for (const [error] of results ?? []) if (error) throw error;
  }

  async read(run: string): Promise<{ revision: number; cards: string[] }> {
    const { [REVISION_FIELD]: revision, ...cards } = await this.#link.commands.hgetall(
      this.#roundsOf(run),
    );
    return { revision: Number(revision) || 0, cards: Object.values(cards) };
  }

  #run(script: string, ...more: (string | number)[]): Promise<unknown> {
    const { name, run } = this.#self;
    const keys = [`${this.#link.prefix}servers`, this.#roundsOf(run)];
    return this.#link.commands.eval(script, keys.length, ...keys, name, run, ...more);
  }

  #roundsOf(run: string): string {
    return `${this.#link.prefix}rounds:${run}`;
  }

  #seal(body: Body): string {
    return JSON.stringify({ format: FORMAT, name: this.#self.name, run: this.#self.run, body });
  }
}
