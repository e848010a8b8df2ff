"""Jinja templates, CSS, and the Japanese and English wording."""
