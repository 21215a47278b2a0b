import type { Site } from '@arenakit/actions';
import { isGroup, normalizeName, type FilterData } from '@arenakit/actions/internal';
import type { SkillPlan, TreePlan } from './format.js';

/** The highest level that can be reached so far, by skill. */
type Reached = ReadonlyMap<string, number>;

/** Returns the skills of this tree whose reachable level is too low for the filter to pass. */
function blockers(filter: FilterData, tree: string, reached: Reached): string[] {
  if (isGroup(filter)) {
    const inner = (filter.all ?? filter.any ?? []).map((one) => blockers(one, tree, reached));
    return filter.any && inner.some((names) => names.length === 0) ? [] : inner.flat();
  }
  const key = Object.keys(filter).find((name) =>
    ['has-skill', `${tree}:has-skill`].map(normalizeName).includes(normalizeName(name)),
  );
  const { skill, level = 0 } = ((key && !filter.for && filter[key]) || {}) as {
    skill?: string;
    level?: number;
  };
  return skill !== undefined && (reached.get(skill) ?? Infinity) < level ? [skill] : [];
}

function blockersOfNext(id: string, plan: SkillPlan, tree: string, reached: Reached): string[] {
  const next = (reached.get(id) ?? 0) + 1;
  if (next > plan['max-level']) return [];
  const all = [...(plan.requires ?? []), ...(plan.levels[next]?.requires ?? [])];
  return blockers({ all }, tree, reached);
}

/**
 * Reports requirements that can never be met. It first raises every skill as far as the other
 * skills allow. Skills that then block each other form a cycle.
 */
export function checkCycles({ name, skills }: TreePlan, site: Site): void {
  const reached = new Map(Object.keys(skills).map((id) => [id, 0]));
  const blockedBy = (id: string): string[] =>
    skills[id] ? blockersOfNext(id, skills[id], name, reached) : [];
  const waiting = new Map<string, Set<string>>();
  const queue = Object.keys(skills);
  for (const id of queue) {
    const before = reached.get(id) ?? 0;
    const highest = skills[id]?.['max-level'] ?? 0;
    let level = before;
    while (level < highest && blockedBy(id).length === 0) reached.set(id, ++level);
    for (const other of blockedBy(id))
      waiting.set(other, (waiting.get(other) ?? new Set()).add(id));
    if (level > before) queue.push(...(waiting.get(id) ?? []));
  }

  const seen = new Set<string>();
  for (const start of reached.keys()) {
    const path: string[] = [];
    let id: string | undefined = start;
    for (; id !== undefined && !seen.has(id); [id] = blockedBy(id)) {
      seen.add(id);
      path.push(id);
    }
    const last = path.at(-1);
    if (id !== undefined && path.includes(id)) {
      const cycle = [...path.slice(path.indexOf(id)), id].join(' → ');
      site
        .at('skills', id, 'requires')
        .error(`These skills require each other: ${cycle}. Remove one of the requirements.`);
    }
    const dependent = id === undefined ? path.at(-2) : last;
    const dependency = id ?? last;
    if (dependent === undefined || dependency === undefined || blockedBy(dependency).length > 0)
      continue;
    site
      .at('skills', dependent, 'requires')
      .error(`This needs more of ${dependency} than its max-level, ${reached.get(dependency)}.`);
  }
}
