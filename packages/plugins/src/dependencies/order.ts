import { idOf } from '@arenakit/base';
import type { Plugin } from '@arenakit/core';
import { requirementsOf } from './requirements.js';

/** Maps each plugin to the plugins that must load before it. */
type Graph = Map<Plugin, Plugin[]>;

/** Returns the shortest path from one plugin to another, including both ends. */
function pathBetween(graph: Graph, from: Plugin, to: Plugin): Plugin[] | undefined {
  const paths = new Map([[from, [from]]]);
  for (const [plugin, path] of paths) {
    if (plugin === to) return path;
    for (const next of graph.get(plugin) ?? []) {
      if (!paths.has(next)) paths.set(next, [...path, next]);
    }
  }
  return undefined;
}

const formatCycle = (cycle: readonly Plugin[]): string => cycle.map(({ name }) => name).join(' → ');

export interface LoadOrder {
  /**
   * The plugins in the given order, except that each comes after the plugins that it depends on.
   */
  readonly plugins: readonly Plugin[];
  /** For each plugin that depends on itself, the path of that cycle. */
  readonly cycles: ReadonlyMap<Plugin, string>;
  /**
   * The cycles that a soft dependency would have completed. The order ignores these dependencies.
   */
  readonly softCycles: readonly string[];
}

export function loadOrder(given: readonly Plugin[]): LoadOrder {
  // If two plugins have the same name, only the first will load. So it is the one in this map.
  const byId = new Map([...given].reverse().map((plugin) => [idOf(plugin.name), plugin]));
  const wanted = (plugin: Plugin, { hard }: { hard: boolean }): Plugin[] =>
    requirementsOf(plugin).flatMap((entry) => (entry.hard === hard && byId.get(entry.id)) || []);
  const graph: Graph = new Map(given.map((plugin) => [plugin, wanted(plugin, { hard: true })]));

  const cycles = new Map<Plugin, string>();
  for (const [plugin, needed] of graph) {
    const back = needed.map((other) => pathBetween(graph, other, plugin)).find(Boolean);
    if (back) cycles.set(plugin, formatCycle([plugin, ...back]));
  }

  const softCycles: string[] = [];
  for (const [plugin, earlier] of graph) {
    for (const other of wanted(plugin, { hard: false })) {
      const back = pathBetween(graph, other, plugin);
      if (back) softCycles.push(formatCycle([plugin, ...back]));
      else earlier.push(other);
    }
  }

  const seen = new Set<Plugin>();
  const place = (plugin: Plugin): Plugin[] => {
    if (seen.has(plugin)) return [];
    seen.add(plugin);
    return [...(graph.get(plugin) ?? []).flatMap(place), plugin];
  };
  return { plugins: given.flatMap(place), cycles, softCycles };
}
