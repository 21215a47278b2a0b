import type { Feature } from '../plugin-api/feature.js';
import type { Minigame } from '../plugin-api/minigame.js';
import { assertFeature, type FeatureRegistry } from './feature-registry.js';

interface FeatureUser {
  readonly api: Minigame;
  assertLoaded(): void;
}

/** The features that one plugin uses, with the API that each has given it. */
export class PluginFeatures {
  readonly #plugin: FeatureUser;
  readonly #registry: FeatureRegistry;
  // Two maps by name, so that a plugin's own feature may have the same name as one of the SDK's.
  readonly #permanent = new Map<string, unknown>();
  readonly #own = new Map<string, unknown>();

  constructor(plugin: FeatureUser, registry: FeatureRegistry) {
    this.#plugin = plugin;
    this.#registry = registry;
  }

  use(feature: Feature): unknown {
    this.#plugin.assertLoaded();
    assertFeature(feature);
    const apis = this.#registry.isPermanent(feature) ? this.#permanent : this.#own;
    if (!apis.has(feature.name)) {
      const { api: mg } = this.#plugin;
      const { attach } = this.#registry.acquire(feature, mg);
      apis.set(feature.name, attach(mg));
    }
    return apis.get(feature.name);
  }

  /** Returns the API of the feature with this name, if the plugin uses one. */
  find(name: string): unknown {
    return this.#permanent.get(name) ?? this.#own.get(name);
  }

  release(): void {
    this.#registry.release(this.#plugin.api);
  }
}
