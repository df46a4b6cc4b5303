title: Perishable lot sizing

x-all: &all [flow, rf, rf-fo, milp]
x-smallest: &smallest {size: [2·10·2·7, 5·10·5·7, 5·15·5·7], instance_seed: 1}
x-once: &once {instance_seed: 1}
x-five: &five {instance_seed: [1, 2, 3, 4, 5]}
x-nine-more: &nine-more {size: [2·10·2·7, 5·10·5·7], instance_seed: [2, 3, 4, 5, 6, 7, 8, 9, 10]}
x-ten-sizes: &ten-sizes
  instance_seed: 1
  size: [2·10·2·7, 5·10·5·7, 5·15·5·7, 5·20·5·7, 5·10·5·15, 5·15·5·15, 5·20·5·15,
         10·10·10·7, 10·20·10·7, 10·10·10·15]
x-proof: &proof {experiment: proof, set: lotsizing/sizes, methods: [flow], runs_per_job: 25}

# The verdicts test the paper's heuristics on its own sub-problems. A run of rf-fo notes the cost and time of
# its relax-and-fix, whose windows follow (5.4): alpha is a quarter of a line's slots, and beta 0.3 of that.
x-rf: &rf {model: tightened, windows: formula}
x-papers-way: &papers-way
  - {method: rf-fo, label: rf-fo printed, options: {<<: *rf, fo_alpha: 10, fo_beta: 5}}
x-printed: &printed {experiment: printed, set: lotsizing/sizes, methods: *papers-way}
x-scenarios-printed: &scenarios-printed
  {experiment: scenarios-printed, set: lotsizing/scenarios, methods: *papers-way}
# Only for the bound of the printed model's relaxation.
x-relaxation: &relaxation
  experiment: relaxation
  set: lotsizing/sizes
  methods: [{method: rf, label: rf printed, options: {model: printed, windows: formula}}]

# Tables 10 and 11 vary the windows of fix-and-optimise.
x-windows: &windows {method: rf-fo, label: "rf-fo {fo_alpha}/{fo_beta}", options: *rf}
x-shortest: &shortest
  - &alpha-10 {<<: *windows, grid: {fo_alpha: [10], fo_beta: [5]}}
  - &alpha-15 {<<: *windows, grid: {fo_alpha: [15], fo_beta: [5, 10]}}
  - &alpha-20 {<<: *windows, grid: {fo_alpha: [20], fo_beta: [5, 10, 15]}}
x-table10: &table10
  experiment: windows-7
  set: lotsizing/sizes
  where: {size: 5·10·5·7, instance_seed: 1}
  methods: [*alpha-10, *alpha-15, *alpha-20, {<<: *windows, grid: {fo_alpha: [25], fo_beta: [15, 20]}}]
x-table11: &table11
  experiment: windows-15
  set: lotsizing/sizes
  where: {size: 5·10·5·15, instance_seed: 1}
  methods:
    - *alpha-10
    - *alpha-15
    - *alpha-20
    - {<<: *windows, grid: {fo_alpha: [25], fo_beta: [5, 10, 15, 20]}}
    - {<<: *windows, grid: {fo_alpha: [30], fo_beta: [5, 10, 15, 20, 25]}}
    - {<<: *windows, grid: {fo_alpha: [35], fo_beta: [5, 10, 15, 20, 25, 30]}}
    - {<<: *windows, grid: {fo_alpha: [40], fo_beta: [5, 10, 15, 20, 25, 30, 35]}}
    - {<<: *windows, grid: {fo_alpha: [45], fo_beta: [15, 20, 25, 30, 35, 40]}}
    - {<<: *windows, grid: {fo_alpha: [50], fo_beta: [25, 30, 35, 40, 45]}}
    - {<<: *windows, grid: {fo_alpha: [55], fo_beta: [35, 40, 45, 50]}}
    - {<<: *windows, grid: {fo_alpha: [60], fo_beta: [45, 50, 55]}}
    - {<<: *windows, grid: {fo_alpha: [65], fo_beta: [55, 60]}}
    - {<<: *windows, grid: {fo_alpha: [70], fo_beta: [65]}}

