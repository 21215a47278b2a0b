# Frozen, like vault.ts.
pools:
  mining:
    earn:
      - { when: win, amount: 50 }

skills:
  miner:
    max-level: 3
    costs: { mining: [20, 50, 100] }
