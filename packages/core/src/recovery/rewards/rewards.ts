import { messageOf, sameJson, type Logger } from '@arenakit/base';
import type { Host, KnownPlayer } from '../../contracts/host/host.js';
import type { HostPlayer } from '../../contracts/host/player.js';
import { readItem, type Item, type ItemInput } from '../../contracts/world/item.js';
import type { BackgroundTasks } from '../../kernel/background-tasks.js';
import type { DocumentCollection } from '../../kernel/document-collection.js';
import type { OpenCollections } from '../../kernel/open-collections.js';
import { TICKS_PER_SECOND, type Scheduler, type Task } from '../../kernel/scheduler.js';
import { REWARDS_FORMAT, RewardStore, type PlayerRewards, type Reward } from './reward-store.js';

interface RewardsDependencies {
  readonly host: Host;
  readonly log: Logger;
  readonly scheduler: Scheduler;
  readonly tasks: BackgroundTasks;
  readonly collections: OpenCollections;
  /** Returns whether a player carries their own items, and is not about to join a round. */
  readonly isOutsideRounds: (player: HostPlayer) => boolean;
  /** Tells a player how many items do not fit into their inventory. */
  readonly askForRoom: (player: HostPlayer, count: number) => void;
}

/**
 * Stores the items that players have won, and gives each one exactly once. docs/guarantees.md lists
 * the steps.
 */
export class Rewards {
  readonly store: DocumentCollection<PlayerRewards>;
  readonly #deps: RewardsDependencies;
  readonly #rewards: RewardStore;
  /** The tasks that wait for room, for the players whose inventory was too full. */
  readonly #roomChecks = new WeakMap<HostPlayer, Task>();
  /** The items that the host refused. They are not tried again until the next start. */
  readonly #refused = new WeakSet<Item>();

  constructor(deps: RewardsDependencies) {
    this.#deps = deps;
    this.store = deps.collections.open(REWARDS_FORMAT);
    this.#rewards = new RewardStore(this.store);
  }

  recover(): void {
    this.#rewards.indexStored();
  }

  /**
   * Stores rewards, and delivers them if possible. If any item is not valid, it throws and grants
   * nothing.
   */
  grant(winner: KnownPlayer, inputs: readonly ItemInput[]): void {
    const { host, tasks } = this.#deps;
    const items = inputs.map(readItem);
    for (const item of items) host.checkItem(item);
    if (items.length === 0) return;
    const key = this.#rewards.add(winner, items);
    // The store reports and retries a write that fails.
    tasks.track(this.store.flush([key])).catch(() => undefined);
    const player = host.getPlayer(winner.id);
    if (player?.id === winner.id) this.deliver(player);
  }

  /**
   * Marks the rewards that a crash took back as owed again. Call it before anything increases the
   * player's receipt.
   */
  reconcile(player: HostPlayer): void {
    const { id, receipt } = player;
    this.#rewards.rewrite(id, (reward) => [
      (reward.serial ?? 0) > receipt ? { item: reward.item } : reward,
    ]);
    if (this.#rewards.of(id).some(({ serial }) => serial)) this.#discardOnceSaved(player);
  }

  /**
   * Gives the rewards that fit, if the player carries their own items. It tells the player how many
   * are still waiting.
   */
  deliver(player: HostPlayer): void {
    this.#roomChecks.get(player)?.cancel();
    if (!this.#canReceive(player)) return;
    const count = this.#giveWhatFits(player);
    if (count === 0) return;
    this.#deps.askForRoom(player, count);
    this.#watchForRoom(player);
  }

  #canReceive(player: HostPlayer): boolean {
    return player.online && !player.dead && this.#deps.isOutsideRounds(player);
  }

  #isDue({ item, serial }: Reward): boolean {
    return serial === undefined && !this.#refused.has(item);
  }

  /**
   * Returns how many items did not fit. The host cannot save the new receipt before the reward
   * store is written.
   */
  #giveWhatFits(player: HostPlayer): number {
    const serial = player.receipt + 2;
    let given = 0;
    let waiting = 0;
    this.#rewards.rewrite(player.id, (reward) => {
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
      this.#deps.log.error(`A reward of ${player.name} stays in storage: ${messageOf(error)}`);
      return item.count;
    }
  }

  /**
   * Checks for room each second. It stops when the player joins a round, dies or disconnects,
   * because each of those leads to another call of `deliver`.
   */
  #watchForRoom(player: HostPlayer): void {
    let tried = [...player.inventory];
    const watch = this.#deps.scheduler.every(TICKS_PER_SECOND, () => {
      if (!this.#canReceive(player)) return watch.cancel();
      if (sameJson(tried, player.inventory)) return;
      if (this.#giveWhatFits(player) === 0) watch.cancel();
      tried = [...player.inventory];
    });
    this.#roomChecks.set(player, watch);
  }

  #discardOnceSaved({ id, name, receipt }: HostPlayer): void {
    const { tasks, host } = this.#deps;
    const unlessArrived = (reward: Reward): Reward[] =>
      (reward.serial ?? Infinity) <= receipt ? [] : [reward];
    tasks.retry(
      `save ${name}`,
      () => host.save(),
      () => this.#rewards.rewrite(id, unlessArrived),
    );
  }
}
