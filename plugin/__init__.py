"""Exact reduction of one-loop Feynman integrals."""
