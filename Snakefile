# Plain `snakemake --cores all` runs the quick tier; `--config tier=full study=icecream` chooses.
include: "workflow/Snakefile"
