/**
 * The base class of every error that arenakit throws. These errors report a programmer's mistake or
 * a storage fault. A refusal that a player can cause is returned as a result, and is not thrown.
 */
export abstract class ArenakitError extends Error {
  /** The code stays the same between releases. The message may change. */
  abstract readonly code: string;
}
