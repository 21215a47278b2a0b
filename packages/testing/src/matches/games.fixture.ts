import { Stage, type Minigame, type Plugin, type Random } from 'arenakit';
import ctf from 'arenakit/ctf';
import koth from 'arenakit/koth';
import { queue, rewards, tournaments, victory } from 'arenakit/match';
import oitc from 'arenakit/oitc';
import spleef from 'arenakit/spleef';

/** Each outcome has a prize of its own, so that the prizes can be counted. */
export const PRIZES = { win: 'gold_ingot', draw: 'iron_ingot', loss: 'coal' };

const EXAMPLES = [ctf, ctf, spleef, oitc, koth];

/** Chooses an example game, and the settings that an owner could give it. All times are short. */
export function chooseSetting(random: Random) {
  const example: Plugin = random.pick(EXAMPLES);
  // Spleef is written without the features for victory, kits and lives.
  const usesMatch = example !== spleef;
  return {
    example,
    usesMatch,
    hasTeams: example === ctf,
    podium: usesMatch && random.chance(0.7),
    copies: random.int(0, 2),
    config: {
      preparationTime: 1,
      playingTime: 6,
      minPlayingTime: 1,
      maxPlayers: random.pick([2, 4, 6]),
      rejoinTime: random.pick([0, 2, 2]),
      allowJoinInProgress: random.chance(0.6),
      damageBeforePlay: random.chance(0.5),
      teamChat: random.chance(0.7),
    },
  };
}

export type Setting = ReturnType<typeof chooseSetting>;

/** A second map gives the players something to vote for. */
function defineSecondMap(mg: Minigame): void {
  const at = (x: number, y: number, z = 0) => ({ world: 'world', x: 500 + x, y, z });
  const arena = mg.defineArena('second', at(-4, 65), at(-6, 60, -3), at(6, 70, 3));
  for (const x of [4, -2, 2]) arena.addSpawn(at(x, 65));
  mg.world('world').fill(at(-6, 64, -3), at(6, 64, 3), 'stone');
}

/** Returns the example with a second map, copies, tournaments, prizes and perhaps a podium. */
export function gameFor({ example, podium, copies, config }: Setting): Plugin {
  const shortened = Object.entries(example.stages ?? {}).map(([name, stage]) => [
    name,
    'duration' in stage ? { ...stage, duration: 1 } : stage,
  ]);
  return {
    ...example,
    config: { ...example.config, ...config },
    stages: { ...Object.fromEntries(shortened), podium: { phase: Stage.RESETTING, duration: 2 } },
    async setup(mg) {
      await example.setup(mg);
      defineSecondMap(mg);
      mg.use(queue).setCopies(copies);
      mg.use(tournaments);
      mg.use(rewards).define({ win: [PRIZES.win], draw: [PRIZES.draw], loss: [PRIZES.loss] });
      if (podium) mg.use(victory).setPodium('podium');
    },
  };
}
