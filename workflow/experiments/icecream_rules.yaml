title: Ice cream with downtime and due dates, and other readings of the paper

x-dp: &dp {methods: [dp], work_limit: 10, runs_per_job: 400}
x-free: &free {settings: {order: free}, methods: [search]}
x-published: &published {<<: *dp, experiment: published, set: icecream/published}
x-readings: &readings {<<: *dp, experiment: readings, set: icecream/readings}
x-downtime: &downtime {<<: *dp, experiment: downtime, set: icecream/downtime}
x-largest: &largest {number: 50, holiday: 3, daily_stop_h: 1}
x-due: &due {experiment: due-dates, set: icecream/due-dates, methods: [dp], work_limit: 2}
x-replan: &replan
  experiment: replan
  set: icecream/busy-disruptions
  methods: [{method: replan, options: {from_time: 100}, previous: dp}]
  work_limit: 5
  keep_plans: true
x-replan-free: &replan-free
  <<: *replan
  settings: {order: free}
  methods: [{method: replan, options: {from_time: 100}, previous: search}]
x-printed: &printed
  experiment: printed
  set: icecream/published
  methods: [{method: milp, label: milp printed, options: {model: printed}}]
x-carried: &carried {number: [9, 21, 29, 31], variant: carryover}
x-plain: &plain {number: [44, 46], variant: plain}
x-weekend: &weekend {number: 45, variant: weekend}

tiers:
  quick:
    - {<<: *published, where: &few {number: [9, 44]}}
    - {<<: *readings, where: *few}
    - {<<: *printed, where: {number: 9, variant: carryover}, time_limit_s: 2}
    - {<<: *downtime, where: {number: 50}}
    - {<<: *due, where: {number: 50, due_factor: 1.6}}
    - {<<: *replan}
  full:
    - {<<: *published}
    - {<<: *readings}
    - {<<: *printed, where: *carried, work_limit: 30}
    - {<<: *printed, where: *plain, work_limit: 30}
    - {<<: *printed, where: *weekend, work_limit: 30}
    - {<<: *downtime}
    - {<<: [*free, *downtime], where: *largest}
    - {<<: *due}
    - {<<: [*free, *due]}
    - {<<: *replan}
    - {<<: *replan-free}
  original:
    - {<<: *published}
    - {<<: *readings}
    - {<<: *printed, time_limit_s: 600}
    - {<<: *downtime}
    - {<<: [*free, *downtime], where: *largest, work_limit: 600}
    - {<<: *due}
    - {<<: [*free, *due], work_limit: 600, seeds: [0, 1, 2]}
    - {<<: *replan}
    - {<<: *replan-free, seeds: [0, 1, 2]}
