description: The two synthetic plants, with news that arrives on the eve of day 3.
origin: synthetic
source: Drawn by the generator.
builder: foodsched.problems.yogurt.generators.disruptions:build
cases:
  - name: "{plant}-{event}-{instance_seed}"
    grid:
      plant: [krikri-like, tyras-like]
      event: [outage, new-orders, cancellations]
      day: [3]
      instance_seed: [1, 2, 3, 4, 5]
