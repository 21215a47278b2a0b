/** Names an arena across plugins: in storage, and on the items dropped in it. */
export function arenaKey(pluginId: string, arenaId: string): string {
  return `${pluginId.replaceAll('%', '%25').replaceAll('/', '%2f')}/${arenaId}`;
}
