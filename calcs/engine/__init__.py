"""Units, the formula tree, and the sheet that records a calculation."""
