title: Yogurt with forbidden changeovers

x-allergens: &allergens {experiment: allergens, set: yogurt/allergens, methods: [hybrid]}
x-rules: &rules {methods: [rule-company, rule-expert], work_limit: 10, runs_per_job: 100}
x-few: &few {plant: krikri-like, allergens: [0, 2], instance_seed: 1}
x-plant-a: &plant-a {plant: krikri-like, allergens: [0, 1, 2]}
x-plant-b: &plant-b {plant: tyras-like, allergens: [0, 2]}

tiers:
  quick:
    - {<<: [*rules, *allergens], where: *few}
    - {<<: *allergens, where: *few, time_limit_s: 2}
  full:
    - {<<: [*rules, *allergens], where: *plant-a}
    - {<<: [*rules, *allergens], where: *plant-b}
    - {<<: *allergens, where: *plant-a, work_limit: 10}
    - {<<: *allergens, where: *plant-b, work_limit: 10}
  original:
    - {<<: [*rules, *allergens]}
    - {<<: *allergens, time_limit_s: 600, seeds: [0, 1, 2]}
