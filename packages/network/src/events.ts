import { check, guard, messageOf, readName, show } from '@arenakit/base';
import { InvalidArgumentError, type Cancel, type Feature, type Minigame } from '@arenakit/core';
import type * as z from 'zod/mini';
import type { Peers } from './directory/peers.js';
import { EVERYONE } from './wire/redis-store.js';
import type { MessageBus } from './wire/message-bus.js';

const MAX_PAYLOAD_LENGTH = 65_536;

/** A kind of event that servers send to each other. Create one with `defineNetworkEvent`. */
export interface NetworkEvent<Payload, Input = Payload> {
  readonly id: string;
  readonly schema: z.core.$ZodType<Payload, Input>;
}

/**
 * The API that `mg.use(network)` returns. A server that has not joined a network acts as a network
 * of one server, named `local`.
 */
export interface Network {
  /** This server's name. */
  readonly name: string;
  /** The names of the live servers in alphabetical order, including this server. */
  readonly servers: readonly string[];
  /**
   * Sends an event to every live server, including this one. Each server receives it at most once.
   * Throws if the payload does not match the event's schema.
   */
  publish<Input>(event: NetworkEvent<unknown, Input>, payload: NoInfer<Input>): void;
  /** Listens to an event from any server, until the plugin is unloaded. */
  on<Payload>(
    event: NetworkEvent<Payload, unknown>,
    listener: (payload: Payload, from: { readonly server: string }) => unknown,
  ): Cancel;
  /**
   * @internal Resolves to true on the first server that claims this key, also if that server asks
   * again. A claim lasts for `seconds`. It rejects if Redis does not answer.
   */
  claim(key: string, seconds: number): Promise<boolean>;
}

/**
 * Defines a kind of event. Its payload is sent as JSON. Both the sender and the receiver check the
 * payload against the zod schema.
 *
 * @example
 * ```ts
 * import { defineNetworkEvent, network } from 'arenakit/network';
 * import { z } from 'zod';
 *
 * const won = defineNetworkEvent('spleef:won', z.object({ name: z.string() }));
 *
 * mg.use(network).on(won, ({ name }, { server }) => mg.log.info(`${name} won on ${server}.`));
 * mg.use(network).publish(won, { name: player.name });
 * ```
 */
export function defineNetworkEvent<Payload, Input>(
  id: string,
  schema: z.core.$ZodType<Payload, Input>,
): NetworkEvent<Payload, Input> {
  const name = readName(id, "A network event's id");
  if ('_zod' in Object(schema)) return Object.freeze({ id: name, schema });
  throw new InvalidArgumentError(`The network event ${show(name)} needs a schema of zod 4.`);
}

function parse<T>({ schema }: NetworkEvent<T, unknown>, json: string): T {
  return check(schema as z.ZodMiniType<T>, JSON.parse(json), (fault) => new Error(fault));
}

/**
 * Turns a payload into JSON. It checks the JSON and not the payload, because the receiver gets the
 * JSON.
 */
function encode(event: NetworkEvent<unknown, unknown>, payload: unknown): string {
  if (typeof event?.id !== 'string') {
    throw new InvalidArgumentError(
      `Expected an event from defineNetworkEvent, not ${show(event)}.`,
    );
  }
  try {
    const json = JSON.stringify(payload) ?? 'null';
    if (json.length > MAX_PAYLOAD_LENGTH) throw new Error('it is over 65,536 characters of JSON');
    parse(event, json);
    return json;
  } catch (error) {
    throw new InvalidArgumentError(`Cannot publish ${show(event.id)}: ${messageOf(error)}.`);
  }
}

type Receiver = (json: string, server: string) => void;

/** Returns the function that creates the `Network` of each plugin on one engine. */
export function createEvents(bus?: MessageBus, peers?: Peers): (mg: Minigame) => Network {
  const name = bus?.name ?? 'local';
  const receivers = new Map<string, Set<Receiver>>();
  const deliver = (id: string, json: string, server: string): void => {
    for (const receive of [...(receivers.get(id) ?? [])]) receive(json, server);
  };
  bus?.on('event', ({ event, payload }, from) =>
    deliver(event, JSON.stringify(payload ?? null), from.name),
  );

  return (mg) => ({
    name,
    get servers() {
      return [name, ...(peers?.all ?? []).map((peer) => peer.name)].sort();
    },
    claim: (key, seconds) => bus?.claim(`${mg.id}:${key}`, seconds) ?? Promise.resolve(true),
    publish(event, payload) {
      const json = encode(event, payload);
      void bus?.send(EVERYONE, { type: 'event', event: event.id, payload: JSON.parse(json) });
      // Local listeners run later, as the listeners on every other server do.
      queueMicrotask(() => deliver(event.id, json, name));
    },
    on(event, listener) {
      const receive: Receiver = (json, server) => {
        const description = `event ${show(event.id)} from ${server}`;
        try {
          const payload = parse(event, json);
          guard(
            mg.log,
            `A listener to the ${description}`,
            () => listener(payload, { server }),
            undefined,
          );
        } catch (error) {
          if (bus) bus.parser.logMalformed(description, messageOf(error));
          else mg.log.warn(`Dropped a malformed ${description}: ${messageOf(error)}.`);
        }
      };
      const eventReceivers = receivers.get(event.id) ?? new Set();
      receivers.set(event.id, eventReceivers.add(receive));
      return mg.onClose(() => eventReceivers.delete(receive));
    },
  });
}

/**
 * Sends events between servers, and lists the servers. A server that has joined a network installs
 * its own feature with this name, which replaces this one.
 *
 * @example
 * ```ts
 * import { network } from 'arenakit/network';
 *
 * const { name, servers } = mg.use(network);
 * mg.log.info(`This is ${name}, one of ${servers.length} servers.`);
 * ```
 */
export const network: Feature<Network> = {
  name: 'network',
  shared: true,
  install: () => createEvents(),
};
