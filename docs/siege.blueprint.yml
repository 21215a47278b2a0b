# yaml-language-server: $schema=../schemas/blueprint.schema.json
# Players hold a yard together against three waves. The last wave has a boss.
name: Siege
config:
  minPlayers: 2
  preparationTime: 3
  playingTime: 8 # Time to loot and shop before the first wave
  overrideDeath: yes
  pvp: no

arena:
  bounds: { from: 288 60 -12, to: 312 80 12 }
  spawns: [298.5 65 0.5, 302.5 65 0.5]
  build:
    - { from: 288 64 -12, to: 312 67 12, block: stone_bricks }
    - { from: 289 65 -11, to: 311 67 11, block: air }
    - { from: 300 65 3, block: chest }
  npcs: { at: 4.5 65 4.5, type: iron_golem }

regions:
  gate: { from: 292 65 -10, to: 308 65 -9 }

stages:
  playing: { next: first }
  first: { duration: 60, next: second }
  second: { duration: 60, next: last }
  last: { duration: 120 }

kits:
  guard: { items: stone_sword, chestplate: iron_chestplate }

lives: 3

mobs:
  smith: { type: villager, name: '<gold>Smith', still: yes }
  raider: { type: zombie, health: 12, drops: iron_ingot }
  chief: { type: zombie, name: '<red>The Chief', health: 60, hand: iron_axe, helmet: golden_helmet }

balances:
  coins: { initial: 10 }

shops:
  smithy:
    offers:
      sword: { price: iron_ingot 3, items: iron_sword, replaces: stone_sword, permanent: yes }
      bombs: { price: coins 10, items: snowball 4, description: They explode. }
      forge: { price: iron_ingot 6, icon: furnace, permanent: yes, description: More iron. }

generators:
  forge: { item: iron_ingot, at: 300.5 65 0.5, every: 1, cap: 16, countdown: Iron }

loot:
  supplies:
    refill-every: 30
    rolls: 2-4
    entries: [bread 2, { item: golden_apple, unique: yes }, { item: snowball, count: 1-3 }]

rules:
  - when: round-start
    do: { spawn-mob: { mob: smith, at: 303.5 65 2.5 } }
  - when: { click-mob: smith }
    do: { open-shop: smithy }
  - when: { buy: forge }
    do: { set-generator: { generator: forge, every: 0.5 } }
  - when: { projectile-hit: snowball }
    do: { explode: { power: 1.5, by: self } }

  - when: { stage: first }
    do: { spawn-mob: { mob: raider, at: gate, count: 3 } }
  - when: { stage: second }
    do:
      - spawn-mob: { mob: raider, at: gate, count: 5 }
      - spawn-mob: { mob: spider, at: gate, count: 2 }
  - when: { stage: last }
    do:
      - spawn-mob: { mob: chief, at: gate }
      - sound-at: { name: entity.wither.spawn, at: gate, volume: 2 }
      - set-border: { size: 14, seconds: 60 }

  - when: kill-mob
    do: [score, add-balance: 2, action-bar: '{{mobs-left}} left']
  - when: mob-death
    do:
      - particles: cloud
      - if: { mob-count: { max: 0 } }
        do:
          - { if: { in-stage: second }, do: { set-stage: last } }
          - { if: { in-stage: first }, do: { set-stage: second } }
  - when: { mob-death: chief }
    do: { end-round: everyone }
  - when: eliminated
    if: { count: { of: alive, max: 0 } }
    do: end-round
