description: Synthetic plants with 1, 3 and 10 times the batches and products of the paper's largest.
origin: synthetic
source: The ice cream generator of foodsched.
cases:
  - name: "scale-{scale}"
    grid:
      size:
        - {batches: 200, products: 24, tags: {scale: 1}}
        - {batches: 600, products: 72, tags: {scale: 3}}
        - {batches: 2000, products: 240, tags: {scale: 10}}
      week_h: [120]
      instance_seed: [1]
