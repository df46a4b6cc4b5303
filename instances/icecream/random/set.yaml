description: Synthetic plants with 2 to 4 lines and up to 2,000 batches, with the paper's weeks.
origin: synthetic
source: The ice cream generator of foodsched.
cases:
  - name: "{lines}-lines-{batches}"
    grid:
      plant:
        - {lines: 2, products: 24, instance_seed: 2}
        - {lines: 3, products: 36, instance_seed: 3}
        - {lines: 4, products: 48, instance_seed: 4}
      batches: [250, 500, 1000, 2000]
      week_h: [120]
