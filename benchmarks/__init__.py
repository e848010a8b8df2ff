"""Measurements behind docs/performance.md and docs/audit.md. Run: python -m benchmarks"""
