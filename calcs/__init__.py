"""The numbers: units, formulas, standards and methods. No files and no presentation."""
