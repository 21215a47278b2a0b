// Core defines the boxes, because `round.world.raycast` needs them on every host.
export {
  boxAround,
  eyesOf,
  PLAYER_SIZE,
  playerBox,
  SNEAKING_SIZE,
  type Box,
  type BoxSize,
} from '@arenakit/core/internal';
