description: Nested synthetic kitchens with the jobs, sub-lots and operations of the paper's Table 3.
origin: synthetic
source: The sizes and table3.csv are from Abderrabi et al., Table 3; the hospital's data is unpublished.
cases:
  - name: "jobs{jobs:02}-seed{instance_seed}"
    grid: {jobs: [4, 5, 6, 7, 8, 9, 10, 11, 12], instance_seed: [0, 1, 2, 3, 4]}
