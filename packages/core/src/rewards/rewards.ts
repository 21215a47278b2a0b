import { messageOf, sameJson } from '@arenakit/base';
import type { Services } from '../engine/services.js';
import type { KnownPlayer } from '../host/host.js';
import type { HostPlayer } from '../host/player.js';
import type { Collection } from '../storage/collection.js';
import { TICKS_PER_SECOND, type Task } from '../time/scheduler.js';
import { readItem, type Item, type ItemInput } from '../world/item.js';
import { Ledger, REWARDS_FORMAT, type Account, type Reward } from './ledger.js';

/** Keeps what players have won, and hands it over exactly once. docs/guarantees.md has the steps. */
export class Rewards {
  readonly store: Collection<Account>;
  readonly #services: Services;
  readonly #ledger: Ledger;
  /** For those whose inventory was too full. */
  readonly #watches = new WeakMap<HostPlayer, Task>();
  /** Those that the host refused, which are left alone until the next start. */
  readonly #refused = new WeakSet<Item>();

  constructor(services: Services) {
    this.#services = services;
    this.store = services.collection(REWARDS_FORMAT);
    this.#ledger = new Ledger(this.store);
  }

  recover(): void {
    this.#ledger.indexStored();
  }

  /** If any item is wrong, it throws and none is granted. */
  grant(winner: KnownPlayer, inputs: readonly ItemInput[]): void {
    const { host, chores } = this.#services;
    const items = inputs.map(readItem);
    for (const item of items) host.checkItem(item);
    if (items.length === 0) return;
    const key = this.#ledger.add(winner, items);
    // The store reports and retries a write that fails.
    chores.track(this.store.flush([key])).catch(() => undefined);
    const player = host.getPlayer(winner.id);
    if (player?.id === winner.id) this.deliver(player);
  }

  /** Must come before anything raises their receipt: what a crash took back is owed again. */
  reconcile(player: HostPlayer): void {
    const { id, receipt } = player;
    this.#ledger.rewrite(id, (reward) => [
      (reward.serial ?? 0) > receipt ? { item: reward.item } : reward,
    ]);
    if (this.#ledger.of(id).some(({ serial }) => serial)) this.#discardOnceSaved(player);
  }

  /** Gives what fits, if they have their own things, and tells them of the rest. */
  deliver(player: HostPlayer): void {
    this.#watches.get(player)?.cancel();
    if (!this.#canReceive(player)) return;
    const count = this.#giveWhatFits(player);
    if (count === 0) return;
    const game = [...this.#services.games.values()].find(({ running }) => running);
    if (game) game.locale.send(player, 'arenakit.reward.waiting', { count });
    else player.sendMessage(`Make room in your inventory. Rewards waiting: ${count}`);
    this.#watchForRoom(player);
  }

  #canReceive(player: HostPlayer): boolean {
    const { belongings, seats } = this.#services;
    return player.online && !player.dead && !seats.has(player.id) && belongings.areWith(player);
  }

  #isDue({ item, serial }: Reward): boolean {
    return serial === undefined && !this.#refused.has(item);
  }

  /** Returns how many are left. The host cannot save the receipt before the ledger is written. */
  #giveWhatFits(player: HostPlayer): number {
    const serial = player.receipt + 2;
    let [given, waiting] = [0, 0];
    this.#ledger.rewrite(player.id, (reward) => {
      if (!this.#isDue(reward)) return [reward];
      const { item } = reward;
      const left = this.#give(player, item);
      if (this.#isDue(reward)) waiting += left;
      if (left === item.count) return [reward];
      given++;
      const arrived = { item: { ...item, count: item.count - left }, serial };
      return left === 0 ? [arrived] : [arrived, { item: { ...item, count: left } }];
    });
    if (given > 0) {
      player.receipt = serial;
      this.#discardOnceSaved(player);
    }
    return waiting;
  }

  #give(player: HostPlayer, item: Item): number {
    try {
      return player.give(item);
    } catch (error) {
      this.#refused.add(item);
      this.#services.log.error(`A reward of ${player.name} stays in storage: ${messageOf(error)}`);
      return item.count;
    }
  }

  /** Ends when they join a round, die or disconnect, since each of those ends in `deliver`. */
  #watchForRoom(player: HostPlayer): void {
    let tried = [...player.inventory];
    const watch = this.#services.scheduler.every(TICKS_PER_SECOND, () => {
      if (!this.#canReceive(player)) return watch.cancel();
      if (sameJson(tried, player.inventory)) return;
      if (this.#giveWhatFits(player) === 0) watch.cancel();
      tried = [...player.inventory];
    });
    this.#watches.set(player, watch);
  }

  #discardOnceSaved({ id, name, receipt }: HostPlayer): void {
    const { chores, host } = this.#services;
    const unlessArrived = (reward: Reward): Reward[] =>
      (reward.serial ?? Infinity) <= receipt ? [] : [reward];
    chores.insist(
      `save ${name}`,
      () => host.save(),
      () => this.#ledger.rewrite(id, unlessArrived),
    );
  }
}
