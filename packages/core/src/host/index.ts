export {
  NAME_COLORS,
  type BossBar,
  type Display,
  type MenuClick,
  type MenuView,
  type NameColor,
  type ResourcePack,
  type Sidebar,
  type Sound,
  type Title,
} from './display.js';
export type { Capability, Host, HostWorld, KnownPlayer, Restoration } from './host.js';
export {
  ITEM_ACTIONS,
  type ItemActions,
  type ItemDeed,
  type ItemUse,
  type ItemUses,
} from './item-use.js';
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
export type { TemporaryWorlds } from './temporary-worlds.js';
