title: Perishable lot sizing

x-all: &all [flow, rf, rf-fo, milp]
x-smallest: &smallest {size: [2·10·2·7, 5·10·5·7, 5·15·5·7], instance_seed: 1}
x-once: &once {instance_seed: 1}
# The paper has ten instances of each size. From the third size on, one run of its heuristics takes minutes.
x-nine-more: &nine-more {size: [2·10·2·7, 5·10·5·7], instance_seed: [2, 3, 4, 5, 6, 7, 8, 9, 10]}
x-four-more: &four-more {size: [5·15·5·7, 5·20·5·7], instance_seed: [2, 3, 4, 5]}
x-ten-sizes: &ten-sizes
  instance_seed: 1
  size: [2·10·2·7, 5·10·5·7, 5·15·5·7, 5·20·5·7, 5·10·5·15, 5·15·5·15, 5·20·5·15,
         10·10·10·7, 10·20·10·7, 10·10·10·15]
x-proof: &proof {experiment: proof, set: lotsizing/sizes, methods: [flow], runs_per_job: 25}

# The verdicts test the paper's heuristics on its own model. A run of rf-fo notes the cost and time of
# its relax-and-fix, whose windows follow (5.4): alpha is a quarter of a line's slots, and beta 0.3 of that.
x-rf: &rf {model: printed, windows: formula}
x-papers-way: &papers-way
  - {method: rf-fo, label: rf-fo printed, options: {<<: *rf, fo_alpha: 10, fo_beta: 5}}
x-printed: &printed {experiment: printed, set: lotsizing/sizes, methods: *papers-way}
x-scenarios-printed: &scenarios-printed
  {experiment: scenarios-printed, set: lotsizing/scenarios, methods: *papers-way}
# Half of the scenarios: each level of a parameter meets each level of another four times.
x-half: &half
  instance: [L-L-L-L-L-1, L-L-L-H-H-1, L-L-H-L-H-1, L-L-H-H-L-1, L-H-L-L-H-1, L-H-L-H-L-1,
             L-H-H-L-L-1, L-H-H-H-H-1, H-L-L-L-H-1, H-L-L-H-L-1, H-L-H-L-L-1, H-L-H-H-H-1,
             H-H-L-L-L-1, H-H-L-H-H-1, H-H-H-L-H-1, H-H-H-H-L-1]

# Tables 10 and 11 vary the windows of fix-and-optimise.
x-table10-first: &table10-first
  experiment: windows-7
  set: lotsizing/sizes
  where: {size: 5·10·5·7, instance_seed: 1}
  runs_per_job: 10
  methods:
    - {method: rf-fo, label: rf-fo 10/5, options: {<<: *rf, fo_alpha: 10, fo_beta: 5}}
    - {method: rf-fo, label: rf-fo 15/5, options: {<<: *rf, fo_alpha: 15, fo_beta: 5}}
    - {method: rf-fo, label: rf-fo 15/10, options: {<<: *rf, fo_alpha: 15, fo_beta: 10}}
    - {method: rf-fo, label: rf-fo 20/5, options: {<<: *rf, fo_alpha: 20, fo_beta: 5}}
    - {method: rf-fo, label: rf-fo 20/10, options: {<<: *rf, fo_alpha: 20, fo_beta: 10}}
    - {method: rf-fo, label: rf-fo 20/15, options: {<<: *rf, fo_alpha: 20, fo_beta: 15}}
x-table10-rest: &table10-rest
  experiment: windows-7
  set: lotsizing/sizes
  where: {size: 5·10·5·7, instance_seed: 1}
  runs_per_job: 10
  methods:
    - {method: rf-fo, label: rf-fo 25/15, options: {<<: *rf, fo_alpha: 25, fo_beta: 15}}
    - {method: rf-fo, label: rf-fo 25/20, options: {<<: *rf, fo_alpha: 25, fo_beta: 20}}
x-table11-first: &table11-first
  experiment: windows-15
  set: lotsizing/sizes
  where: {size: 5·10·5·15, instance_seed: 1}
  runs_per_job: 10
  methods:
    - {method: rf-fo, label: rf-fo 10/5, options: {<<: *rf, fo_alpha: 10, fo_beta: 5}}
    - {method: rf-fo, label: rf-fo 15/5, options: {<<: *rf, fo_alpha: 15, fo_beta: 5}}
    - {method: rf-fo, label: rf-fo 15/10, options: {<<: *rf, fo_alpha: 15, fo_beta: 10}}
    - {method: rf-fo, label: rf-fo 20/5, options: {<<: *rf, fo_alpha: 20, fo_beta: 5}}
    - {method: rf-fo, label: rf-fo 20/10, options: {<<: *rf, fo_alpha: 20, fo_beta: 10}}
    - {method: rf-fo, label: rf-fo 20/15, options: {<<: *rf, fo_alpha: 20, fo_beta: 15}}