tiers:
  quick:
    - experiment: sizes
      set: lotsizing/sizes
      where: *smallest
      methods: *all
      time_limit_s: 5
      runs_per_job: 12
    - {<<: *printed, where: *smallest, time_limit_s: 5}
    - {<<: *scenarios-printed, where: {instance: [L-L-L-H-H-1, H-H-H-L-L-1]}, time_limit_s: 5}
    - {<<: *proof, where: *once, time_limit_s: 15}
    - experiment: scenarios
      set: lotsizing/scenarios
      # Each level of a parameter meets each level of another twice.
      where:
        instance: [L-L-L-H-H-1, H-L-L-L-L-1, L-H-L-L-H-1, H-H-L-H-L-1,
                   L-L-H-H-L-1, H-L-H-L-H-1, L-H-H-L-L-1, H-H-H-H-H-1]
      methods: *all
      time_limit_s: 3
      runs_per_job: 16
    - {<<: *table10, methods: *shortest, time_limit_s: 4}
    - {<<: *table11, methods: *shortest, time_limit_s: 3}
    - {<<: *relaxation, where: {<<: *once, size: [2·10·2·7, 5·10·5·7]}, time_limit_s: 2}
    - {experiment: tight, set: lotsizing/tight, where: *smallest, methods: [flow, rf-fo], time_limit_s: 4}
    - experiment: few-lines
      set: lotsizing/few-lines
      where: {size: [4·8·2·7, 6·12·2·7], instance_seed: 1}
      methods: [flow]
      time_limit_s: 3
  full:
    - {experiment: sizes, set: lotsizing/sizes, where: *once, methods: *all, work_limit: 60}
    - {experiment: sizes, set: lotsizing/sizes, where: *nine-more, methods: *all, work_limit: 60}
    # These runs end by themselves, most within seconds. The first window gets a tenth of the limit.
    - {<<: *printed, time_limit_s: 3600, runs_per_job: 5}
    - {<<: *scenarios-printed, where: *five, time_limit_s: 600, runs_per_job: 40}
    - {<<: *proof, experiment: scenarios-proof, set: lotsizing/scenarios, where: *five, work_limit: 60}
    - {<<: *relaxation, where: *once, time_limit_s: 30}
    - {<<: *proof, work_limit: 60}
    - {experiment: scenarios, set: lotsizing/scenarios, where: *once, methods: *all, work_limit: 10}
    - {<<: *table10, time_limit_s: 600, seeds: [0, 1, 2, 3, 4], runs_per_job: 5}
    - {<<: *table11, time_limit_s: 600, seeds: [0, 1, 2], runs_per_job: 3}
    - {experiment: tight, set: lotsizing/tight, where: *ten-sizes, methods: *all, work_limit: 10}
    - {experiment: few-lines, set: lotsizing/few-lines, where: {instance_seed: [1, 2]}, methods: *all, work_limit: 10}
  original:
    - {experiment: sizes, set: lotsizing/sizes, methods: *all, time_limit_s: 3600}
    - {<<: *printed, time_limit_s: 3600}
    - {<<: *scenarios-printed, time_limit_s: 3600}
    - {<<: *proof, time_limit_s: 3600}
    - {experiment: scenarios, set: lotsizing/scenarios, methods: *all, time_limit_s: 3600}
    - {<<: *relaxation, time_limit_s: 3600}
    - {<<: *table10, time_limit_s: 3600, seeds: [0, 1, 2, 3, 4]}
    - {<<: *table11, time_limit_s: 3600, seeds: [0, 1, 2]}
    - {experiment: tight, set: lotsizing/tight, methods: *all, time_limit_s: 3600}
    - {experiment: few-lines, set: lotsizing/few-lines, methods: *all, time_limit_s: 3600}
