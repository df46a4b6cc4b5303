title: Ice cream

x-published: &published {experiment: published, set: icecream/published, methods: [dp], runs_per_job: 150}
x-methods: &methods {experiment: methods, set: icecream/published, methods: [dp, milp]}
x-assumption: &assumption
  experiment: assumption
  set: icecream/against-order
  where: {variant: [carryover]}
  methods: [dp]
  runs_per_job: 100
x-vessel: &vessel {experiment: extra-vessel, set: icecream/extra-vessel, methods: [dp], runs_per_job: 100}
x-free: &free {experiment: free-order, settings: {order: free}, methods: [search]}
x-large: &large {experiment: large, set: icecream/random}
x-large-free: &large-free
  {experiment: large-free-order, set: icecream/random, settings: {order: free}, methods: [search]}

tiers:
  quick:
    - {<<: *published, time_limit_s: 10}
    - {<<: *methods, where: {number: [1, 10, 20, 28, 50], variant: [plain]}, time_limit_s: 3}
    - {<<: *assumption, time_limit_s: 10}
    - {<<: *vessel, where: {variant: [plain]}, time_limit_s: 10}
    - <<: *free
      set: icecream/published
      where: &five {number: [3, 13, 28, 43, 46], variant: [plain]}
      time_limit_s: 1
    - {<<: *free, set: icecream/against-order, where: *five, time_limit_s: 1}
    - {<<: *large, where: {batches: [250, 2000]}, methods: [dp], time_limit_s: 1}
    - {<<: *large-free, where: {batches: [250, 2000]}, time_limit_s: 1}
  full:
    - {<<: *published, work_limit: 10}
    - {<<: *methods, where: {variant: [plain]}, work_limit: 30}
    - {<<: *assumption, work_limit: 10}
    - {<<: *vessel, work_limit: 10}
    - {<<: *free, set: icecream/published, where: {variant: [plain]}, work_limit: 10}
    - {<<: *free, set: icecream/against-order, where: {variant: [plain]}, work_limit: 10}
    - {<<: *large, methods: [dp, milp], work_limit: 10}
    - {<<: *large-free, work_limit: 10}
  original:
    - {<<: *published, time_limit_s: 600}
    - {<<: *methods, time_limit_s: 600}
    - {<<: *assumption, time_limit_s: 600}
    - {<<: *vessel, time_limit_s: 600}
    - {<<: *free, set: icecream/published, where: {variant: [plain]}, time_limit_s: 600, seeds: [0, 1, 2]}
    - {<<: *free, set: icecream/against-order, where: {variant: [plain]}, time_limit_s: 600, seeds: [0, 1, 2]}
    - {<<: *large, methods: [dp, milp], time_limit_s: 600}
    - {<<: *large-free, time_limit_s: 600, seeds: [0, 1, 2]}
