const KIB = 1024;

/** A limit that allows a steady rate, and a larger burst after a pause. */
export interface Rate {
  readonly perSecond: number;
  readonly burst: number;
}

/** The limits on one client. docs/java.md lists each of them. */
export const LIMITS = {
  /** The size of one packet, both before and after it is decompressed. */
  packetBytes: 256 * KIB,
  packetBytesBeforeLogin: 4 * KIB,
  /** The size of a handshake and of Velocity's answer. They can contain a player's skin. */
  forwardingBytes: 32 * KIB,
  packets: { perSecond: 300, burst: 2000 },
  bytes: { perSecond: 512 * KIB, burst: 2048 * KIB },
  /** Bytes that were written to a client, and that the operating system has not taken yet. */
  backlogBytes: 8192 * KIB,
  /** Sockets that are not playing yet. When one more connects, the oldest is closed. */
  pendingLogins: 512,
  loginSeconds: 30,
  keepAliveSeconds: 15,
  /** How long a client has to show that it is alive, when a new login wants its name. */
  probeSeconds: 6,

  chatLength: 256,
  commandLength: 2048,
  signLineLength: 384,
  /** Chat messages and commands count together. */
  lines: { perSecond: 5, burst: 40 },
  completions: { perSecond: 20, burst: 40 },

  /** In blocks from the eyes. It is Minecraft's reach in creative mode, plus one block for lag. */
  blockReach: 6,
  /** Minecraft's 3 blocks, plus 3 more for lag. */
  attackReach: 6,
  ticksBetweenAttacks: 10,
  /** The fraction of a dig's time that must really have passed before the block breaks. */
  digTimeFraction: 0.7,
  blocksPerMove: 10,
  travel: { perSecond: 100, burst: 400 },
  creativeDrops: { perSecond: 2, burst: 64 },
};

export type Limits = Readonly<typeof LIMITS>;

/**
 * Enforces a `Rate`. It uses real time, because clients do not slow down when the server's ticks
 * do.
 */
export class TokenBucket {
  readonly #rate: Rate;
  #left: number;
  #checkedAt = performance.now();

  constructor(rate: Rate) {
    this.#rate = rate;
    this.#left = rate.burst;
  }

  /** Takes tokens from the bucket. If too few are left, it takes none and returns false. */
  take(amount = 1, now = performance.now()): boolean {
    const earned = ((now - this.#checkedAt) / 1000) * this.#rate.perSecond;
    this.#checkedAt = now;
    this.#left = Math.min(this.#rate.burst, this.#left + earned);
    if (amount > this.#left) return false;
    this.#left -= amount;
    return true;
  }
}
