import type { ConfigLayers } from '../config/config-layers.js';
import type { Arena } from '../contracts/arena.js';
import type { ConfigReader } from '../contracts/config-keys.js';
import type { HostPlayer } from '../contracts/host/player.js';
import type { Location } from '../contracts/world/position.js';
import type { Channel } from '../kernel/channel.js';
import type { AfterEvent, BeforeEvent, Details } from '../plugin-api/events.js';
import type { SpawnReason } from '../plugin-api/extension-points.js';
import type { Locale } from '../plugin-api/locale.js';
import type { MGPlayer } from '../plugin-api/mg-player.js';
import type { Minigame } from '../plugin-api/minigame.js';
import type { Plugin } from '../plugin-api/plugin.js';
import type { Round } from '../plugin-api/round.js';
import type { ScopeOwner } from '../plugin-api/scope.js';
import type { StageTable } from './stages/stage-table.js';

/** A plugin, as the parts of its rounds see it. */
export interface RoundPlugin extends ScopeOwner {
  readonly id: string;
  readonly name: string;
  readonly api: Minigame;
  readonly definition: Plugin;
  readonly channel: Channel;
  readonly config: ConfigLayers;
  readonly locale: Locale;
  readonly stages: StageTable;
  readonly extensions: {
    /** Returns the spawn that a feature picks for this player, if one does. */
    chooseSpawn(player: MGPlayer, reason: SpawnReason): Location | undefined;
  };
}

/**
 * The basics of a round, which all of its parts may use. Each part extends this with the few other
 * things that it needs. `RoundRuntime` provides them all, so the parts do not import each other in
 * a circle, and a round needs no extra objects to hold them.
 */
export interface RoundContext {
  readonly api: Round;
  readonly plugin: RoundPlugin;
  readonly arena: Arena;
  /** Names the round in an error message. */
  readonly title: string;
  readonly config: ConfigReader;
  readonly channel: Channel;
  /** Emits an event about something that has happened. */
  emit<N extends AfterEvent>(name: N, details: Details<N>): void;
  /**
   * Emits an event about something that is about to happen, and returns false if it was cancelled.
   * Listeners receive the `details` object itself, so the caller sees the fields that they changed.
   */
  ask<N extends BeforeEvent>(
    name: N,
    details: Details<N>,
    options?: { cancellable: boolean },
  ): boolean;
}

/** Tells the features' interceptors about changes that a round makes to its players. */
export interface PlayerNotifier {
  moving(player: HostPlayer): void;
  departing(player: HostPlayer): void;
  reportHeldItemSoon(player: HostPlayer): void;
}
