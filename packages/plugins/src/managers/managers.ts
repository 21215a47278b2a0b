import {
  clauseOf,
  InvalidArgumentError,
  messageOf,
  show,
  StaleHandleError,
  type ChildScope,
  type EventName,
  type GameTypes,
  type Minigame,
} from '@arenakit/core';
import { ManagerError, NoSuchManagerError } from '../errors.js';
import type { Exchange } from '../services/exchange.js';
import { Services } from '../services/services.js';
import { Manager, type ManagerClass } from './manager.js';

type AnyClass = ManagerClass<Manager>;

interface Entry {
  readonly type: AnyClass;
  readonly manager: Manager;
  readonly scope: ChildScope;
  readonly listening: ChildScope;
}

/** One plugin's managers. */
export class Managers {
  readonly #mg: Minigame;
  readonly #exchange: Exchange;
  /** Those that are made and not yet disabled, so that no class is there twice. */
  readonly #claimed = new Set<AnyClass>();
  /** In the order in which they were enabled. */
  readonly #enabled = new Map<AnyClass, Entry>();
  #closed = false;

  /** @internal */
  constructor(mg: Minigame, exchange: Exchange) {
    this.#mg = mg;
    this.#exchange = exchange;
  }

  /**
   * Makes these and enables them one by one, by priority. If one fails, the plugin's managers are all
   * disabled and this rejects, so await it in `setup`.
   */
  async enable<G extends GameTypes>(...types: ManagerClass<Manager<G>, G>[]): Promise<void> {
    const made: Entry[] = [];
    try {
      for (const type of types) made.push(this.#make(type as unknown as AnyClass));
      made.sort((a, b) => a.manager.priority - b.manager.priority);
      for (const entry of made) await this.#enable(entry);
    } catch (error) {
      for (const entry of made) if (!this.#enabled.has(entry.type)) this.#forget(entry);
      await this.#disableAll();
      throw error;
    }
  }

  /** Throws unless it is enabled. */
  get<M extends Manager<G>, G extends GameTypes>(type: ManagerClass<M, G>): M {
    const key = type as unknown as AnyClass;
    const entry = this.#enabled.get(key);
    if (entry) return entry.manager as unknown as M;
    const advice = this.#claimed.has(key)
      ? 'Give it a lower priority than the manager that needs it'
      : 'Pass it to managers.enable';
    throw new NoSuchManagerError(
      `The manager ${type?.name} of ${this.#mg.name} is not enabled. ${advice}.`,
    );
  }

  /** @internal */
  async reload(): Promise<void> {
    for (const entry of this.#enabled.values()) await this.#attempt(entry, 'onReload');
  }

  /** @internal */
  close(): Promise<void> {
    this.#closed = true;
    return this.#disableAll();
  }

  #make(type: AnyClass): Entry {
    if (!(type?.prototype instanceof Manager)) {
      throw new InvalidArgumentError(`Expected a class that extends Manager, not ${show(type)}.`);
    }
    const refuse = (fault: string): Error =>
      new InvalidArgumentError(`The manager ${type.name} of ${this.#mg.name} ${fault}.`);
    if (this.#claimed.has(type)) throw refuse('is there already');
    const mg = this.#mg;
    const scope = mg.createScope();
    const services = new Services(this.#exchange, mg, scope);
    try {
      const manager = new type({ mg, scope, services, find: (other) => this.get(other) });
      const { priority } = manager;
      if (!Number.isInteger(priority) || priority < 0 || priority > 10) {
        throw refuse(`has the priority ${show(priority)}, not a whole number from 0 to 10`);
      }
      this.#claimed.add(type);
      return { type, manager, scope, listening: scope.child() };
    } catch (error) {
      scope.close();
      throw error;
    }
  }

  async #enable(entry: Entry): Promise<void> {
    const { type, manager, listening } = entry;
    const { name } = this.#mg;
    try {
      await manager.onEnable?.();
    } catch (cause) {
      const message = `The manager ${type.name} of ${name} failed to enable: ${clauseOf(cause)}.`;
      throw new ManagerError(message, { cause });
    }
    this.#enabled.set(type, entry);
    if (this.#closed) throw new StaleHandleError(`Plugin ${name} has been unloaded.`);
    for (const [event, listener] of Object.entries(manager.listeners)) {
      listening.on(event as EventName, listener as () => unknown);
    }
  }

  async #disableAll(): Promise<void> {
    for (const entry of [...this.#enabled.values()].reverse()) {
      if (!this.#enabled.delete(entry.type)) continue;
      entry.listening.close();
      await this.#attempt(entry, 'onDisable');
      this.#forget(entry);
    }
  }

  #forget({ type, scope }: Entry): void {
    scope.close();
    this.#claimed.delete(type);
  }

  async #attempt({ type, manager }: Entry, hook: 'onReload' | 'onDisable'): Promise<void> {
    try {
      await manager[hook]?.();
    } catch (error) {
      this.#mg.log.error(`${type.name}.${hook} failed: ${messageOf(error)}`, error);
    }
  }
}
