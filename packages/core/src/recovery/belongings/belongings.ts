import { coalesce, messageOf, sameJson, type Logger } from '@arenakit/base';
import { StorageError } from '../../contracts/errors.js';
import type { Host } from '../../contracts/host/host.js';
import type { HostPlayer } from '../../contracts/host/player.js';
import type { Location } from '../../contracts/world/position.js';
import type { BackgroundTasks } from '../../kernel/background-tasks.js';
import type { DocumentCollection } from '../../kernel/document-collection.js';
import type { OpenCollections } from '../../kernel/open-collections.js';
import type { Rewards } from '../rewards/rewards.js';
import { DepositStore } from './deposit-store.js';
import { BELONGINGS_FORMAT, isDeposited, type Deposit } from './deposit.js';

/**
 * One attempt to store a player's belongings for a join. It ends with a call of `take` or
 * `withdraw`.
 */
export interface PendingDeposit {
  readonly player: HostPlayer;
  readonly origin: Location;
  readonly exit: Location | undefined;
  deposit?: Deposit;
  withdrawn?: boolean;
}

interface BelongingsDependencies {
  readonly host: Host;
  readonly log: Logger;
  readonly tasks: BackgroundTasks;
  readonly collections: OpenCollections;
  readonly rewards: Pick<Rewards, 'deliver' | 'reconcile'>;
  /** Called after a player has been moved back to where they came from. */
  readonly onMoved: (player: HostPlayer) => void;
}

/**
 * Stores the belongings that players bring to a round, and gives them back exactly once. `Deposit`
 * explains deposits and receipts, and docs/guarantees.md lists the steps.
 */
export class Belongings {
  readonly store: DocumentCollection<readonly Deposit[]>;
  readonly #deps: BelongingsDependencies;
  readonly #deposits: DepositStore;
  readonly #waiting: PendingDeposit[] = [];
  readonly #disconnecting = new Set<HostPlayer>();

  constructor(deps: BelongingsDependencies) {
    this.#deps = deps;
    this.store = deps.collections.open(BELONGINGS_FORMAT);
    this.#deposits = new DepositStore(this.store);
  }

  recover(): void {
    this.#deposits.indexStored();
  }

  /**
   * Stores the players' belongings in one write, and resolves when it is durable. The players do
   * not change.
   */
  async save(pendingDeposits: readonly PendingDeposit[]): Promise<void> {
    if (!pendingDeposits.every(({ player }) => this.carriesOwnItems(player))) {
      throw new StorageError('their belongings from an earlier round are still to be given back');
    }
    this.#waiting.push(...pendingDeposits);
    await this.#saveWaiting();
  }

  /** Returns whether the items that a player carries are their own, and not a round's. */
  carriesOwnItems(player: HostPlayer): boolean {
    return !isDeposited(player.receipt) && !this.#owed(player);
  }

  /**
   * Clears the belongings of players whose deposits are saved. If it throws, no player has been
   * cleared.
   */
  take(pendingDeposits: readonly PendingDeposit[]): void {
    const ready = pendingDeposits.map(({ player, deposit }) => {
      if (deposit) return { player, deposit, saved: player.captureBelongings() };
      throw new StorageError(`The belongings of ${player.name} have not been saved.`);
    });
    for (const { player, deposit, saved } of ready) {
      // The player could not act during the write. But a plugin could, and effects lost some time.
      if (!sameJson(saved, deposit.saved)) this.#deposits.replace(deposit, { ...deposit, saved });
      player.receipt = deposit.serial - 1;
      player.clearBelongings();
    }
  }

  /**
   * Cancels a deposit because its join is cancelled. Even a failed write may have reached the disk,
   * so the receipt must mark the deposit as returned.
   */
  withdraw(pending: PendingDeposit): void {
    pending.withdrawn = true;
    const { player, deposit } = pending;
    if (deposit && this.#isEditable(player)) {
      player.receipt = deposit.serial;
      this.#discardOnceSaved(player);
    }
    this.#deps.rewards.deliver(player);
  }

  /**
   * Gives back the belongings and rewards that a player is owed. For a dead player it does nothing,
   * and is called again when they respawn.
   */
  giveBack(player: HostPlayer, exit?: Location): void {
    if (!this.#isEditable(player) || player.dead) return;
    const deposit = this.#owed(player);
    if (deposit) this.#restore(player, deposit, exit);
    this.#deps.rewards.deliver(player);
  }

  /** Finishes anything that a crash or a disconnect left unfinished for this player. */
  onConnect(player: HostPlayer): void {
    this.#deps.rewards.reconcile(player);
    if (!this.#owed(player)) this.#checkReceipt(player);
    this.giveBack(player);
  }

  /** Runs the work for a disconnect. After that, no host saves a change to this connection. */
  onDisconnect(player: HostPlayer, run: () => void): void {
    if (this.#deps.host.capabilities.has('edit-on-disconnect')) this.#disconnecting.add(player);
    try {
      run();
    } finally {
      this.#disconnecting.delete(player);
    }
  }

  #restore(player: HostPlayer, deposit: Deposit, exit: Location | undefined): void {
    const { host, log } = this.#deps;
    try {
      player.restoreBelongings(deposit.saved);
    } catch (error) {
      log.error(`The belongings of ${player.name} stay in storage: ${messageOf(error)}`, error);
      return;
    }
    player.receipt = deposit.serial;
    const places = [exit, deposit.exit, deposit.origin];
    player.relocate(places.find((place) => place && host.getWorld(place.world)) ?? host.spawn);
    this.#deps.onMoved(player);
    this.#discardOnceSaved(player);
  }

  #checkReceipt(player: HostPlayer): void {
    if (this.#deposits.newest(player.id)) this.#discardOnceSaved(player);
    if (!isDeposited(player.receipt)) return;
    const { log } = this.#deps;
    if (this.store.unreadable.size > 0) {
      log.error(
        `The belongings of ${player.name} must be in a document that cannot be read. ` +
          'They cannot join a round until it is repaired or moved away.',
      );
    } else {
      log.error(
        `The document with the belongings of ${player.name} has been removed from storage.`,
      );
      player.receipt++;
    }
  }

  readonly #saveWaiting = coalesce(async () => {
    const batch = this.#waiting.splice(0);
    // The host saves first. Otherwise a crash could return an item to a player who has just given
    // it to a joining player, and the deposit would hold a second copy of that item.
    await this.#deps.host.save();
    const deposits = batch
      .filter(({ withdrawn }) => !withdrawn)
      .map((pending) => (pending.deposit = this.#depositFor(pending)));
    if (deposits.length > 0) await this.#deposits.add(deposits);
  });

  #depositFor({ player, origin, exit }: PendingDeposit): Deposit {
    const serial = player.receipt + 2;
    const saved = player.captureBelongings();
    return { player: player.id, name: player.name, serial, saved, origin, exit };
  }

  #owed(player: HostPlayer): Deposit | undefined {
    const newest = this.#deposits.newest(player.id);
    return newest && newest.serial > player.receipt ? newest : undefined;
  }

  #isEditable(player: HostPlayer): boolean {
    return player.online || this.#disconnecting.has(player);
  }

  #discardOnceSaved({ id, name, receipt }: HostPlayer): void {
    const { tasks, host } = this.#deps;
    tasks.retry(
      `save ${name}`,
      () => host.save(),
      () => this.#deposits.discard(id, receipt),
    );
  }
}
