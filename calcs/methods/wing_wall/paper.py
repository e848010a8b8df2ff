"""The report that the method comes from."""

from calcs.engine.sources import Paper

PAPER = Paper("wing-wall")
