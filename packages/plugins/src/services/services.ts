import { assertFunction, didYouMean, guard, show } from '@arenakit/base';
import {
  InvalidArgumentError,
  StaleHandleError,
  type Cancel,
  type ChildScope,
  type Minigame,
  type Scope,
} from '@arenakit/core';
import { NoSuchServiceError } from '../errors.js';
import type { Exchange } from './exchange.js';
import { follow, type FallbackArgument } from './handle.js';
import { eventId, serviceId, type EventToken, type ServiceToken } from './tokens.js';

/** One plugin's or manager's dealings with other plugins. They end when it does. */
export class Services {
  readonly #exchange: Exchange;
  readonly #mg: Minigame;
  readonly #scope: Scope;

  /** @internal */
  constructor(exchange: Exchange, mg: Minigame, scope: Scope) {
    this.#exchange = exchange;
    this.#mg = mg;
    this.#scope = scope;
  }

  /** A service has one provider at a time. */
  provide<Api extends object>(token: ServiceToken<Api>, api: NoInfer<Api>): Cancel {
    const id = serviceId(token);
    if (Object(api) !== api) {
      throw new InvalidArgumentError(
        `The service ${show(id)} must be an object, not ${show(api)}.`,
      );
    }
    this.#assertOpen();
    return this.#scope.onClose(this.#exchange.offer(id, { provider: this.#mg.name, api }));
  }

  /** Whether it has a provider now. */
  has<Api extends object>(token: ServiceToken<Api>): boolean {
    return this.#exchange.find(serviceId(token)) !== undefined;
  }

  /** Follows its provider through reloads. Throws, now and at each use, while there is none. */
  get<Api extends object>(token: ServiceToken<Api>): Api {
    const id = serviceId(token);
    const current = (): object => {
      const api = this.#exchange.find(id);
      if (api) return api;
      const hint = didYouMean(id, this.#exchange.serviceIds);
      throw new NoSuchServiceError(
        `${this.#mg.name} needs the service ${show(id)}, which no plugin provides.` +
          (hint || ' Name its plugin in depend, or ask for it as optional.'),
      );
    };
    current();
    return follow(current, () => false);
  }

  /** Is the provider while there is one, and otherwise does nothing, or what `fallback` says. */
  optional<Api extends object>(
    token: ServiceToken<Api>,
    ...[fallback]: NoInfer<FallbackArgument<Api>>
  ): Api {
    const id = serviceId(token);
    const standIn = fallback ?? {};
    return follow(
      () => this.#exchange.find(id) ?? standIn,
      () => !this.has(token),
    );
  }

  /** Runs now or when the service arrives, and again each time, with a scope that ends when it goes. */
  whileProvided<Api extends object>(
    token: ServiceToken<Api>,
    enter: (api: Api, scope: Scope) => unknown,
  ): Cancel {
    const id = serviceId(token);
    const what = `What runs while ${show(id)} is provided`;
    assertFunction(enter, what);
    this.#assertOpen();
    const watching = this.#scope.child();
    let stay: ChildScope | undefined;
    const update = (): void => {
      stay?.close();
      const api = this.#exchange.find(id) as Api | undefined;
      if (api) guard(this.#mg.log, what, (scope) => enter(api, scope), (stay = watching.child()));
    };
    watching.onClose(this.#exchange.watch(id, update));
    update();
    return () => watching.close();
  }

  /** Reaches only those who subscribed, in the order in which they did. */
  publish<Payload>(token: EventToken<Payload>, payload: NoInfer<Payload>): void {
    this.#assertOpen();
    this.#exchange.publish(eventId(token), payload);
  }

  /** Works whether or not the publisher is loaded yet. */
  subscribe<Payload>(token: EventToken<Payload>, listener: (payload: Payload) => unknown): Cancel {
    const id = eventId(token);
    const what = `A subscriber of ${id}`;
    assertFunction(listener, what);
    const deliver = (payload: unknown): void =>
      guard(this.#mg.log, what, listener, payload as Payload);
    return this.#scope.onClose(this.#exchange.subscribe(id, deliver));
  }

  #assertOpen(): void {
    if (this.#scope.open) return;
    throw new StaleHandleError(`${this.#mg.name}, or this manager of it, is no longer running.`);
  }
}
