/**
 * Returns whether Minecraft accepts a name: 1 to 16 printable ASCII characters, without spaces.
 * Mojang's accounts use only letters, digits and underscores. Floodgate adds a prefix, such as a
 * dot, to the names of Bedrock players.
 */
export const isPlayerName = (name: string): boolean => /^[!-~]{1,16}$/.test(name);
