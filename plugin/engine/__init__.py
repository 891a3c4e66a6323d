"""Running FORM: processes, jobs and their cache."""
