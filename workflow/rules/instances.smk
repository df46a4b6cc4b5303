rule instances:
    """Build, generate or download the instances that a study uses from one set."""
    output:
        touch("work/{study}/set-{set}.done"),
    params:
        job=plan.job,
        sources=plan.set_digest,
    priority: 2
    log:
        ".snakemake/foodsched/logs/{study}/set-{set}.log",
    conda:
        ENVIRONMENT
    shell:
        "{params.job:q} instances {wildcards.study:q} {wildcards.set} 2>&1 | tee {log:q} >&2"
