description: Fattahi's 20 job shops with sequence-dependent setups.
origin: public
source: >-
  Fattahi's set with setups, downloaded from the repository
  ai-for-decision-making-tue/Job_Shop_Scheduling_Benchmark_Environments_and_Instances (MIT
  licence). No best known values are published with it.
downloads: sources.csv
