/**
 * The mobs that every supported release of Minecraft has, except the ender dragon. `player` is a
 * player figure.
 */
// prettier-ignore
export const MOB_TYPES = [
  'allay', 'armadillo', 'axolotl', 'bat', 'bee', 'blaze', 'bogged', 'breeze', 'camel', 'cat',
  'cave_spider', 'chicken', 'cod', 'cow', 'creaking', 'creeper', 'dolphin', 'donkey', 'drowned',
  'elder_guardian', 'enderman', 'endermite', 'evoker', 'fox', 'frog', 'ghast', 'giant',
  'glow_squid', 'goat', 'guardian', 'hoglin', 'horse', 'husk', 'illusioner', 'iron_golem', 'llama',
  'magma_cube', 'mooshroom', 'mule', 'ocelot', 'panda', 'parrot', 'phantom', 'pig', 'piglin',
  'piglin_brute', 'pillager', 'player', 'polar_bear', 'pufferfish', 'rabbit', 'ravager', 'salmon',
  'sheep', 'shulker', 'silverfish', 'skeleton', 'skeleton_horse', 'slime', 'sniffer', 'snow_golem',
  'spider', 'squid', 'stray', 'strider', 'tadpole', 'trader_llama', 'tropical_fish', 'turtle',
  'vex', 'villager', 'vindicator', 'wandering_trader', 'warden', 'witch', 'wither',
  'wither_skeleton', 'wolf', 'zoglin', 'zombie', 'zombie_horse', 'zombie_villager',
  'zombified_piglin',
] as const;
export type MobType = (typeof MOB_TYPES)[number];
