const KIB = 1024;

/** Something that a client may use up at a steady rate, or in a burst after a pause. */
export interface Rate {
  readonly perSecond: number;
  readonly burst: number;
}

/** What one client may do. docs/java.md states each of these. */
export const LIMITS = {
  /** Of one packet, before and after inflating. */
  packetBytes: 256 * KIB,
  packetBytesBeforeLogin: 4 * KIB,
  packets: { perSecond: 300, burst: 2000 },
  bytes: { perSecond: 512 * KIB, burst: 2048 * KIB },
  /** Written to a client and not yet taken by the operating system. */
  backlogBytes: 8192 * KIB,
  /** Sockets that are not playing yet. One more displaces the oldest. */
  arrivals: 512,
  loginSeconds: 30,
  keepAliveSeconds: 15,

  chatLength: 256,
  commandLength: 2048,
  signLineLength: 384,
  /** Chat and commands together. */
  lines: { perSecond: 5, burst: 40 },
  completions: { perSecond: 20, burst: 40 },

  /** In blocks from the eyes: what Minecraft allows in creative mode, and one more for lag. */
  blockReach: 6,
  /** Minecraft's 3 blocks, and as many again for lag. */
  attackReach: 6,
  ticksBetweenBlows: 10,
  /** The part of a dig's time that must really have passed. */
  digShare: 0.7,
  blocksPerMove: 10,
  travel: { perSecond: 100, burst: 400 },
  conjuredDrops: { perSecond: 2, burst: 64 },
};

export type Limits = Readonly<typeof LIMITS>;

/** A token bucket on the wall clock, since clients do not slow down when the server's ticks do. */
export class Allowance {
  readonly #rate: Rate;
  #left: number;
  #checkedAt = performance.now();

  constructor(rate: Rate) {
    this.#rate = rate;
    this.#left = rate.burst;
  }

  /** False, and nothing is taken, if there is not this much left. */
  take(amount = 1, now = performance.now()): boolean {
    const earned = ((now - this.#checkedAt) / 1000) * this.#rate.perSecond;
    this.#checkedAt = now;
    this.#left = Math.min(this.#rate.burst, this.#left + earned);
    if (amount > this.#left) return false;
    this.#left -= amount;
    return true;
  }
}
