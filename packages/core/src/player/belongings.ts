import { coalesce, messageOf, sameJson } from '@arenakit/base';
import type { Services } from '../engine/services.js';
import { StorageError } from '../errors.js';
import type { HostPlayer } from '../host/player.js';
import type { Collection } from '../storage/collection.js';
import type { Location } from '../world/position.js';
import { BELONGINGS_FORMAT, isDeposited, type Deposit } from './deposit.js';
import { Vault } from './vault.js';

/** One attempt to hand in a player's things. It ends in `take` or in `withdraw`. */
export interface Handover {
  readonly player: HostPlayer;
  readonly origin: Location;
  readonly exit: Location | undefined;
  deposit?: Deposit;
  withdrawn?: boolean;
}

/** Keeps what players came with, and gives it back exactly once. docs/guarantees.md has the steps. */
export class Belongings {
  readonly store: Collection<readonly Deposit[]>;
  readonly #services: Services;
  readonly #vault: Vault;
  readonly #waiting: Handover[] = [];
  readonly #disconnecting = new Set<HostPlayer>();

  constructor(services: Services) {
    this.#services = services;
    this.store = services.collection(BELONGINGS_FORMAT);
    this.#vault = new Vault(this.store);
  }

  recover(): void {
    this.#vault.indexStored();
  }

  /** Resolves when the players' things are durable, in one write. Changes nothing about them. */
  async save(handovers: readonly Handover[]): Promise<void> {
    if (!handovers.every(({ player }) => this.areWith(player))) {
      throw new StorageError('their belongings from an earlier round are still to be given back');
    }
    this.#waiting.push(...handovers);
    await this.#saveWaiting();
  }

  /** Whether what they carry is their own. */
  areWith(player: HostPlayer): boolean {
    return !isDeposited(player.receipt) && !this.#owed(player);
  }

  /** Empties the players, whose things have been saved. If it throws, it has emptied nobody. */
  take(handovers: readonly Handover[]): void {
    const ready = handovers.map(({ player, deposit }) => {
      if (deposit) return { player, deposit, saved: player.captureBelongings() };
      throw new StorageError(`The belongings of ${player.name} have not been saved.`);
    });
    for (const { player, deposit, saved } of ready) {
      // The player could not act meanwhile, but a plugin could, and effects ran down.
      if (!sameJson(saved, deposit.saved)) this.#vault.replace(deposit, { ...deposit, saved });
      player.receipt = deposit.serial - 1;
      player.clearBelongings();
    }
  }

  /** The join is off. Even a write that failed may have landed, so the receipt must void it. */
  withdraw(handover: Handover): void {
    handover.withdrawn = true;
    const { player, deposit } = handover;
    if (deposit && this.#isEditable(player)) {
      player.receipt = deposit.serial;
      this.#discardOnceSaved(player);
    }
    this.#services.rewards.deliver(player);
  }

  /** Gives back what is owed. For the dead, that waits until they respawn and this is called again. */
  giveBack(player: HostPlayer, exit?: Location): void {
    if (!this.#isEditable(player) || player.dead) return;
    const deposit = this.#owed(player);
    if (deposit) this.#restore(player, deposit, exit);
    this.#services.rewards.deliver(player);
  }

  /** Settles whatever a crash or a disconnect left open. */
  welcome(player: HostPlayer): void {
    this.#services.rewards.reconcile(player);
    if (!this.#owed(player)) this.#checkReceipt(player);
    this.giveBack(player);
  }

  /** Runs what a disconnect sets off. Once that is over, no host saves a change to this connection. */
  seeOff(player: HostPlayer, run: () => void): void {
    if (this.#services.host.capabilities.has('edit-on-disconnect')) this.#disconnecting.add(player);
    try {
      run();
    } finally {
      this.#disconnecting.delete(player);
    }
  }

  #restore(player: HostPlayer, deposit: Deposit, exit: Location | undefined): void {
    const { host, log } = this.#services;
    try {
      player.restoreBelongings(deposit.saved);
    } catch (error) {
      log.error(`The belongings of ${player.name} stay in storage: ${messageOf(error)}`, error);
      return;
    }
    player.receipt = deposit.serial;
    const places = [exit, deposit.exit, deposit.origin];
    player.relocate(places.find((place) => place && host.getWorld(place.world)) ?? host.spawn);
    this.#services.interceptors.moving(player);
    this.#discardOnceSaved(player);
  }

  #checkReceipt(player: HostPlayer): void {
    if (this.#vault.newest(player.id)) this.#discardOnceSaved(player);
    if (!isDeposited(player.receipt)) return;
    const { log } = this.#services;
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
    // The host saves first. Otherwise a crash could rewind someone who has just given an item to a
    // joining player, and the deposit would bring back a second one.
    await this.#services.host.save();
    const deposits = batch
      .filter(({ withdrawn }) => !withdrawn)
      .map((handover) => (handover.deposit = this.#depositFor(handover)));
    if (deposits.length > 0) await this.#vault.add(deposits);
  });

  #depositFor({ player, origin, exit }: Handover): Deposit {
    const serial = player.receipt + 2;
    const saved = player.captureBelongings();
    return { player: player.id, name: player.name, serial, saved, origin, exit };
  }

  #owed(player: HostPlayer): Deposit | undefined {
    const newest = this.#vault.newest(player.id);
    return newest && newest.serial > player.receipt ? newest : undefined;
  }

  #isEditable(player: HostPlayer): boolean {
    return player.online || this.#disconnecting.has(player);
  }

  #discardOnceSaved({ id, name, receipt }: HostPlayer): void {
    const { chores, host } = this.#services;
    chores.insist(
      `save ${name}`,
      () => host.save(),
      () => this.#vault.discard(id, receipt),
    );
  }
}
