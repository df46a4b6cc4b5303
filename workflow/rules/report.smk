rule exhibits:
    """A study's tables, figures and verdicts."""
    input:
        "{study}/runs.csv",
    output:
        "{study}/exhibits.json",
        directory("{study}/tables"),
        directory("{study}/figures"),
    params:
        job=plan.job,
        sources=plan.exhibits_digest,
    priority: 2
    log:
        ".snakemake/foodsched/logs/{study}/exhibits.log",
    conda:
        ENVIRONMENT
    shell:
        "{params.job:q} exhibits {wildcards.study:q} 2>&1 | tee {log:q} >&2"


rule notebook:
    """A study's notebook, executed on its results. It solves an instance, so no figure reruns it."""
    input:
        "{study}/runs.csv",
        ancient("{study}/exhibits.json"),
    output:
        "{study}/notebook.ipynb",
    params:
        job=plan.job,
        sources=plan.notebook_digest,
    priority: 2
    log:
        ".snakemake/foodsched/logs/{study}/notebook.log",
    conda:
        ENVIRONMENT
    shell:
        "{params.job:q} notebook {wildcards.study:q} 2>&1 | tee {log:q} >&2"


rule report:
    input:
        plan.in_each_study("exhibits.json"),
    output:
        "report.html",
    params:
        job=plan.job,
        sources=plan.report_digest(),
    log:
        ".snakemake/foodsched/logs/report.log",
    conda:
        ENVIRONMENT
    shell:
        "{params.job:q} report 2>&1 | tee {log:q} >&2"


rule paper:
    input:
        plan.in_each_study("exhibits.json"),
    output:
        "paper.pdf",
    params:
        job=plan.job,
        sources=plan.paper_digest(),
    log:
        ".snakemake/foodsched/logs/paper.log",
    conda:
        ENVIRONMENT
    shell:
        "{params.job:q} paper 2>&1 | tee {log:q} >&2"
