import {
  define,
  param,
  type Definition,
  type EntityData,
  type Site,
  type Situation,
} from '@arenakit/actions';
import { fileParam, normalizeName } from '@arenakit/actions/internal';
import { show } from '@arenakit/base';
import { Stage, type MGPlayer, type Minigame, type Round } from '@arenakit/core';
import { volumeOf } from '@arenakit/core/internal';
import { queue } from '@arenakit/match';
import { formatTime } from '@arenakit/ui';
import { blockState } from './blocks.js';
import { matchPartsOf } from './match-parts.js';
import { boundsOf, region, type Box, type Region } from './regions.js';

const MOST_BLOCKS = 32_768;

const gameNamed = (name: string, { engine }: Situation): Minigame | undefined =>
  [...engine.plugins.loaded].find((mg) => normalizeName(mg.name) === normalizeName(name));

export const gameOf = (round: Round, situation: Situation): Minigame =>
  round.plugin === situation.mg.name
    ? situation.mg
    : (gameNamed(round.plugin, situation) ?? situation.mg);

/** Defines an action that applies only to a player who is in a round. */
function inRound(
  name: string,
  description: string,
  run: (member: MGPlayer, game: Minigame) => void,
): Definition {
  return define.action(name, {
    entity: 'player',
    description,
    run(player, _, situation) {
      const member = situation.memberOf(player);
      if (member) run(member, gameOf(member.round, situation));
    },
  });
}

function eliminate(player: MGPlayer, game: Minigame): void {
  const { round } = player;
  const { lives } = matchPartsOf(game);
  if (round.phase !== Stage.PLAYING) return;
  if (lives) lives.set(player, 0);
  else if (!player.spectating) {
    player.setSpectating(true);
    round.emit('player:eliminated', { round, player });
  }
  if (player.inRound) player.spawnIn();
}

function checkSize(data: EntityData, site: Site): void {
  const box = typeof data === 'string' ? site.file.names.get('region')?.get(data) : data;
  const blocks = box ? volumeOf(boundsOf(box as Box)) : 0;
  if (blocks > MOST_BLOCKS)
    site.error(`This is ${blocks} blocks, and the limit is ${MOST_BLOCKS}.`);
}

function setBlocks({ world: named, bounds }: Region, block: string, situation: Situation): void {
  const { round, inGame } = situation;
  // A change to an arena that is idle or is being restored would never be rolled back.
  const idle =
    round?.stage === Stage.RESETTING || (round?.phase === Stage.WAITING && !round.players[0]);
  if (inGame && (!round || idle)) return;
  const world = round && inGame ? round.world : situation.mg.world(named ?? situation.world);
  world.fill(bounds.min, bounds.max, block);
}

export const roundActions = (): Definition[] => [
  inRound('spawn', "Sends them to a spawn, their team's if they have one.", (member, game) => {
    const { teams } = matchPartsOf(game);
    return teams ? teams.spawn(member) : member.spawnIn();
  }),
  inRound('eliminate', 'Puts them out of the game, to spectate.', eliminate),
  inRound('lose-life', 'Costs them a life, as a death does.', (member, game) => {
    const { lives } = matchPartsOf(game);
    return lives ? lives.lose(member) : eliminate(member, game);
  }),
  define.action('kit', {
    entity: 'player',
    description: "Replaces all that they carry with one of the game's kits.",
    parameters: { kit: fileParam.name('kit').optional().describe('The default is their own.') },
    run(player, { kit }, situation) {
      const member = situation.memberOf(player);
      if (member) matchPartsOf(gameOf(member.round, situation)).kits?.equip(member, kit);
    },
  }),
  define.action('join', {
    entity: 'player',
    description: 'Puts them into a game, with their party. Without an arena, they queue.',
    parameters: { game: param.text(), arena: param.text().optional() },
    run(player, { game, arena }, situation) {
      const mg = gameNamed(game, situation);
      if (!mg) throw new Error(`No game ${show(game)} is loaded.`);
      return mg.use(queue).join(player, arena);
    },
  }),
  define.action('set-blocks', {
    entity: 'any',
    description: 'Fills a region. In a game, that is rolled back.',
    parameters: { region: region().refine(checkSize), block: blockState() },
    run: (_, values, situation) => setBlocks(values.region, values.block, situation),
  }),
  define.action('set-stage', {
    entity: 'round',
    description: 'Moves it to a stage.',
    parameters: { stage: fileParam.name('stage') },
    run: (round, { stage }) => round.setStage(stage),
  }),
  define.action('end-round', {
    entity: 'round',
    description: 'Ends it. Without winners, that is a draw.',
    parameters: {
      winners: param
        .entities('player')
        .optional()
        .describe('A reference, such as self, team or red.'),
    },
    run(round, { winners = [] }) {
      round.end({ winners: round.players.filter(({ body }) => winners.includes(body)) });
    },
  }),
  define.value('time-left', {
    entity: 'round',
    description: 'Of this stage, as 2:05.',
    get: (round) => formatTime(round.remainingTime ?? 0),
  }),
  define.value('lives', {
    entity: 'player',
    description: 'The one that they are using included.',
    get(player, situation) {
      const member = situation.memberOf(player);
      const left = member && matchPartsOf(gameOf(member.round, situation)).lives?.of(member);
      return left === Infinity ? '∞' : left;
    },
  }),
];
