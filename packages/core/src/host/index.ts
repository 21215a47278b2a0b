export type { BossBar, Display, MenuClick, MenuView, Sidebar, Sound, Title } from './display.js';
export type { Capability, Host, HostWorld, Restoration } from './host.js';
export {
  CHANGE_CAUSES,
  type BlockEdit,
  type ChangeCause,
  type Click,
  type Damage,
  type DamageCause,
  type HostListener,
  type WorldChange,
} from './listener.js';
export { GAME_MODES, type Effect, type GameMode, type HostPlayer, type Player } from './player.js';
