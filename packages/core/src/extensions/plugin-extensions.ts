import {
  assertFunction,
  ExtensionList,
  guarded,
  InvalidArgumentError,
  messageOf,
  show,
  type Cancel,
  type ExtensionPoint,
  type Logger,
} from '@arenakit/base';
import { NoSuchPlayerError } from '../contracts/errors.js';
import type { Player } from '../contracts/host/player.js';
import { readLocationIn, type Location, type Spot } from '../contracts/world/position.js';
import type { EntryResult, RoundDirectory, RoundEntry } from '../plugin-api/directory.js';
import type {
  DirectoryPoint,
  JoinHandler,
  PluginExtensionPoints,
  RoundSource,
  SpawnPoint,
  SpawnReason,
} from '../plugin-api/extension-points.js';
import type { JoinOptions, JoinRefusal, JoinResult } from '../plugin-api/join.js';
import type { MGPlayer } from '../plugin-api/mg-player.js';
import type { ReplayHooks } from '../plugin-api/replay-hooks.js';
import type { Round } from '../plugin-api/round.js';
import type { Scope } from '../plugin-api/scope.js';
import { assertGroup } from '../round/join.js';
import type { PluginRounds } from '../round/plugin-rounds.js';
import { spawnAt } from '../round/spawns.js';
import { assertMethods, guardMethods } from './guard-methods.js';

type DirectoryListener = Parameters<RoundDirectory['onChange']>[0];
type SpawnFinder = (player: MGPlayer, reason: SpawnReason) => Location | undefined;

const HOOK_METHODS = ['reserve', 'saved', 'restored', 'destroy', 'call'] as const;

function assertGroupWith(player: Player, group: readonly Player[]): void {
  assertGroup(group);
  if (group.some(({ id }) => id === player.id)) return;
  throw new InvalidArgumentError(`The group does not contain ${show(player.name)}.`);
}

interface ExtendedPlugin {
  readonly name: string;
  readonly log: Logger;
  readonly scope: Scope;
  readonly rounds: PluginRounds;
  assertLoaded(): void;
}

/** Holds the extensions of one plugin, and asks them. */
export class PluginExtensions implements PluginExtensionPoints {
  readonly #plugin: ExtendedPlugin;
  readonly #joinHandlers = new ExtensionList<JoinHandler>();
  readonly #spawnFinders = new ExtensionList<SpawnFinder>();
  readonly #sources = new ExtensionList<RoundSource>();
  readonly #directoryListeners = new ExtensionList<DirectoryListener>();

  readonly joining: ExtensionPoint<JoinHandler> = {
    register: (handler) => {
      assertMethods('A join handler', handler, ['groupFor', 'joinEntry']);
      return this.#add(this.#joinHandlers, handler);
    },
  };

  readonly spawning: SpawnPoint = {
    register: (chooser) => {
      assertFunction(chooser, 'A spawn chooser');
      const find: SpawnFinder = (player, reason) => this.#locate(player, chooser(player, reason));
      return this.#add(this.#spawnFinders, guarded(this.#plugin.log, 'A spawn chooser', find));
    },
    spawn: (player, reason) => {
      const member = this.#plugin.rounds.membershipOf(player);
      if (member?.api === player) return member.spawn(reason);
      throw new NoSuchPlayerError(
        `${show(player.name)} is not in a round of ${this.#plugin.name}.`,
      );
    },
  };

  readonly directory: DirectoryPoint = {
    register: (source) => {
      const safe = guardMethods(this.#plugin.log, 'A round source', source, ['list', 'find']);
      return this.#add(this.#sources, safe);
    },
    changed: (id, cause = 'change') => {
      for (const listener of this.#directoryListeners.all) listener(id, cause);
    },
  };

  constructor(plugin: ExtendedPlugin) {
    this.#plugin = plugin;
  }

  replayHooks(round: Round): ExtensionPoint<ReplayHooks> {
    return {
      register: (hooks) => {
        assertMethods('A set of replay hooks', hooks, HOOK_METHODS);
        // The hooks end with their round, and unloading a plugin destroys its rounds.
        return this.#plugin.rounds.require(round).addHooks(hooks);
      },
    };
  }

  chooseSpawn(player: MGPlayer, reason: SpawnReason): Location | undefined {
    return this.#spawnFinders.firstAnswer((find) => find(player, reason));
  }

  async joinWithGroup(round: Round, player: Player, options?: JoinOptions): Promise<JoinResult> {
    const group = options?.spectate ? undefined : this.#groupFor(player, round);
    if (group === undefined) return round.addPlayer(player, options);
    if (typeof group === 'string') return { ok: false, reason: group };
    const result = await round.addPlayers(group, options);
    const index = group.findIndex(({ id }) => id === player.id);
    return result.ok ? { ok: true, player: result.players[index] as MGPlayer } : result;
  }

  /** Returns undefined if no handler takes over the join. */
  joinEntry(player: Player, id: string): Promise<EntryResult> | undefined {
    return this.#askJoinHandlers('joinEntry', (handler) => handler.joinEntry?.(player, id));
  }

  /** Passes this server's entries through every source. */
  listEntries(local: readonly RoundEntry[]): readonly RoundEntry[] {
    return this.#sources.all.reduce((entries, source) => source.list?.(entries) ?? entries, local);
  }

  findEntry(id: string, size: number): RoundEntry | undefined {
    return this.#sources.firstAnswer((source) => source.find?.(id, size));
  }

  onDirectoryChange(listener: DirectoryListener): Cancel {
    const safe = guarded(this.#plugin.log, 'A listener to the directory', listener);
    return this.#add(this.#directoryListeners, safe);
  }

  #add<T>(list: ExtensionList<T>, extension: T): Cancel {
    this.#plugin.assertLoaded();
    return this.#plugin.scope.onClose(list.register(extension));
  }

  #groupFor(player: Player, round: Round): readonly Player[] | JoinRefusal | undefined {
    return this.#askJoinHandlers('groupFor', (handler) => {
      const group = handler.groupFor?.(player, round);
      if (group !== undefined && typeof group !== 'string') assertGroupWith(player, group);
      return group;
    });
  }

  /** A handler that throws is skipped. A promise that it returns belongs to the caller. */
  #askJoinHandlers<T>(method: string, ask: (handler: JoinHandler) => T | undefined): T | undefined {
    return this.#joinHandlers.firstAnswer((handler) => {
      try {
        return ask(handler);
      } catch (error) {
        this.#plugin.log.error(`A join handler's ${method} failed: ${messageOf(error)}`, error);
        return undefined;
      }
    });
  }

  /** Throws if a chooser's answer is not a place in the arena's world. */
  #locate(player: MGPlayer, choice: number | Spot | undefined): Location | undefined {
    if (choice === undefined) return undefined;
    const { arena } = player.round;
    if (typeof choice === 'number') return spawnAt(arena, choice);
    return readLocationIn(arena.world, choice, `The spawn of ${player.name}`);
  }
}
