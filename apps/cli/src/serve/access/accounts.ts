import { isPlayerName } from '@arenakit/base';
import { arg } from '@arenakit/commands';
import type { KnownPlayer, Host } from '@arenakit/core';
import { hasVerifiedId } from '@arenakit/java/internal';

/** A person to whom permissions, bans and places on the whitelist belong. */
export interface Account {
  /** The id, if Mojang or a proxy has verified it. Otherwise it is the name in lower case. */
  readonly key: string;
  readonly name: string;
}

/** The name of any player, online or not. */
export const playerName = arg.custom({
  parse: (text, { refuse }) => (isPlayerName(text) ? text : refuse('arenakit.server.bad-name')),
  suggest: ({ online }) => Array.from(online(), (player) => player.name),
});

export const accountByName = (name: string): Account => ({ key: name.toLowerCase(), name });

export function accountOf(player: KnownPlayer): Account {
  return hasVerifiedId(player) ? { key: player.id, name: player.name } : accountByName(player.name);
}

export const withName = (accounts: readonly Account[], name: string): Account[] =>
  accounts.filter((account) => account.name.toLowerCase() === name.toLowerCase());

/** Finds the account that an admin means by a name. */
export class AccountFinder {
  /** True in online mode and behind a proxy. */
  readonly namesAreChecked: boolean;
  readonly #host: Host;

  constructor(host: Host, { namesAreChecked }: { readonly namesAreChecked: boolean }) {
    this.namesAreChecked = namesAreChecked;
    this.#host = host;
  }

  /**
   * Returns the player who last had this name here. If there is none, it looks among the `stored`
   * accounts, which may come from another server. For a stranger, the name itself is the key.
   */
  find(name: string, stored: readonly Account[]): Account {
    if (!this.namesAreChecked) return accountByName(name);
    const known = this.#host.findPlayer(name);
    if (known && hasVerifiedId(known)) return { key: known.id, name };
    return withName(stored, name)[0] ?? accountByName(name);
  }
}
