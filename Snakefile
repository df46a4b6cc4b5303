# Plain `snakemake --cores all` runs the quick tier; `--config tier=full study=icecream` chooses.
include: "workflow/Snakefile"


# An included file's default target does not count.
rule everything:
    default_target: True
    localrule: True
    input:
        rules.all.input,
