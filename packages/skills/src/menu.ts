import type { Message } from '@arenakit/actions';
import { normalizeName } from '@arenakit/actions/internal';
import type { Minigame, Player } from '@arenakit/core';
import { literal } from '@arenakit/text';
import { item, menu, menus, messagesOf, type MenuBuilder, type MenuEntry } from '@arenakit/ui';
import type { LevelUpRefusal, LevelUpResult } from './level-up-result.js';
import { titleOf, type Skill } from './skill.js';

/** The members of a `SkillTree` that its menu uses. */
interface MenuTree {
  readonly skills: ReadonlyMap<string, Skill>;
  readonly pools: ReadonlyMap<string, Message>;
  level(player: Player, skill: string): number;
  experience(player: Player, pool: string): number;
  refusal(player: Player, id: string): LevelUpRefusal | undefined;
  levelUp(player: Player, id: string): LevelUpResult;
}

const ROWS = 6;
const COLUMNS = 9;

/** Tries to buy the next level, and tells the player the result. */
function buy(mg: Minigame, tree: MenuTree, player: Player, { id, name }: Skill): void {
  const result = tree.levelUp(player, id);
  const values = { skill: name(player.locale), level: tree.level(player, id) };
  mg.locale.send(player, `arenakit.skills.${result.ok ? 'gained' : result.reason}`, values);
}

/** A skill that the player already has stays visible, unless its `visible` is `never`. */
function isShown(tree: MenuTree, player: Player, { id, visible }: Skill): boolean {
  if (visible !== 'when-available') return visible === 'always';
  return tree.level(player, id) > 0 || !tree.refusal(player, id);
}

function draw(mg: Minigame, tree: MenuTree, player: Player, path: readonly string[]): MenuBuilder {
  const t = messagesOf(mg);
  const go = (to: readonly string[]) => (): void => openFolder(mg, tree, player, to);
  const named = (folder: string): Skill | undefined =>
    [...tree.skills.values()].find(({ id }) => normalizeName(id) === normalizeName(folder));
  const nameOf = (folder: string): Skill['name'] =>
    named(folder)?.name ?? (() => literal(titleOf(folder)));

  function skillEntry(skill: Skill): MenuEntry {
    const level = tree.level(player, skill.id);
    const refusal = tree.refusal(player, skill.id);
    const costs = (refusal === 'max-level' ? [] : skill.costs(level + 1)).map(([pool, amount]) =>
      t('arenakit.skills.cost', { amount, pool: tree.pools.get(pool) ?? pool }),
    );
    const lines = [
      ...skill.description,
      t('arenakit.skills.level', { level, max: skill.maxLevel }),
      ...costs,
      t(`arenakit.skills.${refusal ?? 'available'}`),
    ];
    const icon = item(skill.icon)
      .name(skill.name)
      .lore(...lines)
      .hide('attributes');
    return {
      item: level > 0 ? icon.glint() : icon,
      onClick({ menu: open }) {
        buy(mg, tree, player, skill);
        open.refresh();
      },
    };
  }

  const inside = [...tree.skills.values()]
    .filter((skill) =>
      path.every((part, depth) => normalizeName(skill.path[depth] ?? '') === normalizeName(part)),
    )
    .filter((skill) => isShown(tree, player, skill));
  const folders = new Map(
    inside
      .flatMap((skill) => skill.path.slice(path.length, path.length + 1))
      .map((folder) => [normalizeName(folder), folder]),
  );
  const entries = [
    ...inside
      .filter((skill) => skill.path.length === path.length)
      .map((skill) => () => skillEntry(skill)),
    ...Array.from(folders.values(), (folder) => (): MenuEntry => ({
      item: item('chest').name(nameOf(folder)),
      onClick: go([...path, folder]),
    })),
  ];

  const here = path.at(-1);
  const rows = Math.min(ROWS, 1 + Math.max(1, Math.ceil(entries.length / COLUMNS)));
  const balance = Array.from(tree.pools, ([id, pool]) =>
    t('arenakit.skills.pool', { pool, amount: tree.experience(player, id) }),
  );
  const page = menu(here === undefined ? literal(mg.name) : nameOf(here), rows)
    .row(0, (top) => top.fill('gray_stained_glass_pane'))
    .pages(entries, (render) => render());
  if (balance.length > 0) {
    page.item(
      0,
      4,
      item('experience_bottle')
        .name(t('arenakit.skills.experience'))
        .lore(...balance),
    );
  }
  if (here !== undefined)
    page.item(0, 0, item('arrow').name(t('arenakit.skills.back')), go(path.slice(0, -1)));
  return page;
}

export function openFolder(
  mg: Minigame,
  tree: MenuTree,
  player: Player,
  path: readonly string[],
): void {
  mg.use(menus).open(player, () => draw(mg, tree, player, path));
}
