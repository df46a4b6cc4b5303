title: Yogurt

x-rules: &rules
  methods:
    - rule-random
    - rule-company
    - &draft {method: rule-expert, label: rule-expert (no repairs), options: {repairs_per_product: 0}}
    - rule-expert
  work_limit: 10
  runs_per_job: 100
x-plants: &plants {experiment: plants, set: yogurt/plants, keep_plans: true, methods: [milp, hybrid]}
# What an extra line saves the expert's one pass varies so much by week that five cannot decide Table 12.
x-more-weeks: &more-weeks {<<: *rules, experiment: more-weeks, set: yogurt/more-weeks, methods: [*draft]}
x-random: &random {experiment: random, set: yogurt/random, methods: [rule-expert, milp, hybrid]}
x-load: &load {experiment: load, set: yogurt/load, methods: [hybrid]}
x-random-order: &random-order
  {experiment: random-order, set: yogurt/changeovers, methods: [rule-random, rule-company, hybrid]}
x-replan: &replan
  experiment: replan
  set: yogurt/disruptions
  methods:
    - {method: replan, label: replan, options: {from_day: 3}, previous: hybrid}
    - {method: replan, label: replan afresh, options: {from_day: 3, afresh: true}, previous: hybrid}
    - hybrid

tiers:
  quick:
    - {<<: [*rules, *plants], where: {instance_seed: 1}}
    - {<<: *plants, where: {instance_seed: 1}, time_limit_s: 4}
    - {<<: *random, where: {instance_seed: 1}, time_limit_s: 2}
    - {<<: [*rules, *load], where: &three {load: [0.6, 1.0, 1.4], instance_seed: 1}}
    - {<<: *load, where: *three, time_limit_s: 2}
    - {<<: *random-order, where: {longest_h: [3.0, 1.0], instance_seed: 1}, time_limit_s: 1}
    - {<<: *replan, where: {plant: krikri-like, instance_seed: 1}, time_limit_s: 1}
  full:
    - {<<: [*rules, *plants], seeds: [0, 1, 2]}
    - {<<: *plants, work_limit: 60}
    - *more-weeks
    - {<<: *random, work_limit: 60}
    - {<<: [*rules, *load]}
    - {<<: *load, work_limit: 5, runs_per_job: 10}
    - {<<: *random-order, work_limit: 4, runs_per_job: 20}
    # The study of replanning has the other plant.
    - {<<: *replan, where: {plant: krikri-like}, work_limit: 5}
  original:
    - {<<: [*rules, *plants], seeds: [0, 1, 2, 3, 4]}
    - {<<: *plants, time_limit_s: 600, seeds: [0, 1, 2]}
    - *more-weeks
    - {<<: *random, time_limit_s: 600}
    - {<<: [*rules, *load], seeds: [0, 1, 2]}
    - {<<: *load, time_limit_s: 600}
    - {<<: *random-order, time_limit_s: 600, seeds: [0, 1, 2]}
    - {<<: *replan, time_limit_s: 5, seeds: [0, 1, 2]}
