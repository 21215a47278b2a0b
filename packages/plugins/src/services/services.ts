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
import type { ServiceRegistry } from './service-registry.js';
import { createServiceProxy, type FallbackArgument } from './service-proxy.js';
import { eventId, serviceId, type EventToken, type ServiceToken } from './tokens.js';

/**
 * Lets a plugin or a manager offer services and events to other plugins, and use theirs. Everything
 * that it registers ends with that plugin or manager.
 *
 * @example
 * ```ts
 * import { defineService, plugins } from 'arenakit';
 *
 * const bank = defineService<{ pay(playerId: string, amount: number): void }>('economy:bank');
 * const money = mg.use(plugins).services.optional(bank);
 * mg.on('round:ended', ({ winners }) => winners.forEach(({ id }) => money.pay(id, 10)));
 * ```
 */
export class Services {
  readonly #registry: ServiceRegistry;
  readonly #mg: Minigame;
  readonly #scope: Scope;

  /** @internal */
  constructor(registry: ServiceRegistry, mg: Minigame, scope: Scope) {
    this.#registry = registry;
    this.#mg = mg;
    this.#scope = scope;
  }

  /** Offers a service to other plugins. A service has one provider at a time. */
  provide<Api extends object>(token: ServiceToken<Api>, api: NoInfer<Api>): Cancel {
    const id = serviceId(token);
    if (Object(api) !== api) {
      throw new InvalidArgumentError(
        `The service ${show(id)} must be an object, not ${show(api)}.`,
      );
    }
    this.#assertOpen();
    return this.#scope.onClose(this.#registry.offer(id, { provider: this.#mg.name, api }));
  }

  /** Returns whether the service has a provider now. */
  has<Api extends object>(token: ServiceToken<Api>): boolean {
    return this.#registry.find(serviceId(token)) !== undefined;
  }

  /**
   * Returns the service. The result keeps working when the provider is reloaded. While there is no
   * provider, this method throws, and so does each use of its result.
   */
  get<Api extends object>(token: ServiceToken<Api>): Api {
    const id = serviceId(token);
    const current = (): object => {
      const api = this.#registry.find(id);
      if (api) return api;
      const hint = didYouMean(id, this.#registry.serviceIds);
      throw new NoSuchServiceError(
        `${this.#mg.name} needs the service ${show(id)}, which no plugin provides.` +
          (hint || ' Name its plugin in depend, or ask for it as optional.'),
      );
    };
    current();
    return createServiceProxy(current, () => false);
  }

  /**
   * Returns a service that may be absent. The result uses the provider while there is one.
   * Otherwise it uses `fallback`, or does nothing.
   */
  optional<Api extends object>(
    token: ServiceToken<Api>,
    ...[fallback]: NoInfer<FallbackArgument<Api>>
  ): Api {
    const id = serviceId(token);
    const substitute = fallback ?? {};
    return createServiceProxy(
      () => this.#registry.find(id) ?? substitute,
      () => !this.has(token),
    );
  }

  /**
   * Calls `enter` now if the service is provided, and again each time that it is provided later.
   * `enter` receives a scope that ends when the service is removed.
   */
  whileProvided<Api extends object>(
    token: ServiceToken<Api>,
    enter: (api: Api, scope: Scope) => unknown,
  ): Cancel {
    const id = serviceId(token);
    const what = `What runs while ${show(id)} is provided`;
    assertFunction(enter, what);
    this.#assertOpen();
    const watching = this.#scope.child();
    let providedScope: ChildScope | undefined;
    const update = (): void => {
      providedScope?.close();
      const api = this.#registry.find(id) as Api | undefined;
      if (api)
        guard(this.#mg.log, what, (scope) => enter(api, scope), (providedScope = watching.child()));
    };
    watching.onClose(this.#registry.watch(id, update));
    update();
    return () => watching.close();
  }

  /** Sends an event to its subscribers, in the order in which they subscribed. */
  publish<Payload>(token: EventToken<Payload>, payload: NoInfer<Payload>): void {
    this.#assertOpen();
    this.#registry.publish(eventId(token), payload);
  }

  /** Listens to an event. This works even if the plugin that publishes it is not loaded yet. */
  subscribe<Payload>(token: EventToken<Payload>, listener: (payload: Payload) => unknown): Cancel {
    const id = eventId(token);
    const what = `A subscriber of ${id}`;
    assertFunction(listener, what);
    const deliver = (payload: unknown): void =>
      guard(this.#mg.log, what, listener, payload as Payload);
    return this.#scope.onClose(this.#registry.subscribe(id, deliver));
  }

  #assertOpen(): void {
    if (this.#scope.open) return;
    throw new StaleHandleError(`${this.#mg.name}, or this manager of it, is no longer running.`);
  }
}
