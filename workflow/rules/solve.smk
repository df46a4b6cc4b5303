rule solve:
    """One batch of runs. Their records are no outputs, or a failed job would lose them."""
    input:
        plan.instances_of_batch,
    output:
        "work/{study}/batch-{batch}.txt",
    params:
        job=plan.job,
        code=lambda wildcards: plan.batch(wildcards).code_digest,
    threads: lambda wildcards: plan.batch(wildcards).threads
    resources:
        mem_mb=lambda wildcards: plan.batch(wildcards).memory_mb,
        runtime=lambda wildcards: plan.batch(wildcards).minutes,
    priority: 1
    log:
        ".snakemake/foodsched/logs/{study}/batch-{batch}.log",
    conda:
        ENVIRONMENT
    shell:
        "{params.job:q} solve {wildcards.study:q} {wildcards.batch} {threads}"
        " 2>&1 | tee {log:q} >&2"
