import { show } from '@arenakit/base';
import type { Cancel } from '@arenakit/core';
import { EventEmitter } from 'eventemitter3';
import { ServiceExistsError } from '../errors.js';

interface ProvidedService {
  readonly provider: string;
  readonly api: object;
}

/** Holds the services and the event subscribers of all the plugins of one engine. */
export class ServiceRegistry {
  readonly #services = new Map<string, ProvidedService>();
  readonly #emitter = new EventEmitter();

  get serviceIds(): Iterable<string> {
    return this.#services.keys();
  }

  find(id: string): object | undefined {
    return this.#services.get(id)?.api;
  }

  offer(id: string, offer: ProvidedService): Cancel {
    const holder = this.#services.get(id)?.provider;
    if (holder !== undefined) {
      throw new ServiceExistsError(
        `${offer.provider} cannot provide the service ${show(id)}, because ${holder} does.`,
      );
    }
    this.#services.set(id, offer);
    this.#emitter.emit(`service ${id}`);
    return () => {
      this.#services.delete(id);
      this.#emitter.emit(`service ${id}`);
    };
  }

  /** Calls `changed` when the service is provided or removed. */
  watch(id: string, changed: () => void): Cancel {
    return this.#listen(`service ${id}`, changed);
  }

  publish(id: string, payload: unknown): void {
    this.#emitter.emit(`event ${id}`, payload);
  }

  subscribe(id: string, listener: (payload: unknown) => void): Cancel {
    return this.#listen(`event ${id}`, listener);
  }

  #listen(name: string, listener: (payload: unknown) => void): Cancel {
    let listening = true;
    // An emit in progress still calls the listeners that it started with, even removed ones.
    const deliver = (payload: unknown): void => void (listening && listener(payload));
    this.#emitter.on(name, deliver);
    return () => {
      listening = false;
      this.#emitter.off(name, deliver);
    };
  }
}
