title: A kitchen with staff, downtime and releases

# Two threads each: with one, CP-SAT runs no neighbourhood search.
x-day: &day {set: catering/rules-day, threads: 2}
x-completion: &completion {<<: *day, experiment: total_completion}
x-makespan: &makespan {<<: *day, experiment: makespan, settings: {objective: makespan}}
x-tardiness: &tardiness {<<: *day, experiment: total_tardiness}
x-due-dates: &due-dates {<<: *day, experiment: due-dates, methods: [hybrid], work_limit: 2}
x-cooks: &cooks {experiment: cooks, set: catering/cooks, methods: [hybrid]}
x-ours: &ours {methods: [dispatch, hybrid], work_limit: 10}
# The search that the speed study's trial found best on whole days. It stays on the clock, since
# under a work limit CP-SAT's threads would wait for each other.
x-light: &light {method: cpsat, label: cpsat, options: {search: lns_light}}
x-cpsat: &cpsat {methods: [*light], time_limit_s: 30}
x-plain: &plain {methods: [hybrid], work_limit: 10}
x-brief: &brief {methods: [dispatch, hybrid], time_limit_s: 1, threads: 1}
x-long: &long {methods: [dispatch, hybrid, *light], time_limit_s: 600}

tiers:
  quick:
    - {<<: [*brief, *completion], where: {day: [plain, rules], instance_seed: 0}}
    - {<<: [*brief, *makespan], where: {day: rules, instance_seed: 0}}
    - {<<: [*brief, *tardiness], where: {day: late, instance_seed: 0}}
    - {<<: *due-dates, where: {day: due, instance_seed: 0}, threads: 1, work_limit: 1}
    - {<<: *cooks, where: {cooks: [5, 6, 7], instance_seed: 0}, time_limit_s: 0.5}
  full:
    - {<<: [*ours, *completion], where: {day: rules}}
    - {<<: [*ours, *makespan], where: {day: rules}}
    - {<<: [*ours, *tardiness], where: {day: late}}
    - {<<: [*plain, *completion], where: {day: plain}}
    - {<<: [*plain, *makespan], where: {day: plain}}
    - {<<: [*cpsat, *completion], where: {day: rules}}
    - {<<: [*cpsat, *makespan], where: {day: rules}}
    - {<<: [*cpsat, *tardiness], where: {day: late}}
    - {<<: *due-dates, where: {day: due}}
    - {<<: *cooks, work_limit: 5}
  original:
    - {<<: [*long, *completion], where: {day: [plain, rules]}}
    - {<<: [*long, *makespan], where: {day: [plain, rules]}}
    - {<<: [*long, *tardiness], where: {day: late}}
    - {<<: *due-dates, where: {day: due}}
    - {<<: *cooks, time_limit_s: 600}
