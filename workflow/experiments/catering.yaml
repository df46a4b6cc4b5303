title: Hospital catering

x-every-method: &every-method [dispatch, milp, cpsat, search, hybrid]
x-contested: &contested {experiment: contested, set: catering/contested, methods: [milp, hybrid],
                         keep_plans: true}
x-calibration: &calibration
  {experiment: calibration, set: catering/contested, where: {jobs: [4, 5, 6, 7, 8]}, methods: [hybrid]}
x-kitchen: &kitchen {experiment: kitchen, set: catering/kitchen, methods: *every-method}
x-day: &day {experiment: whole-day, set: catering/whole-day, methods: *every-method}
x-practices: &practices {experiment: practices, set: catering/practices, methods: [hybrid]}
x-public: &public {experiment: public, methods: [hybrid]}
x-five: &five {seeds: [0, 1, 2, 3, 4]}

tiers:
  quick:
    - {<<: *contested, where: {jobs: [4, 5, 6, 7, 8, 9, 12], instance_seed: [0]}, time_limit_s: 3}
    - {<<: *calibration, where: {jobs: [4, 5]}, time_limit_s: 1}
    - {<<: *kitchen, where: {jobs: [8, 12], instance_seed: [0]}, time_limit_s: 3}
    - {<<: *day, where: {instance_seed: [0]}, time_limit_s: 3}
    - {<<: *practices, where: {instance_seed: [0]}, time_limit_s: 2}
    - {<<: *public, set: catering/brandimarte, time_limit_s: 2}
    - {<<: *public, set: catering/behnke, where: {instance: [behnke1, behnke11, behnke16]}, time_limit_s: 2}
    - {<<: *public, set: catering/kacem, time_limit_s: 1}
    - {<<: *public, set: catering/fattahi, where: {instance: [fattahi1, fattahi10, fattahi15]}, time_limit_s: 1}
    - {<<: *public, set: catering/fattahi_setup, where: {instance: [fattahi_setup1, fattahi_setup10]}, time_limit_s: 1}
  full:
    - {<<: *contested, where: {jobs: [4, 5, 6, 7, 8]}, work_limit: 60, runs_per_job: 4}
    # The paper's model is far from a proof from 9 dishes on, so it gets one kitchen of each such size.
    - {<<: *contested, where: {jobs: &open [9, 10, 11, 12]}, methods: [hybrid], work_limit: 60}
    - {<<: *contested, where: {jobs: *open, instance_seed: [0]}, methods: [milp], work_limit: 60}
    - {<<: *calibration, work_limit: 60}
    - {<<: *kitchen, where: {jobs: [8, 12]}, work_limit: 10}
    - {<<: *day, work_limit: 10}
    - {<<: *practices, work_limit: 10}
    - {<<: *public, set: catering/behnke, work_limit: 10}
    - {<<: [*five, *public], set: catering/brandimarte, work_limit: 10, keep_plans: true}
    - {<<: *public, set: catering/kacem, work_limit: 10}
    - {<<: *public, set: catering/fattahi, work_limit: 10}
    - {<<: *public, set: catering/fattahi_setup, work_limit: 10}
  original:
    - {<<: *contested, time_limit_s: 10800}
    - {<<: *calibration, time_limit_s: 10800}
    - {<<: *kitchen, time_limit_s: 600}
    - {<<: *day, time_limit_s: 3600}
    - {<<: *practices, time_limit_s: 600}
    - {<<: [*five, *public], set: catering/behnke, time_limit_s: 600}
    - {<<: [*five, *public], set: catering/brandimarte, time_limit_s: 600}
    - {<<: [*five, *public], set: catering/kacem, time_limit_s: 600}
    - {<<: [*five, *public], set: catering/fattahi, time_limit_s: 600}
    - {<<: [*five, *public], set: catering/fattahi_setup, time_limit_s: 600}
