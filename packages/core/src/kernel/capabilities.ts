import type { Logger } from '@arenakit/base';
import { NEEDED_CAPABILITIES, type PluginConfig } from '../contracts/config-keys.js';
import type { Capability, Host } from '../contracts/host/host.js';

const SWITCH_EVENT =
  /^((button|plate):(pressed|released)|lever:pulled|server:(button|lever|plate))$/;
const EXPLOSION_EVENTS = new Set(['block:explode', 'block:ignite']);

/** Checks what the host can do, and warns once about each thing that has no effect on it. */
export class CapabilityChecker {
  readonly #host: Pick<Host, 'name' | 'capabilities'>;
  readonly #warned = new Set<string>();

  constructor(host: Pick<Host, 'name' | 'capabilities'>) {
    this.#host = host;
  }

  /** `what` is the subject of the warning: "... has no effect". */
  supports(capability: Capability, what: string, log: Logger): boolean {
    const { name, capabilities } = this.#host;
    if (capabilities.has(capability)) return true;
    if (!this.#warned.has(what)) {
      log.warn(`${what} has no effect, because the ${name} host lacks "${capability}".`);
    }
    this.#warned.add(what);
    return false;
  }

  /** Warns about a listener of an event that this host never causes. */
  checkEvent(name: string, log: Logger): void {
    if (name === 'server:login') this.supports('login', `A listener of ${name}`, log);
    if (EXPLOSION_EVENTS.has(name)) this.supports('explosions', `A listener of ${name}`, log);
    if (this.#host.capabilities.has('switches') || !SWITCH_EVENT.test(name)) return;
    this.supports('switches', `A listener of ${name}`, log);
  }

  /** Warns about the config keys that have no effect on this host. */
  checkConfig(values: PluginConfig, log: Logger): void {
    for (const key of Object.keys(values)) {
      const capability = NEEDED_CAPABILITIES.get(key);
      if (capability) this.supports(capability, `The setting ${key}`, log);
    }
  }
}
