title: Speed

# Each problem's strongest method against its paper's model, on the larger half of its instances.
x-icecream: &icecream {experiment: versus-milp, set: icecream/published, methods: [dp, milp]}
x-lotsizing: &lotsizing {experiment: versus-milp, set: lotsizing/sizes, methods: [flow, milp]}
x-yogurt: &yogurt {experiment: versus-milp, set: yogurt/plants, methods: [hybrid, milp]}
x-catering: &catering {experiment: versus-milp, set: catering/kitchen, methods: [hybrid, milp]}
x-larger-icecream: &larger-icecream
  [11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 46, 47, 48, 49, 50]
x-larger-lotsizing: &larger-lotsizing [5·15·5·15, 5·20·5·15, 10·10·10·7, 10·20·10·7, 10·10·10·15]
x-larger-catering: &larger-catering [8, 9, 10, 11, 12]

# Two threads each: with one, CP-SAT runs no neighbourhood search and PyJobShop is far weaker.
x-makespan: &makespan {experiment: versus-pyjobshop, set: catering/brandimarte, threads: 2}
x-completion: &completion {<<: *makespan, settings: {objective: total_completion}}
x-behnke: &behnke
  set: catering/behnke
  # The first instance of each size with 50 or 100 jobs.
  where: {instance: [behnke11, behnke16, behnke31, behnke36, behnke51, behnke56]}
x-both: &both {methods: [hybrid, pyjobshop]}
x-theirs: &theirs {methods: [pyjobshop]}
x-tenth: &tenth {methods: [{method: hybrid, label: hybrid (a tenth of the time)}]}

x-scale: &scale {experiment: scale, stop_at_limit: true}
x-scale-icecream: &scale-icecream {<<: *scale, set: icecream/scale, methods: [dp, milp]}
x-scale-free: &scale-free {<<: *scale, set: icecream/scale, settings: {order: free}, methods: [search]}
x-scale-lotsizing: &scale-lotsizing {<<: *scale, set: lotsizing/scale, methods: [flow, rf, rf-fo, milp]}
x-scale-yogurt: &scale-yogurt
  <<: *scale
  set: yogurt/scale
  methods: [rule-random, rule-company, rule-expert, hybrid, milp]
x-scale-catering: &scale-catering
  <<: *scale
  set: catering/scale
  methods: [dispatch, search, hybrid, cpsat, milp]

# The method only supplies a plan for the checker.
x-reading: &reading {experiment: reading, measure_reading: true, runs_per_job: 3}
x-draft: &draft [{method: rule-expert, label: rule-expert (no repairs), options: {repairs_per_product: 0}}]

tiers:
  quick:
    - {<<: *icecream, where: {number: [11, 31, 46], variant: [plain]}, time_limit_s: 3}
    - {<<: *lotsizing, where: {size: [5·10·5·7], instance_seed: [1]}, time_limit_s: 4}
    - {<<: *yogurt, where: {case: [A1], instance_seed: [1]}, time_limit_s: 4}
    - {<<: *catering, where: {jobs: [6], instance_seed: [0]}, time_limit_s: 4}
    - {<<: [*makespan, *both], where: &mk10 {instance: [mk10]}, time_limit_s: 2}
    - {<<: [*completion, *both], where: *mk10, time_limit_s: 2}
    - {<<: *scale-icecream, methods: [dp], time_limit_s: 1}
    - {<<: *scale-lotsizing, methods: [flow], time_limit_s: 1}
    - {<<: *scale-yogurt, methods: [rule-expert], time_limit_s: 1}
    - {<<: *scale-catering, methods: [dispatch], time_limit_s: 1}
    - {<<: *reading, set: icecream/scale, where: &small {scale: [1, 3]}, methods: [dp], time_limit_s: 0.5}
    - {<<: *reading, set: lotsizing/scale, where: *small, methods: [flow], time_limit_s: 1}
    - {<<: *reading, set: yogurt/scale, where: *small, methods: *draft, time_limit_s: 2}
    - {<<: *reading, set: catering/scale, where: *small, methods: [dispatch], time_limit_s: 2}
  full:
    - {<<: *icecream, where: {number: *larger-icecream}, time_limit_s: 30}
    - {<<: *lotsizing, where: {size: *larger-lotsizing, instance_seed: [1]}, time_limit_s: 120}
    - {<<: *yogurt, where: {case: [B1, B2], instance_seed: [1]}, time_limit_s: 120}
    - {<<: *catering, where: {jobs: *larger-catering, instance_seed: [0]}, time_limit_s: 600}
    - {<<: [*makespan, *theirs], time_limit_s: 60}
    - &brandimarte-6 {<<: [*makespan, *tenth], time_limit_s: 6}
    - {<<: [*behnke, *makespan, *theirs], time_limit_s: 60}
    - &behnke-6 {<<: [*behnke, *makespan, *tenth], time_limit_s: 6}
    - {<<: [*completion, *theirs], where: &three {instance: [mk04, mk10, mk15]}, time_limit_s: 60}
    - {<<: [*completion, *tenth], where: *three, time_limit_s: 6}
    - {<<: *scale-icecream, time_limit_s: 20}
    - {<<: *scale-free, time_limit_s: 20}
    - {<<: *scale-lotsizing, time_limit_s: 20}
    - {<<: *scale-yogurt, time_limit_s: 20}
    - {<<: *scale-catering, time_limit_s: 20}
    - &read-icecream {<<: *reading, set: icecream/scale, methods: [dp], time_limit_s: 3}
    - &read-lotsizing {<<: *reading, set: lotsizing/scale, methods: [flow], time_limit_s: 10}
    - &read-yogurt {<<: *reading, set: yogurt/scale, methods: [rule-expert], time_limit_s: 20}
    - &read-catering {<<: *reading, set: catering/scale, methods: [dispatch], time_limit_s: 10}
  original:
    - {<<: *icecream, where: {number: *larger-icecream}, time_limit_s: 600}
    - {<<: *lotsizing, where: {size: *larger-lotsizing}, time_limit_s: 3600}
    - {<<: *yogurt, where: {case: [B1, B2]}, time_limit_s: 3600}
    - {<<: *catering, where: {jobs: *larger-catering}, time_limit_s: 3600}
    - {<<: [*makespan, *both], time_limit_s: 60, seeds: &seeds [0, 1, 2, 3, 4]}
    - {<<: *brandimarte-6, seeds: *seeds}
    - {<<: [*behnke, *makespan, *both], time_limit_s: 60, seeds: *seeds}
    - {<<: *behnke-6, seeds: *seeds}
    - {<<: [*completion, *both], time_limit_s: 60, seeds: *seeds}
    - {<<: [*completion, *tenth], time_limit_s: 6, seeds: *seeds}
    - {<<: [*behnke, *completion, *both], time_limit_s: 60, seeds: *seeds}
    - {<<: [*behnke, *completion, *tenth], time_limit_s: 6, seeds: *seeds}
    - {<<: *scale-icecream, time_limit_s: 600}
    - {<<: *scale-free, time_limit_s: 600}
    - {<<: *scale-lotsizing, time_limit_s: 600}
    - {<<: *scale-yogurt, time_limit_s: 600}
    - {<<: *scale-catering, time_limit_s: 600}
    - *read-icecream
    - *read-lotsizing
    - *read-yogurt
    - *read-catering
