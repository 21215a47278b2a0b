import { matchName } from '@arenakit/actions/internal';
import { arg, commands, type Argument } from '@arenakit/commands';
import type { Minigame } from '@arenakit/core';
import { HIGHEST_LEVEL } from './format.js';
import type { SkillTree } from './tree.js';

const oneOf = (ids: readonly string[]): Argument<string> =>
  arg.custom({
    parse: (text, { refuse }) =>
      matchName(text, ids) ?? refuse('arenakit.skills.unknown', { text }),
    suggest: () => ids,
  });

/**
 * Replaces the usual game commands. The command alone opens the menu, and its subcommands let
 * admins change a player's progress.
 */
export function addCommands(mg: Minigame, tree: SkillTree): void {
  const api = mg.use(commands);
  api.remove();
  api.addTopLevel(api.name, { playerOnly: true, run: ({ player }) => tree.openMenu(player) });
  api.add('grant', {
    permission: 'grant',
    args: {
      player: arg.player(),
      skill: oneOf([...tree.skills.keys()]),
      level: arg.integer({ min: 0, max: HIGHEST_LEVEL }),
    },
    run({ args: { player, skill, level }, reply }) {
      tree.grant(player, skill, level);
      reply('arenakit.skills.set', {
        name: player.name,
        what: skill,
        amount: tree.level(player, skill),
      });
    },
  });
  api.add('experience', {
    permission: 'experience',
    args: { player: arg.player(), pool: oneOf([...tree.pools.keys()]), amount: arg.integer() },
    run({ args: { player, pool, amount }, reply }) {
      tree.addExperience(player, pool, amount);
      reply('arenakit.skills.set', {
        name: player.name,
        what: pool,
        amount: tree.experience(player, pool),
      });
    },
  });
}
