description: The plants' sizes with none of their structure; random changeovers and lumpy demand.
origin: synthetic
source: Drawn by the generator.
cases:
  - name: "{plant}-random-{instance_seed}"
    grid: {plant: [krikri-like, tyras-like], structure: [random], instance_seed: [1, 2, 3, 4, 5]}
