import * as z from 'zod/mini';

/** The look of a player on Java Edition. */
export type Skin = {
  /** The `textures` property of a Mojang profile. A client shows it only with its `signature`. */
  readonly texture?: string | undefined;
  readonly signature?: string | undefined;
  /** Without a texture, a client shows the default skin of the player who has this UUID. */
  readonly uuid?: string | undefined;
};

/** The zod schema of a `Skin`. A client disconnects at a longer texture or signature. */
export const skinSchema: z.ZodMiniType<Skin> = z.strictObject({
  texture: z.optional(z.base64().check(z.maxLength(32_767))),
  signature: z.optional(z.base64().check(z.maxLength(1024))),
  uuid: z.optional(z.guid()),
});
