import { addressGroup } from '../addresses.js';
import { TokenBucket } from '../limits.js';
import type { Settings } from '../options.js';

const MINUTE_MS = 60_000;

/** Counts something for each address, such as its sockets. Loopback is not counted. */
export class AddressCounter {
  readonly #most: number;
  readonly #counts = new Map<string, number>();

  /** With 0, there is no limit. */
  constructor(most: number) {
    this.#most = most || Infinity;
  }

  isFull(address: string | undefined): boolean {
    return (this.#counts.get(addressGroup(address) ?? '') ?? 0) >= this.#most;
  }

  /** Counts one more. Returns the function that stops counting it. */
  add(address: string | undefined): () => void {
    const group = addressGroup(address);
    if (group === undefined) return () => undefined;
    this.#change(group, 1);
    return () => this.#change(group, -1);
  }

  #change(group: string, by: number): void {
    const count = (this.#counts.get(group) ?? 0) + by;
    if (count > 0) this.#counts.set(group, count);
    else this.#counts.delete(group);
  }
}

/** Limits how often each address may begin a login. Loopback has no limit. */
export class LoginRateLimiter {
  readonly #perMinute: number;
  /** The address that was used longest ago comes first. */
  readonly #recent = new Map<string, { bucket: TokenBucket; usedAt: number }>();

  constructor({ loginsPerMinute }: Pick<Settings, 'loginsPerMinute'>) {
    this.#perMinute = loginsPerMinute;
  }

  /** Counts a login. Returns false if the address has had too many. */
  take(address: string | undefined): boolean {
    const group = addressGroup(address);
    if (group === undefined || this.#perMinute === 0) return true;
    const rate = { burst: this.#perMinute, perSecond: this.#perMinute / 60 };
    const bucket = this.#recent.get(group)?.bucket ?? new TokenBucket(rate);
    const now = performance.now();
    this.#recent.delete(group);
    // A bucket is full again after a minute, so it can be forgotten.
    for (const [other, { usedAt }] of this.#recent) {
      if (now - usedAt < MINUTE_MS) break;
      this.#recent.delete(other);
    }
    this.#recent.set(group, { bucket, usedAt: now });
    return bucket.take();
  }
}
