import { sameJson } from '@arenakit/base';
import { TICKS_PER_SECOND, type JsonObject, type Plugin } from '@arenakit/core';
import type { EventRecord } from '../events.js';
import { printable } from '../errors.js';
import type { Recording } from '../file/format.js';
import type { Difference, ReplayRun } from '../play/run.js';

const LONGEST_VALUE = 200;

function brief(value: unknown): string {
  const text = JSON.stringify(value) ?? 'unset';
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text;
}

function changedKeys(before: JsonObject, after: JsonObject): string[] {
  const keys = new Set([...Object.keys(before), ...Object.keys(after)]);
  return [...keys].filter((key) => !sameJson(before[key], after[key]));
}

/**
 * Lists the things that are known to have changed since the recording, or to be missing from it.
 */
export function findCauses({ start }: Recording, run: ReplayRun, game: Plugin): string[] {
  const { config, arena } = start.seen;
  const causes = [
    ...changedKeys(config, run.seen.config).map(
      (key) =>
        `The config's ${key} was ${brief(config[key])}, and is ${brief(run.seen.config[key])}.`,
    ),
    ...changedKeys(arena, run.seen.arena).map((key) => `The arena's ${key} changed.`),
    ...run.notes.map((note) => note.replace(/\.?$/, '.')),
  ];
  if (game.version !== start.gameVersion) {
    causes.push(
      `The game's version was ${brief(start.gameVersion)}, and is ${brief(game.version)}.`,
    );
  }
  return causes;
}

/** Lists the usual causes, for when `findCauses` finds none. */
export function guessCauses({ start }: Recording, loaded: readonly string[]): string[] {
  const absent = start.otherPlugins.filter((name) => !loaded.includes(name));
  return [
    'A rule has changed.',
    'The game keeps something in memory from before this round. Declare it with mg.use(carried).',
    ...(absent.length > 0
      ? [`A plugin that is not replayed took part: ${absent.join(', ')}.`]
      : []),
    ...(start.data.partial ? ['The game read data of which the recording holds only part.'] : []),
  ];
}

function line({ tick, event, ...fields }: EventRecord): string {
  const shown = Object.entries(fields).filter(([key]) => key !== 'round');
  return [`tick ${tick}`, event, ...shown.map(([key, value]) => `${key}=${brief(value)}`)].join(
    ' ',
  );
}

export function describeDifference(
  recording: Recording,
  difference: Difference,
  causes: string[],
): string {
  const { index, tick, recorded, replayed } = difference;
  const seconds = (tick / TICKS_PER_SECOND).toFixed(2);
  const before = recording.events[index - 1];
  return printable(
    [
      `${recording.game} differs from its recording at event ${index + 1} of ` +
        `${recording.events.length}, in tick ${tick} (${seconds} s).`,
      ...(before ? [`  after:    ${line(before)}`] : []),
      `  recorded: ${line(recorded)}`,
      `  replayed: ${replayed ? line(replayed) : 'nothing more in that tick'}`,
      'Possible causes:',
      ...causes.map((cause) => `  - ${cause}`),
    ].join('\n'),
  );
}
