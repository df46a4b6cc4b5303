description: The two synthetic plants with less and more to pack.
origin: synthetic
source: Drawn by the generator.
cases:
  - name: "{plant}-load{load}-{instance_seed}"
    grid: {plant: [krikri-like, tyras-like], load: [0.6, 0.8, 1.0, 1.2, 1.4], instance_seed: [1, 2, 3, 4, 5]}
