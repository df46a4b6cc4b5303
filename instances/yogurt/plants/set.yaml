description: Cases A1 to A3 and B1 to B2 of Table 5, on synthetic plants of the paper's sizes.
origin: synthetic
source: >-
  Sizes, recipes, hours, tariffs and the company's order are from Samouilidou, Georgiadis and
  Georgiadis (2023), Processes 11, 1950, as are the results in published.csv. Products, changeovers
  and orders are drawn by the generator.
cases:
  - name: "A1-{instance_seed}"
    grid: {plant: [krikri-like], instance_seed: &seeds [1, 2, 3, 4, 5]}
    tags: {case: A1}
  - name: "A2-{instance_seed}"
    grid: {plant: [krikri-like], copy_line: [J1], instance_seed: *seeds}
    tags: {case: A2}
  - name: "A3-{instance_seed}"
    grid: {plant: [krikri-like], copy_line: [J2], instance_seed: *seeds}
    tags: {case: A3}
  - name: "B1-{instance_seed}"
    grid: {plant: [tyras-like], instance_seed: *seeds}
    tags: {case: B1}
  - name: "B2-{instance_seed}"
    grid: {plant: [tyras-like], copy_line: [J2], instance_seed: *seeds}
    tags: {case: B2}
