import { formatLogEntry } from '@arenakit/base';
import type { Location, LogEntry, Storage } from '@arenakit/core';

declare const console: { error(line: string): void };

export interface HeadlessOptions {
  /**
   * The storage for worlds and players. It may be the same one that the engine uses. Without a
   * storage, nothing is saved.
   */
  readonly storage?: Storage;
  /**
   * The place where new players appear. The host creates its world. The default is (0.5, 65, 0.5)
   * in `world`.
   */
  readonly spawn?: Location;
  /** The time between automatic saves. The default is 30. */
  readonly autosaveSeconds?: number;
  /** Returns the time in milliseconds. The default starts at 0 and adds 50 for each tick. */
  readonly clock?: () => number;
  /** Receives each log entry. The default prints every level except `debug` to the console. */
  readonly log?: (entry: LogEntry) => void;
}

export function logTo({ log }: HeadlessOptions, entry: LogEntry): void {
  if (log) log(entry);
  else if (entry.level !== 'debug') console.error(formatLogEntry(entry));
}
