import type { LogEntry } from '@arenakit/core';

export const FOLD_SECONDS = 60;
/** A message is written in full this many times before its repeats are only counted. */
const WRITTEN_IN_FULL = 3;
const MAX_MESSAGES = 1000;

interface Repeats {
  seen: number;
  unwritten: number;
  latest: LogEntry;
  readonly timer: NodeJS.Timeout;
}

/** A thrown error often has a number that changes each time, such as a position. */
function keyOf({ level, source, message, error }: LogEntry): string {
  return `${level} ${source} ${error === undefined ? message : message.replace(/-?[\d.]+/g, '0')}`;
}

/** Counts the warnings and errors that repeat, and reports each count once a minute. */
export class RepeatFolder {
  readonly #repeats = new Map<string, Repeats>();
  readonly #report: (latest: LogEntry, count: number) => void;

  constructor(report: (latest: LogEntry, count: number) => void) {
    this.#report = report;
  }

  /** Returns true if the entry has been counted, and must not be written. */
  fold(entry: LogEntry): boolean {
    if (entry.level !== 'warn' && entry.level !== 'error') return false;
    const key = keyOf(entry);
    const repeats = this.#repeats.get(key) ?? this.#add(key, entry);
    if (++repeats.seen <= WRITTEN_IN_FULL) return false;
    repeats.unwritten++;
    repeats.latest = entry;
    return true;
  }

  /** Reports all counts at once. */
  flush(): void {
    for (const key of this.#repeats.keys()) this.#remove(key);
  }

  #add(key: string, latest: LogEntry): Repeats {
    const [oldest] = this.#repeats.keys();
    if (oldest !== undefined && this.#repeats.size >= MAX_MESSAGES) this.#remove(oldest);
    const timer = setInterval(() => this.#endMinute(key), FOLD_SECONDS * 1000).unref();
    const repeats = { seen: 0, unwritten: 0, latest, timer };
    this.#repeats.set(key, repeats);
    return repeats;
  }

  #endMinute(key: string): void {
    const repeats = this.#repeats.get(key);
    if (!repeats?.unwritten) return this.#remove(key);
    this.#report(repeats.latest, repeats.unwritten);
    repeats.unwritten = 0;
  }

  #remove(key: string): void {
    const repeats = this.#repeats.get(key);
    clearInterval(repeats?.timer);
    this.#repeats.delete(key);
    if (repeats?.unwritten) this.#report(repeats.latest, repeats.unwritten);
  }
}
