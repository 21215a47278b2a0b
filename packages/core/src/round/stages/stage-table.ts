import { check, didYouMean, show } from '@arenakit/base';
import * as z from 'zod/mini';
import type { ConfigReader } from '../../contracts/config-keys.js';
import { InvalidPluginError, NoSuchStageError } from '../../contracts/errors.js';
import { Stage } from '../../contracts/stage.js';
import type { OwnStage, StageExit } from '../../plugin-api/stage-definition.js';

export interface StageInfo extends OwnStage {
  readonly name: string;
  readonly next: string;
}

/** Returns the length of a stage in seconds, or undefined if it has no limit. */
export function durationOf(stage: StageInfo, config: ConfigReader): number | undefined {
  if (stage.name !== Stage.PREPARING && stage.name !== Stage.PLAYING) return stage.duration;
  const limit = config.get(stage.name === Stage.PLAYING ? 'playingTime' : 'preparationTime');
  return limit > 0 ? limit : undefined;
}

const NEXT_PHASE: Readonly<Record<Stage, Stage>> = {
  waiting: 'preparing',
  preparing: 'playing',
  playing: 'resetting',
  resetting: 'resetting',
};
const PHASES = Object.values(Stage);

function schemaFor(name: string): z.ZodMiniType<Partial<OwnStage>> {
  const next = z.optional(z.string());
  const until = z.optional(
    z.custom<StageExit['until']>((value) => typeof value === 'function', 'expected a function'),
  );
  const builtIn = PHASES.find((phase) => phase === name);
  if (!builtIn) {
    const duration = z.optional(z.int().check(z.gte(0)));
    return z.strictObject({ phase: z.enum(PHASES), duration, next, until });
  }
  const phase = z.optional(z.literal(builtIn));
  if (builtIn === Stage.RESETTING) return z.strictObject({ phase });
  if (builtIn === Stage.WAITING) return z.strictObject({ phase, next });
  return z.strictObject({ phase, next, until });
}

/** Holds one plugin's stages: the four built-in stages, and the plugin's own. */
export class StageTable {
  readonly #plugin: string;
  readonly #stages = new Map<string, StageInfo>();

  constructor(plugin: string, definitions: object = {}) {
    this.#plugin = plugin;
    for (const phase of PHASES)
      this.#stages.set(phase, { name: phase, phase, next: NEXT_PHASE[phase] });
    for (const [name, definition] of Object.entries(definitions)) {
      const fail = (fault: string): Error =>
        new InvalidPluginError(`Stage ${show(name)} of ${plugin}: ${fault}.`);
      const given = check(schemaFor(name), definition, fail);
      const phase = given.phase ?? this.get(name).phase;
      this.#stages.set(name, { ...given, name, phase, next: given.next ?? NEXT_PHASE[phase] });
    }
    for (const { next } of this.#stages.values()) this.get(next);
  }

  get(name: string): StageInfo {
    const stage = this.#stages.get(name);
    if (stage) return stage;
    const hint = didYouMean(String(name), this.#stages.keys());
    throw new NoSuchStageError(`Stage ${show(name)} does not exist in ${this.#plugin}.${hint}`);
  }
}
