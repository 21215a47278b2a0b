import type { BlockData } from '@arenakit/core';
import { asCompound, asList, type Compound } from '../nbt/tags.js';
import type { DataContext } from './context.js';
import { markupOf } from './text.js';

const LINES = [0, 1, 2, 3];
/** The text colour for each dye whose name is not a text colour. Black is a sign's default. */
const DYES: ReadonlyMap<unknown, string | undefined> = new Map([
  ['black', undefined],
  ['orange', 'gold'],
  ['magenta', 'light_purple'],
  ['pink', 'light_purple'],
  ['purple', 'dark_purple'],
  ['light_blue', 'aqua'],
  ['cyan', 'dark_aqua'],
  ['lime', 'green'],
  ['green', 'dark_green'],
  ['light_gray', 'gray'],
  ['gray', 'dark_gray'],
  ['brown', '#8b4513'],
]);

function readLines({ messages, color: dye }: Compound): string[] {
  const color = DYES.has(dye) ? DYES.get(dye) : dye;
  return LINES.map((line) => markupOf(asList(messages)[line], { color }));
}

/** Before Minecraft 1.20, a sign had only a front. Old servers wrote an empty line as `null`. */
function oldFront(tags: Compound): Compound {
  const lines = LINES.map((line) => tags[`Text${line + 1}`]);
  const messages = lines.map((line) => (line === 'null' ? '' : line));
  return { messages, color: tags.Color, has_glowing_text: tags.GlowingText };
}

export function readSign(tags: Compound, context: DataContext): BlockData {
  const front = 'front_text' in tags ? asCompound(tags.front_text) : oldFront(tags);
  const back = asCompound(tags.back_text);
  if (JSON.stringify([front, back]).includes('run_command')) context.drop('command on a sign');
  const backLines = readLines(back);
  const hasBack = backLines.some(Boolean);
  return {
    lines: readLines(front),
    ...(Boolean(front.has_glowing_text) && { glowing: true }),
    ...(hasBack && { backLines }),
    ...(hasBack && Boolean(back.has_glowing_text) && { backGlowing: true }),
  };
}
