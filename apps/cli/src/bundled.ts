import * as bedwars from '@arenakit/bedwars';
import * as ctf from '@arenakit/ctf';
import * as oitc from '@arenakit/oitc';
import * as spleef from '@arenakit/spleef';
import * as ttt from '@arenakit/ttt';
import * as waves from '@arenakit/waves';

/** The example games that are written in TypeScript, by name. */
export const BUNDLED_PLUGINS = { spleef, ctf, oitc, bedwars, ttt, waves };
