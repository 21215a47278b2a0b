import { clauseOf, messageOf, show } from '@arenakit/base';
import {
  InvalidArgumentError,
  StaleHandleError,
  type ChildScope,
  type EventName,
  type Minigame,
} from '@arenakit/core';
import { ManagerError, NoSuchManagerError } from '../errors.js';
import type { ServiceRegistry } from '../services/service-registry.js';
import { Services } from '../services/services.js';
import { Manager, type AnyManager, type ManagerClass, type ManagerContext } from './manager.js';

interface Entry {
  readonly type: ManagerClass;
  readonly manager: Manager;
  readonly scope: ChildScope;
  readonly listening: ChildScope;
}

/** Creates, enables and disables one plugin's managers. */
export class Managers {
  readonly #mg: Minigame;
  readonly #registry: ServiceRegistry;
  /**
   * The classes of the managers that have been created and not yet disabled. Each may exist once.
   */
  readonly #created = new Set<ManagerClass>();
  /** The enabled managers, in the order in which they were enabled. */
  readonly #enabled = new Map<ManagerClass, Entry>();
  #closed = false;

  /** @internal */
  constructor(mg: Minigame, registry: ServiceRegistry) {
    this.#mg = mg;
    this.#registry = registry;
  }

  /**
   * Creates these managers and enables them one by one, in order of priority. If one fails, all of
   * the plugin's managers are disabled and the promise rejects, so await it in `setup`.
   */
  async enable(...types: ManagerClass[]): Promise<void> {
    const created: Entry[] = [];
    try {
      for (const type of types) created.push(this.#create(type));
      created.sort((a, b) => a.manager.priority - b.manager.priority);
      for (const entry of created) await this.#enable(entry);
    } catch (error) {
      for (const entry of created) if (!this.#enabled.has(entry.type)) this.#forget(entry);
      await this.#disableAll();
      throw error;
    }
  }

  /** Returns the manager of this class. Throws if it is not enabled. */
  get<M extends AnyManager>(type: ManagerClass<M>): M {
    const entry = this.#enabled.get(type);
    if (entry) return entry.manager as AnyManager as M;
    const advice = this.#created.has(type)
      ? 'Give it a lower priority than the manager that needs it'
      : 'Pass it to managers.enable';
    throw new NoSuchManagerError(
      `The manager ${type?.name} of ${this.#mg.name} is not enabled. ${advice}.`,
    );
  }

  /** @internal */
  async reload(): Promise<void> {
    for (const entry of this.#enabled.values()) await this.#callHook(entry, 'onReload');
  }

  /** @internal */
  close(): Promise<void> {
    this.#closed = true;
    return this.#disableAll();
  }

  #create(type: ManagerClass): Entry {
    if (!(type?.prototype instanceof Manager)) {
      throw new InvalidArgumentError(`Expected a class that extends Manager, not ${show(type)}.`);
    }
    const refuse = (fault: string): Error =>
      new InvalidArgumentError(`The manager ${type.name} of ${this.#mg.name} ${fault}.`);
    if (this.#created.has(type)) throw refuse('is there already');
    const mg = this.#mg;
    const scope = mg.createScope();
    const services = new Services(this.#registry, mg, scope);
    const context: ManagerContext = { mg, scope, services, find: (other) => this.get(other) };
    try {
      const manager = new type(context as never) as Manager;
      const { priority } = manager;
      if (!Number.isInteger(priority) || priority < 0 || priority > 10) {
        throw refuse(`has the priority ${show(priority)}, not a whole number from 0 to 10`);
      }
      this.#created.add(type);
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
      await this.#callHook(entry, 'onDisable');
      this.#forget(entry);
    }
  }

  #forget({ type, scope }: Entry): void {
    scope.close();
    this.#created.delete(type);
  }

  async #callHook({ type, manager }: Entry, hook: 'onReload' | 'onDisable'): Promise<void> {
    try {
      await manager[hook]?.();
    } catch (error) {
      this.#mg.log.error(`${type.name}.${hook} failed: ${messageOf(error)}`, error);
    }
  }
}
