import { entities } from 'arenakit/entities';
import { open } from '../../core/src/game.fixture.js';

export { at, itemsOf, MAX, MIN } from '../../core/src/game.fixture.js';

/** The yaw of a player who looks along the x axis. */
export const EAST = -90;

/** Ann and Bob play in the pit. Ann stands at x = 95.5 and looks east at Bob, five blocks away. */
export async function range(config = {}, options = {}) {
  const game = await open(
    { config: { preparationTime: 0, regeneration: false, ...config } },
    options,
  );
  const { server, round, mg, join } = game;
  const [ann, annMember] = await join('Ann');
  const [bob, bobMember] = await join('Bob');
  round.start();
  annMember.teleport({ x: 95.5, y: 65, z: 0.5, yaw: EAST, pitch: 0 });
  bobMember.teleport({ x: 100.5, y: 65, z: 0.5, yaw: 90, pitch: 0 });
  /** Returns a list that collects the events with this name. */
  function collect(name) {
    const events = [];
    round.on(name, (event) => events.push(event));
    return events;
  }
  const ticks = (count) => server.advance({ ticks: count });
  const look = (player, yaw, pitch) => player.moveTo({ ...player.location, yaw, pitch });
  const api = mg.use(entities);
  return { ...game, ...api, ann, bob, annMember, bobMember, collect, ticks, look };
}

export const arrows = (count) => ({ type: 'arrow', count });
export const typesOf = (list) => list.map(({ type }) => type.split(':')[1]);
