import type { Engine, Feature, LogEntry, Plugin } from '@arenakit/core';
import type { HeadlessHost } from '@arenakit/headless';

export interface ReplayOptions {
  /** Other plugins that the game needs. */
  readonly plugins?: readonly Plugin[];
  /** The default is the SDK's default features. */
  readonly features?: readonly Feature[];
  /** Receives each log entry. By default nothing is printed. */
  readonly log?: (entry: LogEntry) => void;
  /** Called with each new engine and host, before the first input. Add your listeners here. */
  readonly onSetUp?: (set: { readonly engine: Engine; readonly host: HeadlessHost }) => void;
}
