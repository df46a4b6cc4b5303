# foodsched run --tier original --profile slurm
# Threads, memory and time come from each batch of runs: see workflow/rules/solve.smk.
executor: slurm
jobs: 200
local-cores: 2
latency-wait: 60
# A batch that loses its node starts again, and keeps the runs that it had finished.
retries: 2
