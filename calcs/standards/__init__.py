"""Clauses that more than one method uses, or that a paper cites from a standard."""
