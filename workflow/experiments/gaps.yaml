title: The gaps that remain

x-hybrid: &hybrid {methods: [hybrid]}
x-contested: &contested {<<: *hybrid, experiment: kitchens, set: catering/contested}
x-kitchen: &kitchen {<<: *hybrid, experiment: kitchens, set: catering/kitchen}
x-day: &day {<<: *hybrid, experiment: kitchens, set: catering/whole-day}
# Longer runs on the widest gaps, to tell how much of each is the plan and how much the bound.
x-long-day: &long-day {<<: *day, experiment: long}
x-long-week: &long-week {<<: *hybrid, experiment: long, set: yogurt/plants}

tiers:
  quick:
    - {<<: *contested, where: {jobs: 8, instance_seed: 0}, time_limit_s: 2}
    - {<<: *day, where: &first {instance_seed: 0}, time_limit_s: 1}
    - {<<: *long-day, where: *first, time_limit_s: 3}
  full:
    - {<<: *contested, where: {jobs: 12}, work_limit: 60}
    - {<<: *kitchen, where: {jobs: 12}, work_limit: 60}
    - {<<: *day, work_limit: 60}
    - {<<: *long-day, work_limit: 180}
  original:
    - {<<: *contested, where: &sizes {jobs: [8, 12]}, time_limit_s: 600}
    - {<<: *kitchen, where: *sizes, time_limit_s: 600}
    - {<<: *day, time_limit_s: 60}
    - {<<: *long-day, time_limit_s: 3600}
    - {<<: *long-week, where: &plants {case: [A1, B1]}, time_limit_s: 60}
    - {<<: *long-week, where: *plants, time_limit_s: 3600}
