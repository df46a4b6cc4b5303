description: Synthetic whole days of 84 jobs and 372 operations on 29 machines.
origin: synthetic
source: The size is that of the hospital's day in Abderrabi et al., section 4.
cases:
  - name: "day-seed{instance_seed}"
    grid: {jobs: [84], instance_seed: [0, 1, 2, 3, 4]}
