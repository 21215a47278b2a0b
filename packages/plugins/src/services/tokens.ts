import { readName, show } from '@arenakit/base';
import { InvalidArgumentError } from '@arenakit/core';

/**
 * Names a service. Two tokens with the same id are equal, so a consumer can create its own token.
 */
export interface ServiceToken<Api extends object> {
  readonly service: string;
  /** This field is never set. It only carries the type of the API. */
  readonly type?: (api: Api) => Api;
}

/** Names an event that one plugin publishes to others. Two tokens with the same id are equal. */
export interface EventToken<Payload> {
  readonly event: string;
  /** This field is never set. It only carries the type of the payload. */
  readonly type?: (payload: Payload) => Payload;
}

/**
 * Creates the token of a service. The id should include its plugin's name, as in `economy:bank`.
 *
 * @example
 * ```ts
 * import { defineService, plugins } from 'arenakit';
 *
 * const greeter = defineService<{ greet(name: string): string }>('welcome:greeter');
 * mg.use(plugins).services.provide(greeter, { greet: (name) => `Hello, ${name}!` });
 * ```
 */
export function defineService<Api extends object>(id: string): ServiceToken<Api> {
  return Object.freeze({ service: readName(id, "A service's id") });
}

/**
 * Creates the token of an event, for `services.publish` and `services.subscribe`. The id should
 * include its plugin's name, as in `economy:paid`.
 *
 * @example
 * ```ts
 * import { defineEvent, plugins } from 'arenakit';
 *
 * const paid = defineEvent<{ amount: number }>('economy:paid');
 * const { services } = mg.use(plugins);
 * services.subscribe(paid, ({ amount }) => mg.log.info(`Paid ${amount} coins.`));
 * services.publish(paid, { amount: 10 });
 * ```
 */
export function defineEvent<Payload>(id: string): EventToken<Payload> {
  return Object.freeze({ event: readName(id, "An event's id") });
}

export function serviceId(token: { readonly service: string }): string {
  if (typeof token?.service === 'string') return token.service;
  throw new InvalidArgumentError(`Expected a token from defineService, but got ${show(token)}.`);
}

export function eventId(token: { readonly event: string }): string {
  if (typeof token?.event === 'string') return token.event;
  throw new InvalidArgumentError(`Expected a token from defineEvent, but got ${show(token)}.`);
}
