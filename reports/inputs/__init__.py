"""Project files and schedules, read into members and calculated."""
