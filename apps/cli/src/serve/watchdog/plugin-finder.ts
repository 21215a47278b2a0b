import { sep } from 'node:path';
import { pathToFileURL } from 'node:url';

/** Where the code of one plugin is. Both paths are absolute. */
export interface PluginPlace {
  readonly name: string;
  readonly folder: string;
  /** The module that exports the plugin. A bundled game has only a folder. */
  readonly file?: string;
}

/** Returns the rest of a stack frame after this path. A frame has either a path or a URL. */
function after(frame: string, path: string): string | undefined {
  const start = [pathToFileURL(path).href, path].find((form) => frame.includes(form));
  return start && frame.slice(frame.indexOf(start) + start.length);
}

function isInFile(frame: string, { file }: PluginPlace): boolean {
  return file !== undefined && /^[:?]/.test(after(frame, file) ?? '');
}

/** A project's folder also holds its libraries and the SDK, which are not the plugin's code. */
function isInFolder(frame: string, { folder }: PluginPlace): boolean {
  return after(frame, folder + sep)?.includes('node_modules') === false;
}

/**
 * Returns the name of the plugin whose code is nearest to the top of a stack. It returns several
 * names if that code is in a folder that those plugins share.
 */
export function findPlugins(frames: readonly string[], places: readonly PluginPlace[]): string[] {
  for (const frame of frames) {
    const owner = places.find((place) => isInFile(frame, place));
    if (owner) return [owner.name];
    const around = places.filter((place) => isInFolder(frame, place));
    if (around.length === 0) continue;
    const callers = around.filter((place) => frames.some((other) => isInFile(other, place)));
    const deepest = Math.max(...around.map(({ folder }) => folder.length));
    const nearest = around.filter(({ folder }) => folder.length === deepest);
    return (callers.length > 0 ? callers : nearest).map(({ name }) => name);
  }
  return [];
}
