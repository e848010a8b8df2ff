"""Recalculating the papers' specimens from the data shipped in `data/`."""
