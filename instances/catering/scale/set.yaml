description: Synthetic kitchens of 1, 3 and 10 times the whole day's 84 jobs, on the same 29 machines.
origin: synthetic
source: The size at scale 1 is that of the hospital's day in Abderrabi et al., section 4.
cases:
  - {name: scale1, grid: {jobs: [84]}, tags: {scale: 1}}
  - {name: scale3, grid: {jobs: [252]}, tags: {scale: 3}}
  - {name: scale10, grid: {jobs: [840]}, tags: {scale: 10}}
