description: The larger synthetic plant at 1, 3 and 10 times its products, recipes and lines.
origin: synthetic
source: Drawn by the generator.
cases:
  - name: "tyras-like-x{scale}"
    grid: {plant: [tyras-like], scale: [1, 3, 10], instance_seed: [1]}
