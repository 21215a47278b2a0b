import { show } from '@arenakit/base';
import { InvalidArgumentError, type KnownPlayer } from '@arenakit/core';
import { isLoopback } from './addresses.js';
import { LIMITS, type Limits } from './limits.js';

/** `velocity` is modern forwarding. `bungeecord` is legacy forwarding, from any proxy. */
export type ProxyKind = 'velocity' | 'bungeecord';

/** The options of `listen`. Each one has a default. */
export interface ListenOptions {
  /** The default is 25565. With 0, the system picks a free port. */
  readonly port?: number | undefined;
  /** The default is 127.0.0.1, which only this machine can reach. */
  readonly address?: string | undefined;
  /**
   * Whether Mojang must confirm each player's name. The default is false on a loopback address, and
   * true on any other address. It has no effect behind a proxy, which does that check itself.
   */
  readonly onlineMode?: boolean | undefined;
  /** The URL of the server that confirms names in online mode. The default is Mojang's. */
  readonly sessionServer?: string | undefined;
  /**
   * The most players from one IP address at one time. The default is 16, and 0 is no limit. Behind a
   * proxy, the forwarded address counts. Loopback has no limit.
   */
  readonly connectionsPerAddress?: number | undefined;
  /** The most logins in a minute from one IP address, likewise. The default is 60. */
  readonly loginsPerMinute?: number | undefined;
  /** The text in a client's server list, as markup. */
  readonly motd?: string | undefined;
  /** The most clients at one time. Server-side bots do not count. The default is 100. */
  readonly maxPlayers?: number | undefined;
  /** How far clients can see, in chunks, from 2 to 32. The default is 6. */
  readonly viewDistance?: number | undefined;
  /**
   * Returns a player's permissions. It is called once at each login. The id is the player's UUID.
   */
  readonly permissionsOf?: ((who: KnownPlayer) => readonly string[]) | undefined;
  /**
   * It is called just before a player joins who was transferred here with a ticket. Without this
   * option, no client is asked for its ticket.
   */
  readonly checkTicket?: TicketCheck | undefined;
  /**
   * Takes each player's id, skin and address from this kind of proxy, and refuses every other
   * login. By default, the server expects no proxy.
   */
  readonly proxy?: ProxyKind | undefined;
  /**
   * Velocity's forwarding secret, or BungeeGuard's token. The default is the environment variable
   * `ARENAKIT_PROXY_SECRET`. White space around it is removed, and an empty text counts as none.
   */
  readonly proxySecret?: string | undefined;
}

/**
 * Returns the reason why this player may not join, or undefined to let the player join.
 *
 * @example
 * ```ts
 * import type { TicketCheck } from 'arenakit/java';
 *
 * const ticketsByPlayerId = new Map<string, string>();
 * const checkTicket: TicketCheck = (who, ticket) =>
 *   ticketsByPlayerId.get(who.id) === ticket ? undefined : 'Your ticket is not valid.';
 * ```
 */
export type TicketCheck = (who: KnownPlayer, ticket: string) => string | undefined;

type Defaulted = Exclude<keyof ListenOptions, 'checkTicket' | 'proxy' | 'proxySecret'>;

/** The options after they are checked, with the defaults filled in. */
export type Settings = { readonly [K in Defaulted]-?: NonNullable<ListenOptions[K]> } & {
  readonly checkTicket: TicketCheck | undefined;
  readonly proxy: ProxyKind | undefined;
  readonly proxySecret: string | undefined;
  readonly limits: Limits;
};

function refuse(option: string, value: unknown, expected: string): never {
  throw new InvalidArgumentError(`The option ${option} must be ${expected}, not ${show(value)}.`);
}

function wholeNumber(option: string, value: number, min: number, max: number): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  return refuse(option, value, `a whole number from ${min} to ${max}`);
}

/** No error contains the value of either option, in case the secret was put in the wrong one. */
function readProxy(options: ListenOptions): Pick<Settings, 'proxy' | 'proxySecret'> {
  const { proxy, proxySecret = process.env.ARENAKIT_PROXY_SECRET ?? '' } = options;
  if (proxy === undefined) return { proxy, proxySecret: undefined };
  if (!['velocity', 'bungeecord'].includes(proxy)) {
    throw new InvalidArgumentError('The option proxy must be "velocity" or "bungeecord".');
  }
  if (typeof proxySecret !== 'string') {
    throw new InvalidArgumentError('The option proxySecret must be a string.');
  }
  const secret = proxySecret.trim() || undefined;
  if (proxy === 'velocity' && secret === undefined) {
    throw new InvalidArgumentError(
      'A server behind Velocity needs its forwarding secret. Set the environment variable ' +
        "ARENAKIT_PROXY_SECRET to the text in Velocity's file forwarding.secret.",
    );
  }
  return { proxy, proxySecret: secret };
}

function readSessionServer(options: ListenOptions): string {
  const { sessionServer: url = 'https://sessionserver.mojang.com' } = options;
  const isHttp = typeof url === 'string' && /^https?:\/\/[^@]+$/.test(url) && URL.canParse(url);
  if (isHttp) return url.replace(/\/$/, '');
  throw new InvalidArgumentError(
    'The option sessionServer must be an http or https URL, without a password.',
  );
}

export function readOptions(options: ListenOptions): Settings {
  const { address = '127.0.0.1', motd = 'An arenakit server', permissionsOf = () => [] } = options;
  // Node treats an empty address as every interface.
  if (typeof address !== 'string' || address === '') {
    refuse('address', address, 'an IP address or a host name');
  }
  const { onlineMode = !isLoopback(address) } = options;
  if (typeof onlineMode !== 'boolean') refuse('onlineMode', onlineMode, 'true or false');
  if (typeof motd !== 'string' || motd.length > 512) refuse('motd', motd, 'up to 512 characters');
  if (typeof permissionsOf !== 'function') refuse('permissionsOf', permissionsOf, 'a function');
  const { checkTicket } = options;
  if (checkTicket !== undefined && typeof checkTicket !== 'function') {
    refuse('checkTicket', checkTicket, 'a function');
  }
  const { proxy, proxySecret } = readProxy(options);
  return {
    port: wholeNumber('port', options.port ?? 25565, 0, 65535),
    maxPlayers: wholeNumber('maxPlayers', options.maxPlayers ?? 100, 1, 10_000),
    viewDistance: wholeNumber('viewDistance', options.viewDistance ?? 6, 2, 32),
    connectionsPerAddress: wholeNumber(
      'connectionsPerAddress',
      options.connectionsPerAddress ?? 16,
      0,
      10_000,
    ),
    loginsPerMinute: wholeNumber('loginsPerMinute', options.loginsPerMinute ?? 60, 0, 10_000),
    address,
    // A proxy hangs up on a server that asks it to encrypt.
    onlineMode: onlineMode && !proxy,
    proxy,
    proxySecret,
    motd,
    permissionsOf,
    checkTicket,
    limits: LIMITS,
    sessionServer: readSessionServer(options),
  };
}
