"""Files for the engineer to fill in: a starter project, and a blank hand calculation."""
