# yaml-language-server: $schema=../../../schemas/blueprint.schema.json
# King of the hill: a point for each second that you have the top to yourself.
name: Koth

config:
  minPlayers: 2
  maxPlayers: 8
  preparationTime: 10
  playingTime: 180
  minPlayingTime: 20
  damageBeforePlay: no
  overrideDeath: yes
  gameMode: adventure

arena:
  name: Hill
  bounds: { from: -15 60 -115, to: 15 85 -85 }
  spawns:
    - 0.5 65 -110.5 0
    - 0.5 65 -88.5 180
    - 11.5 65 -99.5 90
    - -10.5 65 -99.5 -90
    - 9.5 65 -108.5 45
    - -8.5 65 -90.5 -135
    - 9.5 65 -90.5 135
    - -8.5 65 -108.5 -45
  build:
    # Filling a box with glass, and then its inside with air, leaves the walls.
    - { from: -14 64 -114, to: 14 68 -86, block: glass }
    - { from: -13 65 -113, to: 13 68 -87, block: air }
    - { from: -13 64 -113, to: 13 64 -87, block: grass_block }
    - { from: -6 65 -106, to: 6 65 -94, block: stone }
    - { from: -4 66 -104, to: 4 66 -96, block: stone_bricks }
    - { from: -2 67 -102, to: 2 67 -98, block: gold_block }
    # This is the lobby at the world's spawn, with a wall for the signs.
    - { from: -6 64 -6, to: 6 64 6, block: smooth_stone }
    - { from: -6 65 -2, to: -6 67 2, block: stone_bricks }
  signs:
    - { at: -5 66 1, block: 'oak_wall_sign[facing=east]' }
    - { at: -5 66 0, block: 'oak_wall_sign[facing=east]', type: players }
    - { at: -5 66 -1, block: 'oak_wall_sign[facing=east]', type: players, index: 2 }

regions:
  hill: { from: -2 68 -102, to: 2 71 -98 }

stages:
  overtime: { duration: 60 }

kits:
  fighter:
    items: stone_sword

lives: unlimited
respawn-delay: 5

victory:
  first-to: 30
  last-standing: yes
  best-score: yes
  overtime: overtime

messages:
  en:
    go: '<gold>Take the hill!'
    holding: '<gold>You hold the hill: {{score}}'
    contested: '<red>The hill is contested'
    taken: '<gold>{{player}}</gold> is king of the hill.'
    overtime: '<red>Overtime: the next point wins!'
  de:
    go: '<gold>Erobere den Hügel!'
    holding: '<gold>Du hältst den Hügel: {{score}}'
    contested: '<red>Der Hügel ist umkämpft'
    taken: '<gold>{{player}}</gold> beherrscht den Hügel.'
    overtime: '<red>Verlängerung: Der nächste Punkt gewinnt!'

rules:
  - when: round-start
    do:
      - title: go
      - message: go

  - when: { every: 1 }
    for: alive
    if: { in-region: hill }
    do:
      - if: { in-region: hill, for: opponents }
        then: { action-bar: contested }
        else:
          - score: 1
          - action-bar: holding

  - when: scored
    if: { cooldown: 20 }
    do: { message: taken, for: everyone }

  - when: kill
    do:
      - heal: 6
      - sound: entity.experience_orb.pickup

  - when: { stage: overtime }
    do: { message: overtime }
