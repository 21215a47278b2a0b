import { type Feature, type Minigame, type Player } from '@arenakit/core';
import { isBeforePlay, parties } from '@arenakit/matchmaking';
import { item, messagesOf, nameColors } from '@arenakit/ui';
import { commandOffers } from '../play/command-offers.js';
import { onlyOnce } from '../play/options.js';
import { openPicker } from '../play/picker.js';
import { assignTeams, limitSeats, requireOpponents } from './round-rules.js';
import { DYES } from './dyes.js';
import { definedTeams } from './defined-teams.js';
import { Teams } from './game-teams.js';
import { readTeams, type TeamOptions } from './team.js';

/** The API that `mg.use(teams)` returns. */
export interface TeamsFeature {
  /** Defines the game's teams. There must be at least two. A plugin can call this only once. */
  define<Id extends string>(teams: Readonly<Record<Id, TeamOptions>>): Teams<Id>;
}

function offerCommand(mg: Minigame, gameTeams: Teams): void {
  const t = messagesOf(mg);

  function choose(player: Player, id: string): void {
    const member = mg.getMGPlayer(player);
    if (member && !isBeforePlay(member.round)) return mg.locale.send(player, 'arenakit.team.late');
    player.sendMessage(t('arenakit.team.wished', { team: gameTeams.get(id).name })(player.locale));
    gameTeams.prefer(player, id);
  }

  mg.use(commandOffers).offer({
    name: 'team',
    playerOnly: true,
    choices: gameTeams.all.map(({ id }) => id),
    run({ player, choice }) {
      if (!player) return;
      if (choice !== undefined) return choose(player, choice);
      openPicker(mg, player, {
        title: t('arenakit.team.title'),
        icons: gameTeams.all.map(({ id, color, name }) => [
          id,
          item(`${DYES[color]}_wool`).name(name),
        ]),
        chosen: gameTeams.preferenceOf(player)?.id,
        choose: (id) => choose(player, id),
      });
    },
  });
}

/**
 * Adds teams with colours, spawns and size limits. The players are divided evenly when play begins.
 *
 * @example
 * ```ts
 * import { teams } from 'arenakit/match';
 *
 * const gameTeams = mg.use(teams).define({ red: { color: 'red' }, blue: { color: 'blue' } });
 * mg.on('round:started', ({ round }) => {
 *   mg.log.info(`Red has ${gameTeams.members(round, 'red').length} players.`);
 * });
 * ```
 */
export const teams: Feature<TeamsFeature> = {
  name: 'teams',
  shared: true,
  install: () => (mg) => {
    const markDefined = onlyOnce(mg, 'its teams');
    return {
      define(definitions) {
        const all = readTeams(mg, definitions);
        markDefined();
        const gameTeams = new Teams(mg, all, (player) => retryStart(player));
        const retryStart = requireOpponents(mg, gameTeams);
        mg.use(parties).onChange((players) => players.forEach(retryStart));
        limitSeats(mg, gameTeams);
        assignTeams(mg, gameTeams);
        offerCommand(mg, gameTeams);
        for (const team of gameTeams.all) mg.use(definedTeams).register(team);

        mg.extensions.spawning.register((player, reason) =>
          reason === 'new-life' ? gameTeams.takeSpawn(player) : undefined,
        );
        mg.use(nameColors).register((player) => gameTeams.of(player)?.color);
        return gameTeams;
      },
    };
  },
};
