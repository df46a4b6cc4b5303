rule collect:
    """A study's records as runs.csv, with thinned traces and the best plans."""
    input:
        plan.batch_files,
    output:
        "{study}/runs.csv",
        "{study}/traces.csv.gz",
        "{study}/best-known.csv",
        "{study}/config.json",
    params:
        job=plan.job,
        sources=plan.collect_digest,
    priority: 2
    log:
        ".snakemake/foodsched/logs/{study}/collect.log",
    conda:
        ENVIRONMENT
    shell:
        "{params.job:q} collect {wildcards.study:q} 2>&1 | tee {log:q} >&2"


rule audit:
    """Fail on a crash, an invalid plan or a false proof, once all else has been rendered."""
    input:
        plan.in_each_study("runs.csv"),
        plan.documents(),
    output:
        touch("work/audit.done"),
    params:
        job=plan.job,
        studies=list(plan.studies),
    log:
        ".snakemake/foodsched/logs/audit.log",
    conda:
        ENVIRONMENT
    shell:
        "{params.job:q} audit {params.studies:q} 2>&1 | tee {log:q} >&2"
