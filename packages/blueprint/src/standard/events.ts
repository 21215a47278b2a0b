import { define, param, type Definition } from '@arenakit/actions';
import { fileParam, normalizeName } from '@arenakit/actions/internal';
import { Stage, type Feature, type Player } from '@arenakit/core';
import { KeyedEmitter } from './keyed-emitter.js';

type OfPlayer = 'player:joined' | 'player:left' | 'player:respawned' | 'player:eliminated';

const ofPlayer = (name: string, event: OfPlayer, description: string): Definition =>
  define.trigger(name, {
    entity: 'player',
    description,
    listen: (watch) => watch.on(event, ({ player, round }) => watch.fire(player.body, { round })),
  });

const ofRound = (
  name: string,
  event: 'round:preparing' | 'round:started',
  description: string,
): Definition =>
  define.trigger(name, {
    entity: 'round',
    description,
    listen: (watch) => watch.on(event, ({ round }) => watch.fire(round)),
  });

const ofServer = (name: 'connect' | 'disconnect', description: string): Definition =>
  define.trigger(name, {
    entity: 'player',
    description,
    outsideRounds: true,
    listen: (watch) => watch.on(`server:${name}`, ({ player }) => watch.fire(player)),
  });

const ofOutcome = (name: 'win' | 'lose', description: string): Definition =>
  define.trigger(name, {
    entity: 'player',
    description,
    listen: (watch) =>
      watch.on('round:ended', ({ round, winners }) => {
        const losers = round.players.filter((player) => !winners.includes(player));
        const players = name === 'win' || winners.length === 0 ? winners : losers;
        for (const player of players) watch.fire(player.body, { round });
      }),
  });

/** Delivers each `signal` to the rules of all files. */
const signals: Feature<KeyedEmitter<Player>> = {
  name: 'rule-signals',
  shared: true,
  install() {
    const emitter = new KeyedEmitter<Player>();
    return () => emitter;
  },
};

export const roundTriggers = (): Definition[] => [
  ofRound('countdown', 'round:preparing', 'The countdown begins.'),
  ofRound('round-start', 'round:started', 'Play begins.'),
  define.trigger('round-end', {
    entity: 'round',
    description: 'A round ends. Its players are still in it.',
    references: { winners: 'player[]' },
    listen: (watch) =>
      watch.on('round:ended', ({ round, winners }) =>
        watch.fire(round, { winners: winners.map(({ body }) => body) }),
      ),
  }),
  define.trigger('stage', {
    entity: 'round',
    description: 'A round enters a stage.',
    parameters: { stage: fileParam.name('stage') },
    listen: (watch, { stage }) =>
      watch.on(
        'stage:changed',
        ({ round, to }) => normalizeName(to) === normalizeName(stage) && watch.fire(round),
      ),
  }),
  define.trigger('every', {
    entity: 'round',
    standalone: 'server',
    description: 'Time passes. In a game, it counts from the start of play, for each round.',
    parameters: { seconds: param.duration() },
    listen({ mg, scope, inGame, fire }, { seconds }) {
      // Outside games the subject is the server, which the type of `fire` cannot express.
      if (!inGame) return scope.repeat(seconds, () => fire(mg as never));
      return mg.during(Stage.PLAYING, (round, play) => play.repeat(seconds, () => fire(round)));
    },
  }),
];

export const playerTriggers = (): Definition[] => [
  ofServer('connect', 'A player comes onto the server.'),
  ofServer('disconnect', 'A player has gone from the server.'),
  ofPlayer('join', 'player:joined', 'A player joins a round.'),
  ofPlayer('leave', 'player:left', 'A player has left a round, and has their own things back.'),
  ofPlayer('respawn', 'player:respawned', 'A player is back in play after losing a life.'),
  ofPlayer('eliminated', 'player:eliminated', 'A player is out for good.'),
  ofOutcome('win', 'A round ends, and this player is among its winners.'),
  ofOutcome('lose', 'A round that this player is in ends with other winners.'),
  define.trigger('border', {
    entity: 'player',
    description: "A player tries to cross the arena's bounds. A fall is the side bottom.",
    parameters: {
      side: param
        .list(param.choice(['bottom', 'top', 'north', 'east', 'south', 'west']))
        .optional(),
    },
    listen: (watch, { side: sides }) =>
      watch.on('player:border', ({ player, side }) => {
        if (sides?.includes(side) ?? true) watch.fire(player.body);
      }),
  }),
  define.trigger('scored', {
    entity: 'player',
    description: "A player's score changes.",
    values: ['points'],
    listen: (watch) =>
      watch.on(
        'score:changed',
        ({ player, points }) => player && watch.fire(player.body, { points }),
      ),
  }),
  define.trigger('signal', {
    entity: 'player',
    description: 'A rule of any file sends this signal about a player.',
    parameters: { name: param.text() },
    listen: ({ mg, fire }, { name }) => mg.use(signals).add([`#${normalizeName(name)}`], fire),
  }),
  define.action('signal', {
    entity: 'player',
    description: 'Fires the rules that wait for this signal.',
    parameters: { name: param.text() },
    anyTime: true,
    run: (player, { name }, { mg }) => mg.use(signals).emit([`#${normalizeName(name)}`], player),
  }),
];
