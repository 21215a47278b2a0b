import { idOf } from '@arenakit/base';
import type { Plugin } from '@arenakit/core';
import { requirementsOf } from './requirements.js';

/** For each plugin, those that load before it. */
type Graph = Map<Plugin, Plugin[]>;

/** The shortest way from one plugin to another, both included. */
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

const spell = (cycle: readonly Plugin[]): string => cycle.map(({ name }) => name).join(' → ');

export interface LoadOrder {
  /** As given, except that each comes after those that it depends on. */
  readonly plugins: readonly Plugin[];
  /** For each plugin that needs itself, the path by which it does. */
  readonly cycles: ReadonlyMap<Plugin, string>;
  /** The paths that a soft dependency would have closed. Each was left out of the order. */
  readonly softCycles: readonly string[];
}

export function loadOrder(given: readonly Plugin[]): LoadOrder {
  // Of two with one name, the first is the one that will load.
  const byId = new Map([...given].reverse().map((plugin) => [idOf(plugin.name), plugin]));
  const wanted = (plugin: Plugin, { hard }: { hard: boolean }): Plugin[] =>
    requirementsOf(plugin).flatMap((entry) => (entry.hard === hard && byId.get(entry.id)) || []);
  const graph: Graph = new Map(given.map((plugin) => [plugin, wanted(plugin, { hard: true })]));

  const cycles = new Map<Plugin, string>();
  for (const [plugin, needed] of graph) {
    const back = needed.map((other) => pathBetween(graph, other, plugin)).find(Boolean);
    if (back) cycles.set(plugin, spell([plugin, ...back]));
  }

  const softCycles: string[] = [];
  for (const [plugin, earlier] of graph) {
    for (const other of wanted(plugin, { hard: false })) {
      const back = pathBetween(graph, other, plugin);
      if (back) softCycles.push(spell([plugin, ...back]));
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
