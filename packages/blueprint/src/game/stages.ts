import { param, type Param, type Site } from '@arenakit/actions';
import { fileParam } from '@arenakit/actions/internal';
import { Stage } from '@arenakit/core';

export interface StagePlan {
  readonly phase: Stage | undefined;
  readonly duration: number | undefined;
  readonly next: string | undefined;
}

export type StagePlans = Readonly<Record<string, StagePlan>>;

const isBuiltIn = (name: string): boolean => Object.values<string>(Stage).includes(name);

function checkStages(plans: StagePlans, site: Site): void {
  for (const name of Object.values(Stage)) site.file.names.get('stage')?.set(name, undefined);
  for (const [name, { phase, duration, next }] of Object.entries(plans)) {
    const at = site.at(name);
    if (!isBuiltIn(name) && isBuiltIn(name.toLowerCase()))
      at.error('Write this stage in lower case.');
    if (next !== undefined) site.at(name, 'next').declaredName('stage', next);
    if (!Number.isInteger(duration ?? 0)) at.at('duration').error('A stage lasts whole seconds.');
    if (name === Stage.RESETTING) at.error('This stage cannot be changed.');
    else if (isBuiltIn(name) && (phase ?? duration) !== undefined) {
      at.error('A built-in stage takes only "next". Its time is under "config".');
    }
  }
}

export function stages(): Param<StagePlans> {
  const stage = param.section({
    phase: param.choice(Object.values(Stage)).optional().describe('The default is playing.'),
    duration: param.duration().optional().describe('Without one there is no limit.'),
    next: param.text().optional().describe('The stage that follows. resetting ends the round.'),
  });
  return fileParam.table(stage, { names: 'stage' }).refine(checkStages);
}

/** Converts the stages of a blueprint to the `stages` option of `definePlugin`. */
export function stagesOf(plans: StagePlans, spell: (name: string) => string): object {
  const entries = Object.entries(plans).map(([name, { phase = Stage.PLAYING, duration, next }]) => {
    const exit = { next: next && spell(next) };
    return [name, isBuiltIn(name) ? exit : { ...exit, phase, duration }] as const;
  });
  return Object.fromEntries(entries);
}
