import {
  define,
  param,
  type EntityData,
  type Definition,
  type Site,
  type Situation,
} from '@arenakit/actions';
import { fileParam, folded } from '@arenakit/actions/internal';
import { show } from '@arenakit/base';
import { Stage, type Feature, type MGPlayer, type Minigame, type Round } from '@arenakit/core';
import { volumeOf } from '@arenakit/core/internal';
import { queue, type Kits, type Lives, type Teams } from '@arenakit/match';
import { formatTime } from '@arenakit/ui';
import { blockState } from './blocks.js';
import { boundsOf, region, type Box, type Region } from './regions.js';

const MOST_BLOCKS = 32_768;

/** What a blueprint has set up, for its actions. Another game has none of it. */
export const parts: Feature<{ teams?: Teams; kits?: Kits; lives?: Lives }> = {
  name: 'blueprint-parts',
  shared: true,
  install: () => () => ({}),
};

const gameNamed = (name: string, { engine }: Situation): Minigame | undefined =>
  [...engine.plugins.loaded].find((mg) => folded(mg.name) === folded(name));

export const gameOf = (round: Round, now: Situation): Minigame =>
  round.plugin === now.mg.name ? now.mg : (gameNamed(round.plugin, now) ?? now.mg);

/** An action on someone who is in a round. */
function inRound(
  name: string,
  description: string,
  run: (member: MGPlayer, game: Minigame) => void,
): Definition {
  return define.action(name, {
    entity: 'player',
    description,
    run(player, _, now) {
      const member = now.memberOf(player);
      if (member) run(member, gameOf(member.round, now));
    },
  });
}

function eliminate(player: MGPlayer, game: Minigame): void {
  const { round } = player;
  const { lives } = game.use(parts);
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

function setBlocks({ world: named, bounds }: Region, block: string, now: Situation): void {
  const { round, inGame } = now;
  // A change to an arena that is idle, or on its way back, would stay for good.
  const idle =
    round?.stage === Stage.RESETTING || (round?.phase === Stage.WAITING && !round.players[0]);
  if (inGame && (!round || idle)) return;
  const world = round && inGame ? round.world : now.mg.world(named ?? now.world);
  world.fill(bounds.min, bounds.max, block);
}

export const roundActions = (): Definition[] => [
  inRound('spawn', "Sends them to a spawn, their team's if they have one.", (member, game) => {
    const { teams } = game.use(parts);
    return teams ? teams.spawn(member) : member.spawnIn();
  }),
  inRound('eliminate', 'Puts them out of the game, to spectate.', eliminate),
  inRound('lose-life', 'Costs them a life, as a death does.', (member, game) => {
    const { lives } = game.use(parts);
    return lives ? lives.lose(member) : eliminate(member, game);
  }),
  define.action('kit', {
    entity: 'player',
    description: "Replaces all that they carry with one of the game's kits.",
    parameters: { kit: fileParam.name('kit').optional().describe('The default is their own.') },
    run(player, { kit }, now) {
      const member = now.memberOf(player);
      if (member) gameOf(member.round, now).use(parts).kits?.equip(member, kit);
    },
  }),
  define.action('join', {
    entity: 'player',
    description: 'Puts them into a game, with their party. Without an arena, they queue.',
    parameters: { game: param.text(), arena: param.text().optional() },
    run(player, { game, arena }, now) {
      const mg = gameNamed(game, now);
      if (!mg) throw new Error(`No game ${show(game)} is loaded.`);
      return mg.use(queue).join(player, arena);
    },
  }),
  define.action('set-blocks', {
    entity: 'any',
    description: 'Fills a region. In a game, that is rolled back.',
    parameters: { region: region().refine(checkSize), block: blockState() },
    run: (_, values, now) => setBlocks(values.region, values.block, now),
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
    get(player, now) {
      const member = now.memberOf(player);
      const left = member && gameOf(member.round, now).use(parts).lives?.of(member);
      return left === Infinity ? '∞' : left;
    },
  }),
];
