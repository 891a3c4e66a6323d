"""The Python side of pinchtree.h."""
