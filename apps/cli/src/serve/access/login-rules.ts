import { kindOf } from '@arenakit/console/internal';
import type { Host, Login, Minigame, Player } from '@arenakit/core';
import { HeadlessPlayer } from '@arenakit/headless';
import { addressGroup } from '@arenakit/java/internal';
import { toPlain } from '@arenakit/text';
import type { Permissions } from '../permissions.js';
import { WHITELIST_SWITCH, type AccessEntry, type AccessList } from './access-list.js';
import { accountByName, accountOf } from './accounts.js';
import { formatTime } from './duration.js';

/** Bots and the console's players have no login, so bans do not apply to them. */
const isPerson = (player: Player): player is HeadlessPlayer =>
  player instanceof HeadlessPlayer && kindOf(player) === 'person';

interface LoginRulesParts {
  readonly host: Host;
  readonly list: AccessList;
  readonly granted: Permissions;
  /** True if the whitelist also applies to players who are online already. */
  readonly enforceWhitelist: boolean;
}

/** Refuses the people who are banned, and those who are missing from the whitelist. */
export class LoginRules {
  readonly #mg: Minigame;
  readonly #host: Host;
  readonly #list: AccessList;
  readonly #granted: Permissions;
  readonly #enforceWhitelist: boolean;

  constructor(mg: Minigame, { host, list, granted, enforceWhitelist }: LoginRulesParts) {
    this.#mg = mg;
    this.#host = host;
    this.#list = list;
    this.#granted = granted;
    this.#enforceWhitelist = enforceWhitelist;
    mg.on(
      'server:login',
      (login) => {
        const reason = this.#banMessage(login) ?? this.#whitelistMessage(login);
        if (reason === undefined) return;
        login.cancel();
        login.reason = reason;
      },
      Infinity,
    );
    // A ban may arrive while a client is between its login and its first moment in the world.
    mg.on('server:connect', ({ player }) => this.#kickIfRefused(player));
  }

  /** Call this after the bans or the whitelist have changed. */
  kickRefusedPlayers(): void {
    for (const player of this.#host.players) this.#kickIfRefused(player);
  }

  #kickIfRefused(player: Player): void {
    if (!isPerson(player)) return;
    const reason =
      this.#banMessage(player, player.locale) ??
      (this.#enforceWhitelist ? this.#whitelistMessage(player, player.locale) : undefined);
    if (reason !== undefined) this.#mg.kick(player, reason);
  }

  #banMessage(login: Login, locale?: string): string | undefined {
    const keys = this.#keysOf('ban', login);
    const group = addressGroup(login.address);
    if (group !== undefined) keys.push(`address-ban/${group}`);
    // A damaged ban still keeps its player out.
    const damaged: Partial<AccessEntry> = {};
    const bans = keys.flatMap(
      (key) => this.#list.get(key) ?? (this.#list.isUnreadable(key) ? damaged : []),
    );
    const [ban] = bans.sort(
      (a, b) => (b.until ?? Number.MAX_VALUE) - (a.until ?? Number.MAX_VALUE),
    );
    if (!ban) return undefined;
    const message =
      ban.until === undefined
        ? this.#mg.locale.format('arenakit.access.you-are-banned', {}, locale)
        : this.#mg.locale.format(
            'arenakit.access.you-are-banned-until',
            { until: formatTime(ban.until) },
            locale,
          );
    return [toPlain(message), ban.reason].filter(Boolean).join('\n');
  }

  #whitelistMessage(login: Login, locale?: string): string | undefined {
    const list = this.#list;
    const isListed = this.#keysOf('whitelist', login).some((key) => list.get(key));
    const isOn = list.get(WHITELIST_SWITCH) !== undefined || list.isUnreadable(WHITELIST_SWITCH);
    if (!isOn || isListed || this.#granted.atLogin(login).includes('*')) return undefined;
    return toPlain(this.#mg.locale.format('arenakit.access.not-whitelisted', {}, locale));
  }

  /** Returns the keys that may hold a person's entry. An entry for their name moves to their id. */
  #keysOf(kind: 'ban' | 'whitelist', login: Login): string[] {
    const list = this.#list;
    const own = `${kind}/${accountOf(login).key}`;
    const byName = `${kind}/${accountByName(login.name).key}`;
    const entry = own !== byName && !list.isUnreadable(own) && list.get(byName);
    if (entry) {
      if (entry.at > (list.get(own)?.at ?? -1)) list.add(own, { ...entry, name: login.name });
      // The old entry stays until the new one is saved. If the save fails, the next login tries again.
      void list
        .flush()
        .then(() => list.get(byName) === entry && list.remove(byName))
        .catch(() => undefined);
    }
    return [own, byName];
  }
}
