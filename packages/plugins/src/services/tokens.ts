import { readName, show } from '@arenakit/base';
import { InvalidArgumentError } from '@arenakit/core';

/** Names an API. Two tokens with one id are the same, so a consumer can make its own. */
export interface ServiceToken<Api extends object> {
  readonly service: string;
  /** Never set. It carries the type. */
  readonly type?: (api: Api) => Api;
}

/** Names an event that one plugin publishes to others. It matches by its id, too. */
export interface EventToken<Payload> {
  readonly event: string;
  /** Never set. It carries the type. */
  readonly type?: (payload: Payload) => Payload;
}

/** The id should name its plugin, as `economy:bank` does. */
export function defineService<Api extends object>(id: string): ServiceToken<Api> {
  return Object.freeze({ service: readName(id, "A service's id") });
}

/** For `services.publish` and `subscribe`. The id should name its plugin, as `economy:paid` does. */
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
