/** Makes worlds that are never saved. */
export interface TemporaryWorlds {
  remove(name: string): void;
}
