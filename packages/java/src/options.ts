import { BlockList, isIP } from 'node:net';
import { show } from '@arenakit/base';
import { InvalidArgumentError, type KnownPlayer } from '@arenakit/core';
import { LIMITS, type Limits } from './limits.js';

export interface ListenOptions {
  /** The default is 25565, and 0 picks a free one. */
  readonly port?: number | undefined;
  /** The default is 127.0.0.1, which only this machine can reach. */
  readonly address?: string | undefined;
  /** Whether Mojang must vouch for each name. The default is false on loopback, and true elsewhere. */
  readonly onlineMode?: boolean | undefined;
  /** Markup for the server list. */
  readonly motd?: string | undefined;
  /** Counts clients, and not server-side bots. The default is 100. */
  readonly maxPlayers?: number | undefined;
  /** In chunks, from 2 to 32. The default is 6. */
  readonly viewDistance?: number | undefined;
  /** Asked once at each login. The id is the player's UUID. */
  readonly permissionsOf?: ((who: KnownPlayer) => readonly string[]) | undefined;
  /**
   * Asked just before a player who was transferred here with a ticket comes in. Without it, no
   * client is asked for its ticket.
   */
  readonly checkTicket?: TicketCheck | undefined;
}

/** Gives the reason why this player may not come in, or undefined. */
export type TicketCheck = (who: KnownPlayer, ticket: string) => string | undefined;

type Defaulted = Exclude<keyof ListenOptions, 'checkTicket'>;

export type Settings = { readonly [K in Defaulted]-?: NonNullable<ListenOptions[K]> } & {
  readonly checkTicket: TicketCheck | undefined;
  readonly limits: Limits;
  /** Who vouches for names in online mode. */
  readonly sessionServer: string;
};

function isLoopback(address: string): boolean {
  const loopback = new BlockList();
  loopback.addSubnet('127.0.0.0', 8);
  loopback.addAddress('::1', 'ipv6');
  const family = isIP(address);
  if (family === 0) return address.toLowerCase() === 'localhost';
  return loopback.check(address, family === 4 ? 'ipv4' : 'ipv6');
}

function refuse(option: string, value: unknown, expected: string): never {
  throw new InvalidArgumentError(`The option ${option} must be ${expected}, not ${show(value)}.`);
}

function whole(option: string, value: number, least: number, most: number): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  return refuse(option, value, `a whole number from ${least} to ${most}`);
}

export function readOptions(options: ListenOptions): Settings {
  const { address = '127.0.0.1', motd = 'An arenakit server', permissionsOf = () => [] } = options;
  // Node takes an empty address to mean every interface.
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
  return {
    port: whole('port', options.port ?? 25565, 0, 65535),
    maxPlayers: whole('maxPlayers', options.maxPlayers ?? 100, 1, 10_000),
    viewDistance: whole('viewDistance', options.viewDistance ?? 6, 2, 32),
    address,
    onlineMode,
    motd,
    permissionsOf,
    checkTicket,
    limits: LIMITS,
    sessionServer: 'https://sessionserver.mojang.com',
  };
}
