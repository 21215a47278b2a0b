import { messageOf } from '@arenakit/base';
import type { Host, LogLevel } from '@arenakit/core';

const MAX_REMEMBERED = 1000;

/** Writes this package's messages to the host's log, one line each. */
export class JavaHostLog {
  readonly #host: Host;
  readonly #written = new Set<string>();

  constructor(host: Host) {
    this.#host = host;
  }

  write(level: LogLevel, message: string, error?: unknown): void {
    const line = message.replace(/[\p{Cc}\u2028\u2029]/gu, ' ');
    const entry = { level, source: 'java', message: line };
    this.#host.log(error === undefined ? entry : { ...entry, error });
  }

  /**
   * Skips a message that was already written. Use it for a message that could repeat every tick.
   */
  writeOnce(level: LogLevel, message: string, error?: unknown): void {
    if (this.#written.has(message)) return;
    if (this.#written.size >= MAX_REMEMBERED) this.#written.clear();
    this.#written.add(message);
    this.write(level, message, error);
  }

  /** Runs `action`, and logs the error if it throws. `task` completes the words "Could not". */
  attempt(task: string, action: () => void): void {
    try {
      action();
    } catch (error) {
      this.failed(task, error);
    }
  }

  failed(task: string, error: unknown): void {
    this.writeOnce('error', `Could not ${task}: ${messageOf(error)}`, error);
  }
}
