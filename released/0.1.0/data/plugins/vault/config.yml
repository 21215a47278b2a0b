# yaml-language-server: $schema=config.schema.json
# The config of Vault. To change a value, remove the # before its key.

settings:
  #prize: 1
  prize: 3

# A join that reaches this count starts a waiting round.
#minPlayers: 2

# Spectators included. 0 or less: no limit.
#maxPlayers: 32

# Seconds of countdown. 0 or less: go straight to playing.
#preparationTime: 1

# Seconds of play. 0 or less: no limit.
#playingTime: 30

# Seconds for which a player who disconnects keeps their place. 0: none.
#rejoinTime: 5

# Whether players may join during the countdown.
#allowJoinWhilePreparing: true

# Whether players may join during play.
#allowJoinInProgress: false

# Whoever joins during play is let in, as a spectator.
#spectateOnJoin: false

# Where players go after a round, as in {world: world, x: 0.5, y: 65, z: 0.5, yaw: 90}. Unset
# returns them to where they joined from.
#exitLocation:

# The game mode of players in a round. Use one of survival, creative, adventure, spectator.
#gameMode: survival

# Otherwise spawns are used in turn.
#randomSpawns: true

# Whether players take any damage.
#damage: true

# Whether players can hurt each other.
#pvp: true

# Whether teammates can hurt each other.
#teamDamage: true

# Whether players get hungry.
#hunger: false

# No death screen or drops; the plugin decides what follows a death.
#overrideDeath: false

# Whether an arena is restored after each round.
#rollback: true

# Chat neither leaves nor enters a round.
#perRoundChat: true

# Spectators hear the living, who do not hear them.
#separateSpectatorChat: true

# Only teammates and spectators hear a player who has a team.
#teamChat: false

# Commands that cannot be used in a round, as in [tell, kit buy].
#blockedCommands: []

# A teleport out of the arena removes a player. False refuses the teleport.
#allowTeleport: true

# False makes a spectator an unseen player in adventure mode.
#vanillaSpectating: true

# Whether that kind of spectator may fly.
#spectatorFlight: true

# Whether lobby signs count and list spectators.
#spectatorsOnSigns: true

# Whether the tab list shows spectators.
#spectatorsInTabList: true

# Whether players in a round may place blocks.
#allowBlockPlace: true

# Whether players in a round may break blocks.
#allowBlockBreak: true

# Whether fire destroys blocks in an arena.
#allowBlockBurn: false

# Whether ice and snow melt, and other blocks fade, in an arena.
#allowBlockFade: false

# Whether plants grow in an arena.
#allowBlockGrow: false

# Whether blocks catch fire in an arena.
#allowBlockIgnite: false

# Whether water and lava flow in an arena.
#allowBlockFlow: false

# Whether grass, fire and the like spread in an arena.
#allowBlockSpread: false

# Whether explosions destroy blocks in an arena.
#allowExplosions: false

# Whether paintings and item frames can be broken in an arena.
#allowHangingBreak: false

# Whether items can be knocked out of their frames in an arena.
#allowItemFrameDamage: false

# Whether mobs go after players in an arena.
#allowEntityTargeting: false

# Whether blocks fall and react to their neighbours in an arena.
#allowBlockPhysics: true

# Whether pistons move blocks in an arena.
#allowPistons: true

# Whether mobs spawn in an arena.
#allowMobSpawning: true

# The language of signs, and of players whose own has no messages.
#defaultLocale: en

# The first line of a lobby sign.
#signId: "[Vault]"

# Colours on a status sign: names such as dark_red, or '#ff8800' in quotes.
signColors:
  #arena: dark_red
  #playerCount: green
  #playerCountFull: red
  #waiting: dark_gray
  #preparing: red
  #playing: dark_purple
  #resetting: dark_gray
  #time: green
  #timeWarning: red
  #timeInfinite: green

# By arena: any key above, apart from settings, defaultLocale, signId, signColors.
arenas:
  höhle 1:
    maxPlayers: 4
  #example:
    #maxPlayers: 4
