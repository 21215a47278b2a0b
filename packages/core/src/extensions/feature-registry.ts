import { assertFunction, InvalidArgumentError, show } from '@arenakit/base';
import type { Feature } from '../plugin-api/feature.js';
import type { Minigame } from '../plugin-api/minigame.js';
import { Scope } from '../plugin-api/scope.js';
import { createFeatureContext, type FeatureServer } from './feature-context.js';

/** A feature whose `install` has run. */
export interface InstalledFeature {
  readonly attach: (mg: Minigame) => unknown;
  /** Everything that the feature set up on the engine ends with this scope. */
  readonly scope: Scope;
  /** The plugins that use it. */
  readonly users: Set<Minigame>;
}

export function assertFeature(feature: Feature): void {
  if (typeof feature?.install === 'function') return;
  throw new InvalidArgumentError(`${show(feature)} is not a feature.`);
}

/**
 * Installs and removes the features of one engine. There are three kinds:
 * - The engine's features, from `createEngine({ features })`, stay until the engine stops.
 * - Shared features stay too, and are found by name. An engine's feature can replace one.
 * - Any other feature is found by its identity, so two features with one name do not collide. It is
 *   removed when its last plugin is unloaded.
 */
export class FeatureRegistry {
  readonly #server: FeatureServer;
  readonly #permanent = new Map<string, InstalledFeature>();
  /** The names of the engine's features that are not shared. */
  readonly #customNames = new Set<string>();
  readonly #removable = new Map<Feature, InstalledFeature>();

  constructor(server: FeatureServer) {
    this.#server = server;
  }

  installOnEngine(feature: Feature): void {
    if (!feature.shared) this.#customNames.add(feature.name);
    this.#installPermanently(feature);
  }

  /** Returns whether this feature stands for the one with its name that stays until the engine stops. */
  isPermanent(feature: Feature): boolean {
    return feature.shared === true || this.#customNames.has(feature.name);
  }

  /** Installs the feature if necessary, and notes that the plugin uses it. */
  acquire(feature: Feature, mg: Minigame): InstalledFeature {
    if (this.isPermanent(feature)) return this.#installPermanently(feature);
    const installed = this.#removable.get(feature) ?? this.#install(feature, { removable: true });
    this.#removable.set(feature, installed);
    installed.users.add(mg);
    return installed;
  }

  /** Removes the features that no other plugin uses, newest first. */
  release(mg: Minigame): void {
    for (const [feature, { users, scope }] of [...this.#removable].reverse()) {
      if (!users.delete(mg) || users.size > 0) continue;
      this.#removable.delete(feature);
      scope.close();
    }
  }

  close(): void {
    for (const { scope } of [...this.#permanent.values()].reverse()) scope.close();
  }

  #installPermanently(feature: Feature): InstalledFeature {
    const installed =
      this.#permanent.get(feature.name) ?? this.#install(feature, { removable: false });
    this.#permanent.set(feature.name, installed);
    return installed;
  }

  #install(feature: Feature, { removable }: { removable: boolean }): InstalledFeature {
    const { name } = feature;
    const scope = new Scope(this.#server, this.#server.channel);
    let failed = false;
    try {
      const attach = feature.install(
        createFeatureContext(this.#server, scope, { name, removable, hasFailed: () => failed }),
      );
      assertFunction(attach, `The result of installing the feature ${show(name)}`);
      return { attach, scope, users: new Set() };
    } catch (error) {
      failed = true;
      scope.close();
      throw error;
    }
  }
}
