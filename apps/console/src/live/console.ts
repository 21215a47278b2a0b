import { serveSite, type RunningConsole, type Site, type SiteOptions } from '../http/server.js';
import { checkHealth, checkReadiness, type ServerHealth } from './health.js';
import { Metrics } from './metrics.js';
import { LiveSession, type LiveOptions } from './session.js';

export interface ConsoleOptions extends LiveOptions, SiteOptions {
  readonly health?: ServerHealth | undefined;
}

/** Serves the console, `/metrics`, `/health` and `/ready`. Close the console before the host. */
export function startConsole(options: ConsoleOptions): Promise<RunningConsole> {
  const { host, health } = options;
  const metrics = new Metrics(options, health);
  const site: Site = {
    routes: new Map([
      ['/metrics', () => metrics.scrape()],
      ['/health', () => checkHealth(host)],
      ['/ready', () => checkReadiness(host, health)],
    ]),
    open: () => new LiveSession(options),
    log: (entry) => host.log(entry),
    close: () => metrics.close(),
  };
  return serveSite(site, options);
}
