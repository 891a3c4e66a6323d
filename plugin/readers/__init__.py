"""Reading users' files."""

from pinchtree.readers.diagrams import read_diagrams, summary

__all__ = ["read_diagrams", "summary"]
