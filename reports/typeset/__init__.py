"""Formulas as they are seen: one presentation tree, drawn as MathML, LaTeX, HTML or glyphs."""
