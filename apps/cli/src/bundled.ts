/** The example games, by name. A game is imported only when it is needed. */
export const BUNDLED_IMPORTS = {
  spleef: () => import('@arenakit/spleef'),
  ctf: () => import('@arenakit/ctf'),
  oitc: () => import('@arenakit/oitc'),
  bedwars: () => import('@arenakit/bedwars'),
  ttt: () => import('@arenakit/ttt'),
  waves: () => import('@arenakit/waves'),
  koth: () => import('@arenakit/koth'),
};

export const BUNDLED_GAMES = Object.keys(BUNDLED_IMPORTS);
