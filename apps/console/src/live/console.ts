import { serveSite, type RunningConsole, type Site, type SiteOptions } from '../http/server.js';
import { checkHealth } from './health.js';
import { Metrics } from './metrics.js';
import { LiveSession, type LiveOptions } from './session.js';

export interface ConsoleOptions extends LiveOptions, SiteOptions {}

/** Serves the console, `/metrics` and `/health` on 127.0.0.1. Close the console before the host. */
export function startConsole(options: ConsoleOptions): Promise<RunningConsole> {
  const { host } = options;
  const metrics = new Metrics(options);
  const site: Site = {
    routes: new Map([
      ['/metrics', () => metrics.scrape()],
      ['/health', () => checkHealth(host)],
    ]),
    open: () => new LiveSession(options),
    log: (entry) => host.log(entry),
    close: () => metrics.close(),
  };
  return serveSite(site, options);
}
