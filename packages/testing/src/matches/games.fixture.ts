import { Stage, type Minigame, type Plugin, type Random } from 'arenakit';
import bedwars from 'arenakit/bedwars';
import ctf from 'arenakit/ctf';
import koth from 'arenakit/koth';
import { queue, rewards, tournaments, victory } from 'arenakit/match';
import oitc from 'arenakit/oitc';
import spleef from 'arenakit/spleef';
import ttt from 'arenakit/ttt';
import waves from 'arenakit/waves';

/** Each outcome has a prize of its own, so that the prizes can be counted. */
export const PRIZES = { win: 'gold_ingot', draw: 'iron_ingot', loss: 'coal' };

const EXAMPLES = [ctf, ctf, spleef, oitc, koth];
/** These have larger maps and more entities, so only long runs play them. */
const LARGE_EXAMPLES = [bedwars, ttt, waves];

/** Chooses an example game, and the settings that an owner could give it. All times are short. */
export function chooseSetting(random: Random, { large }: { large: boolean }) {
  const example: Plugin = random.pick(large ? LARGE_EXAMPLES : EXAMPLES);
  // Spleef and TTT are written without the features for kits and lives.
  const usesMatch = example !== spleef && example !== ttt;
  return {
    example,
    usesMatch,
    // A podium follows a verdict, and these two games end a play without one.
    podium: example !== spleef && example !== waves && random.chance(0.7),
    copies: random.int(0, 2),
    config: {
      minPlayers: 2,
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
  const point = (x: number, y: number, z = 0) => ({ x: 500 + x, y, z });
  const at = (x: number, y: number, z = 0) => ({ world: 'world', ...point(x, y, z) });
  const arena = mg.defineArena('second', at(-4, 65), at(-6, 60, -3), at(6, 70, 3));
  for (const x of [4, -2, 2]) arena.addSpawn(at(x, 65));
  // BedWars needs these places. The map has no beds, so each player has one life.
  const base = { generator: point(0, 65), items: point(0, 65, 2), upgrades: point(0, 65, -2) };
  const bed = [point(5, 65, 2), point(6, 65, 2)];
  const bases = Object.fromEntries(
    ['red', 'blue', 'green', 'yellow'].map((team) => [team, { ...base, bed }]),
  );
  arena.setData('layout', { bases, diamonds: [], emeralds: [] });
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
