"""The record of a calculation, and checking against it: verify, diff and hand checks."""
