import type { Particles } from '@arenakit/core';

/** Returns the fields of a `world_particles` packet. */
export function particleFields(particles: Particles): object {
  const { name, position, count, spread, speed, far, color = '#ff0000' } = particles;
  const data = name === 'dust' ? { color: parseInt(color.slice(1), 16), scale: 1 } : undefined;
  return {
    longDistance: far,
    alwaysShow: false,
    x: position.x,
    y: position.y,
    z: position.z,
    offsetX: spread.x,
    offsetY: spread.y,
    offsetZ: spread.z,
    velocityOffset: speed,
    amount: count,
    particle: { type: name, data },
  };
}