x-table11-rest: &table11-rest
  experiment: windows-15
  set: lotsizing/sizes
  where: {size: 5·10·5·15, instance_seed: 1}
  runs_per_job: 10
  methods:
    - {method: rf-fo, label: rf-fo 25/5, options: {<<: *rf, fo_alpha: 25, fo_beta: 5}}
    - {method: rf-fo, label: rf-fo 25/10, options: {<<: *rf, fo_alpha: 25, fo_beta: 10}}
    - {method: rf-fo, label: rf-fo 25/15, options: {<<: *rf, fo_alpha: 25, fo_beta: 15}}
    - {method: rf-fo, label: rf-fo 25/20, options: {<<: *rf, fo_alpha: 25, fo_beta: 20}}
    - {method: rf-fo, label: rf-fo 30/5, options: {<<: *rf, fo_alpha: 30, fo_beta: 5}}
    - {method: rf-fo, label: rf-fo 30/10, options: {<<: *rf, fo_alpha: 30, fo_beta: 10}}
    - {method: rf-fo, label: rf-fo 30/15, options: {<<: *rf, fo_alpha: 30, fo_beta: 15}}
    - {method: rf-fo, label: rf-fo 30/20, options: {<<: *rf, fo_alpha: 30, fo_beta: 20}}
    - {method: rf-fo, label: rf-fo 30/25, options: {<<: *rf, fo_alpha: 30, fo_beta: 25}}
    - {method: rf-fo, label: rf-fo 35/5, options: {<<: *rf, fo_alpha: 35, fo_beta: 5}}
    - {method: rf-fo, label: rf-fo 35/10, options: {<<: *rf, fo_alpha: 35, fo_beta: 10}}
    - {method: rf-fo, label: rf-fo 35/15, options: {<<: *rf, fo_alpha: 35, fo_beta: 15}}
    - {method: rf-fo, label: rf-fo 35/20, options: {<<: *rf, fo_alpha: 35, fo_beta: 20}}
    - {method: rf-fo, label: rf-fo 35/25, options: {<<: *rf, fo_alpha: 35, fo_beta: 25}}
    - {method: rf-fo, label: rf-fo 35/30, options: {<<: *rf, fo_alpha: 35, fo_beta: 30}}
    - {method: rf-fo, label: rf-fo 40/5, options: {<<: *rf, fo_alpha: 40, fo_beta: 5}}
    - {method: rf-fo, label: rf-fo 40/10, options: {<<: *rf, fo_alpha: 40, fo_beta: 10}}
    - {method: rf-fo, label: rf-fo 40/15, options: {<<: *rf, fo_alpha: 40, fo_beta: 15}}
    - {method: rf-fo, label: rf-fo 40/20, options: {<<: *rf, fo_alpha: 40, fo_beta: 20}}
    - {method: rf-fo, label: rf-fo 40/25, options: {<<: *rf, fo_alpha: 40, fo_beta: 25}}
    - {method: rf-fo, label: rf-fo 40/30, options: {<<: *rf, fo_alpha: 40, fo_beta: 30}}
    - {method: rf-fo, label: rf-fo 40/35, options: {<<: *rf, fo_alpha: 40, fo_beta: 35}}
    - {method: rf-fo, label: rf-fo 45/15, options: {<<: *rf, fo_alpha: 45, fo_beta: 15}}
    - {method: rf-fo, label: rf-fo 45/20, options: {<<: *rf, fo_alpha: 45, fo_beta: 20}}
    - {method: rf-fo, label: rf-fo 45/25, options: {<<: *rf, fo_alpha: 45, fo_beta: 25}}
    - {method: rf-fo, label: rf-fo 45/30, options: {<<: *rf, fo_alpha: 45, fo_beta: 30}}
    - {method: rf-fo, label: rf-fo 45/35, options: {<<: *rf, fo_alpha: 45, fo_beta: 35}}
    - {method: rf-fo, label: rf-fo 45/40, options: {<<: *rf, fo_alpha: 45, fo_beta: 40}}
    - {method: rf-fo, label: rf-fo 50/25, options: {<<: *rf, fo_alpha: 50, fo_beta: 25}}
    - {method: rf-fo, label: rf-fo 50/30, options: {<<: *rf, fo_alpha: 50, fo_beta: 30}}
    - {method: rf-fo, label: rf-fo 50/35, options: {<<: *rf, fo_alpha: 50, fo_beta: 35}}
    - {method: rf-fo, label: rf-fo 50/40, options: {<<: *rf, fo_alpha: 50, fo_beta: 40}}
    - {method: rf-fo, label: rf-fo 50/45, options: {<<: *rf, fo_alpha: 50, fo_beta: 45}}
    - {method: rf-fo, label: rf-fo 55/35, options: {<<: *rf, fo_alpha: 55, fo_beta: 35}}
    - {method: rf-fo, label: rf-fo 55/40, options: {<<: *rf, fo_alpha: 55, fo_beta: 40}}
    - {method: rf-fo, label: rf-fo 55/45, options: {<<: *rf, fo_alpha: 55, fo_beta: 45}}
    - {method: rf-fo, label: rf-fo 55/50, options: {<<: *rf, fo_alpha: 55, fo_beta: 50}}
    - {method: rf-fo, label: rf-fo 60/45, options: {<<: *rf, fo_alpha: 60, fo_beta: 45}}
    - {method: rf-fo, label: rf-fo 60/50, options: {<<: *rf, fo_alpha: 60, fo_beta: 50}}
    - {method: rf-fo, label: rf-fo 60/55, options: {<<: *rf, fo_alpha: 60, fo_beta: 55}}
    - {method: rf-fo, label: rf-fo 65/55, options: {<<: *rf, fo_alpha: 65, fo_beta: 55}}
    - {method: rf-fo, label: rf-fo 65/60, options: {<<: *rf, fo_alpha: 65, fo_beta: 60}}
    - {method: rf-fo, label: rf-fo 70/65, options: {<<: *rf, fo_alpha: 70, fo_beta: 65}}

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
    - {<<: *table10-first, time_limit_s: 4}
    - {<<: *table11-first, time_limit_s: 4}
    - {experiment: tight, set: lotsizing/tight, where: *smallest, methods: [flow, rf-fo], time_limit_s: 4}
    - experiment: few-lines
      set: lotsizing/few-lines
      where: {size: [4·8·2·7, 6·12·2·7], instance_seed: 1}
      methods: [flow]
      time_limit_s: 3
  full:
    - {experiment: sizes, set: lotsizing/sizes, where: *once, methods: *all, time_limit_s: 60}
    - {experiment: sizes, set: lotsizing/sizes, where: *nine-more, methods: *all, time_limit_s: 60}
    - {<<: *printed, where: *once, time_limit_s: 60, runs_per_job: 1}
    - {<<: *printed, where: *nine-more, time_limit_s: 300}
    - {<<: *printed, where: *four-more, time_limit_s: 300, runs_per_job: 1}
    # Once more: the sizes whose sub-problems a few minutes can solve, and those without a plan.
    - {<<: *printed, where: {<<: *once, size: [5·10·5·7, 5·15·5·7, 5·20·5·7]}, time_limit_s: 300}
    - {<<: *printed, where: {<<: *once, size: [5·20·5·15, 10·10·10·7, 10·20·10·7, 10·10·10·15]}, time_limit_s: 600}
    - {<<: *scenarios-printed, where: *half, time_limit_s: 300}
    - {<<: *proof, time_limit_s: 60}
    - {experiment: scenarios, set: lotsizing/scenarios, where: *once, methods: *all, time_limit_s: 10}
    - {<<: *table10-first, time_limit_s: 300, seeds: [0, 1, 2, 3, 4], runs_per_job: 1}
    - {<<: *table11-first, time_limit_s: 60, runs_per_job: 1}
    - {experiment: tight, set: lotsizing/tight, where: *ten-sizes, methods: *all, time_limit_s: 10}
    - {experiment: few-lines, set: lotsizing/few-lines, where: {instance_seed: [1, 2]}, methods: *all, time_limit_s: 10}
  original:
    - {experiment: sizes, set: lotsizing/sizes, methods: *all, time_limit_s: 3600}
    - {<<: *printed, time_limit_s: 3600}
    - {<<: *scenarios-printed, time_limit_s: 3600}
    - {<<: *proof, time_limit_s: 3600}
    - {experiment: scenarios, set: lotsizing/scenarios, methods: *all, time_limit_s: 3600}
    - {<<: *table10-first, time_limit_s: 3600, seeds: [0, 1, 2, 3, 4]}
    - {<<: *table10-rest, time_limit_s: 3600, seeds: [0, 1, 2, 3, 4]}
    - {<<: *table11-first, time_limit_s: 3600, seeds: [0, 1, 2]}
    - {<<: *table11-rest, time_limit_s: 3600, seeds: [0, 1, 2]}
    - {experiment: tight, set: lotsizing/tight, methods: *all, time_limit_s: 3600}
    - {experiment: few-lines, set: lotsizing/few-lines, methods: *all, time_limit_s: 3600}
