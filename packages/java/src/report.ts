import { messageOf } from '@arenakit/base';
import type { Host, LogLevel } from '@arenakit/core';

const MOST_REMEMBERED = 1000;

/** The host's log, as this package writes to it. */
export class Report {
  readonly #host: Host;
  readonly #said = new Set<string>();

  constructor(host: Host) {
    this.#host = host;
  }

  note(level: LogLevel, message: string, error?: unknown): void {
    const line = message.replace(/[\p{Cc}\u2028\u2029]/gu, ' ');
    const entry = { level, source: 'java', message: line };
    this.#host.log(error === undefined ? entry : { ...entry, error });
  }

  /** For what would otherwise be said on every tick. */
  once(level: LogLevel, message: string, error?: unknown): void {
    if (this.#said.has(message)) return;
    if (this.#said.size >= MOST_REMEMBERED) this.#said.clear();
    this.#said.add(message);
    this.note(level, message, error);
  }

  /** Logs what `action` throws. */
  attempt(what: string, action: () => void): void {
    try {
      action();
    } catch (error) {
      this.failed(what, error);
    }
  }

  failed(what: string, error: unknown): void {
    this.once('error', `Could not ${what}: ${messageOf(error)}`, error);
  }
}
