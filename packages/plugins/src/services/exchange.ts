import { show } from '@arenakit/base';
import type { Cancel } from '@arenakit/core';
import { EventEmitter } from 'eventemitter3';
import { ServiceExistsError } from '../errors.js';

interface Offer {
  readonly provider: string;
  readonly api: object;
}

/** Where one engine's plugins find each other's services and events. */
export class Exchange {
  readonly #offers = new Map<string, Offer>();
  readonly #emitter = new EventEmitter();

  get serviceIds(): Iterable<string> {
    return this.#offers.keys();
  }

  find(id: string): object | undefined {
    return this.#offers.get(id)?.api;
  }

  offer(id: string, offer: Offer): Cancel {
    const holder = this.#offers.get(id)?.provider;
    if (holder !== undefined) {
      throw new ServiceExistsError(
        `${offer.provider} cannot provide the service ${show(id)}, because ${holder} does.`,
      );
    }
    this.#offers.set(id, offer);
    this.#emitter.emit(`service ${id}`);
    return () => {
      this.#offers.delete(id);
      this.#emitter.emit(`service ${id}`);
    };
  }

  /** Hears that the service has come or gone. */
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
    // An emit that is under way still holds the listeners that it began with.
    const deliver = (payload: unknown): void => void (listening && listener(payload));
    this.#emitter.on(name, deliver);
    return () => {
      listening = false;
      this.#emitter.off(name, deliver);
    };
  }
}
