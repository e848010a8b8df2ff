"""Joints roughened by waterjet (Kurita and Masuda)."""
