import { check, guard, messageOf, readName, show } from '@arenakit/base';
import { InvalidArgumentError, type Cancel, type Feature, type Minigame } from '@arenakit/core';
import type * as z from 'zod/mini';
import type { Peers } from './directory/peers.js';
import { EVERYONE } from './wire/registry.js';
import type { Station } from './wire/station.js';

const LONGEST_PAYLOAD = 65_536;

/** Stands for one kind of event, on every server. */
export interface NetworkEvent<Payload, Input = Payload> {
  readonly id: string;
  readonly schema: z.core.$ZodType<Payload, Input>;
}

/** What `mg.use(network)` gives. Without a network it is one server, named `local`. */
export interface Network {
  /** This server's name. */
  readonly name: string;
  /** The live ones by name, this one included. */
  readonly servers: readonly string[];
  /** To every live server, this one included, at most once. Throws if the payload does not fit. */
  publish<Input>(event: NetworkEvent<unknown, Input>, payload: NoInfer<Input>): void;
  /** Until the plugin is unloaded. */
  on<Payload>(
    event: NetworkEvent<Payload, unknown>,
    listener: (payload: Payload, from: { readonly server: string }) => unknown,
  ): Cancel;
}

/** The payload travels as JSON, and is checked against the zod schema at both ends. */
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

/** What is checked is what the other end will get. */
function encode(event: NetworkEvent<unknown, unknown>, payload: unknown): string {
  if (typeof event?.id !== 'string') {
    throw new InvalidArgumentError(
      `Expected an event from defineNetworkEvent, not ${show(event)}.`,
    );
  }
  try {
    const json = JSON.stringify(payload) ?? 'null';
    if (json.length > LONGEST_PAYLOAD) throw new Error('it is over 65,536 characters of JSON');
    parse(event, json);
    return json;
  } catch (error) {
    throw new InvalidArgumentError(`Cannot publish ${show(event.id)}: ${messageOf(error)}.`);
  }
}

type Receiver = (json: string, server: string) => void;

/** Each plugin's `Network`, on one engine. */
export function createEvents(station?: Station, peers?: Peers): (mg: Minigame) => Network {
  const name = station?.name ?? 'local';
  const receivers = new Map<string, Set<Receiver>>();
  const deliver = (id: string, json: string, server: string): void => {
    for (const receive of [...(receivers.get(id) ?? [])]) receive(json, server);
  };
  station?.on('event', ({ event, payload }, from) =>
    deliver(event, JSON.stringify(payload ?? null), from.name),
  );

  return (mg) => ({
    name,
    get servers() {
      return [name, ...(peers?.all ?? []).map((peer) => peer.name)].sort();
    },
    publish(event, payload) {
      const json = encode(event, payload);
      void station?.post(EVERYONE, { type: 'event', event: event.id, payload: JSON.parse(json) });
      // Later, as on every other server.
      queueMicrotask(() => deliver(event.id, json, name));
    },
    on(event, listener) {
      const receive: Receiver = (json, server) => {
        const what = `event ${show(event.id)} from ${server}`;
        try {
          const payload = parse(event, json);
          guard(
            mg.log,
            `A listener to the ${what}`,
            () => listener(payload, { server }),
            undefined,
          );
        } catch (error) {
          if (station) station.reader.complain(what, messageOf(error));
          else mg.log.warn(`Dropped a malformed ${what}: ${messageOf(error)}.`);
        }
      };
      const all = receivers.get(event.id) ?? new Set();
      receivers.set(event.id, all.add(receive));
      return mg.onClose(() => all.delete(receive));
    },
  });
}

/** Events between servers. A server that has joined a network installs its own under this name. */
export const network: Feature<Network> = {
  name: 'network',
  shared: true,
  install: () => createEvents(),
};
