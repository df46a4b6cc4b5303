description: Synthetic instances with 1, 3 and 10 times the days of the paper's largest size.
origin: synthetic
source: The lot sizing generator of foodsched, with the parameters of Alipour, Jolai, Monabbati and Zaerpour.
cases:
  - name: "scale-{scale}"
    grid:
      horizon:
        - {days: 15, tags: {scale: 1}}
        - {days: 45, tags: {scale: 3}}
        - {days: 150, tags: {scale: 10}}
      plant: [{families: 10, products: 10, lines: 10, shelf_life_max_days: 15}]
      instance_seed: [1]
