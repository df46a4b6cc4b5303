"""Tables, figures, verdicts and documents, made from stored results alone."""
