description: The five largest published instances of 24 products, with a holiday, daily stops and synthetic due dates.
origin: synthetic
source: The tables of the set icecream/published (Wari and Zhu, 2016), with downtime and due dates of our own.
builder: foodsched.problems.icecream.generators.published:build
cases:
  - name: "{number}-due-{due_factor}"
    grid:
      number: [46, 47, 48, 49, 50]
      variant: [weekend]
      holiday: [3]
      daily_stop_h: [1]
      due_factor: [1.4, 1.6]
