export {
  bossBars,
  type BossBarContent,
  type BossBars,
  type TimerBarOptions,
} from './hud/boss-bars.js';
export type { Live, LiveOptions } from './hud/live.js';
export { nameColors, type NameColorChooser, type NameColors } from './hud/name-colors.js';
export { sidebars, type SidebarContent, type Sidebars } from './hud/sidebars.js';
export { formatTime } from './hud/time.js';
export { titles, type CountdownOptions, type TitleOptions, type Titles } from './hud/titles.js';
export { item, type ItemBuilder, type ItemLike } from './items/builder.js';
export type { CustomItem, ItemDefinition } from './items/custom-item.js';
export { customItems, type CustomItems } from './items/custom-items.js';
export type { ItemEvent, ItemHooks } from './items/hooks.js';
export { addItems, countItems, removeItems, type ItemMatch } from './items/inventory.js';
export {
  menu,
  type MenuCloseReason,
  type MenuBuilder,
  type MenuCloseEvent,
  type MenuEntry,
  type PageOptions,
} from './menus/builder.js';
export type {
  MenuClickHandler,
  MenuGrid,
  MenuClickEvent,
  MenuEvent,
  MenuRow,
} from './menus/grid.js';
export { menus, type Menus } from './menus/menus.js';
export type { MenuSource, OpenMenu } from './menus/open-menu.js';
export type { ChatChannelOptions, ChatChannel } from './moderation/channel.js';
export { moderation, type Moderation, type SwitchOptions } from './moderation/moderation.js';
export {
  cooldowns,
  type Cooldown,
  type CooldownOptions,
  type Cooldowns,
} from './players/cooldowns.js';
export { dealDamage, type DamageOptions } from './players/damage.js';
export {
  between,
  centerOf,
  directionOf,
  distance,
  facing,
  formatLocation,
  offset,
  parseLocation,
  scale,
} from './players/locations.js';
export {
  players,
  type FoundPlayer,
  type ResourcePackOffer,
  type Players,
} from './players/players.js';
export type { Audience, Viewer, ViewerOf } from './viewers/audience.js';
export {
  messagesOf,
  type Label,
  type Message,
  type Messages,
  type MessageValues,
} from './viewers/label.js';
export type { ScopeLike, Scoped } from './viewers/linked-scope.js';
export type { NameColor, Rarity, TooltipPart } from '@arenakit/core';
