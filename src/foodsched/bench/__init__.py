"""The benchmark behind the workflow: instance sets, experiments, batches and stored results."""
