import { createLogger, type Cancel } from '@arenakit/base';
import type { Host } from '../contracts/host/host.js';
import type { Player } from '../contracts/host/player.js';
import type { Storage } from '../contracts/storage.js';
import type { BackgroundTasks } from '../kernel/background-tasks.js';
import type { CapabilityChecker } from '../kernel/capabilities.js';
import type { Channel } from '../kernel/channel.js';
import type { OpenCollections } from '../kernel/open-collections.js';
import type { Visibility } from '../kernel/visibility.js';
import type { FeatureContext } from '../plugin-api/feature.js';
import type { PluginControl } from '../plugin-api/plugin-control.js';
import type { Scope, ScopeOwner } from '../plugin-api/scope.js';
import type { PlayerRegistry } from '../round/members/player-registry.js';
import type { Connections } from './connections.js';
import type { EngineExtensions } from './engine-extensions.js';

/** The parts of the engine that features can reach. */
export interface FeatureServer extends ScopeOwner {
  readonly host: Host;
  readonly seed: number | string;
  readonly storage: Storage;
  readonly sharedStorage: Storage;
  readonly tasks: BackgroundTasks;
  readonly visibility: Visibility;
  readonly plugins: PluginControl;
  readonly channel: Channel;
  readonly capabilities: CapabilityChecker;
  readonly collections: OpenCollections;
  readonly players: PlayerRegistry;
  readonly connections: Connections;
  readonly extensions: EngineExtensions;
}

interface FeatureDetails {
  readonly name: string;
  /** False for a feature that stays until the engine stops. */
  readonly removable: boolean;
  /** Returns whether the feature's `install` has thrown. */
  readonly hasFailed: () => boolean;
}

/** Builds the context of one feature. Everything that the feature sets up ends with `scope`. */
export function createFeatureContext(
  server: FeatureServer,
  scope: Scope,
  { name, removable, hasFailed }: FeatureDetails,
): FeatureContext {
  const { host, log, scheduler, collections, players, connections } = server;

  /** Also runs the clean-up when the feature is removed, so that no connection keeps it alive. */
  function onDisconnectOrRemoval(player: Player, cleanup: () => unknown): Cancel {
    const registration = scope.child();
    const close = (): void => registration.close();
    registration.onClose(cleanup);
    registration.onClose(connections.onEnd(player, close));
    return close;
  }

  return {
    host,
    log,
    scheduler,
    seed: server.seed,
    storage: server.storage,
    sharedStorage: server.sharedStorage,
    tasks: server.tasks,
    visibility: server.visibility,
    plugins: server.plugins,
    everyGame: scope,
    extensions: server.extensions.pointsFor(
      scope,
      createLogger(name, (entry) => host.log(entry)),
    ),
    collection(format) {
      const collection = collections.open(format);
      scope.onClose(() => {
        if (removable || hasFailed()) collections.close(format.collection);
      });
      return collection;
    },
    memberOf: (player) => players.members.get(player.id)?.api,
    mayUseHeldItem: (player, deed) => server.extensions.interceptors.mayUseSlot(player, deed),
    isJoining: (player) => players.seats.has(player.id),
    onDisconnect: removable
      ? onDisconnectOrRemoval
      : (player, cleanup) => connections.onEnd(player, cleanup),
    onClose: (cleanup) => scope.onClose(cleanup),
    atEndOfTick: (run) => scheduler.atEndOfTick(run),
    supports: (capability, what) => server.capabilities.supports(capability, what, log),
  };
}
