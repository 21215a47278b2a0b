import { existsSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { root } from '../workspaces.js';
import { FENCED } from './pages.js';

const blank = (text) => text.replaceAll(/[^\n]/g, '');
const proseOf = (path) => readFileSync(path, 'utf8').replaceAll(FENCED, blank);

/** Returns the anchors of a page's headings, as GitHub names them. */
function anchorsIn(path) {
  return Array.from(proseOf(path).matchAll(/^#+ (.*)$/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replaceAll(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

/** Returns one `page:line: problem` for each relative link whose file or heading does not exist. */
export function checkLinks(pages) {
  return pages.flatMap((page) => {
    const path = resolve(root, page);
    const prose = proseOf(path).replaceAll(/`[^`\n]*`/g, blank);
    return [...prose.matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]*))?\)/g)].flatMap((link) => {
      const [, file, anchor] = link;
      const place = `${page}:${prose.slice(0, link.index).split('\n').length}`;
      const target = file === '' ? path : resolve(dirname(path), file);
      if (!existsSync(target)) return `${place}: There is no ${file}.`;
      if (anchor === undefined || anchorsIn(target).includes(anchor)) return [];
      return `${place}: ${file || 'This page'} has no heading #${anchor}.`;
    });
  });
}
