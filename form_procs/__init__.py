"""FORM code: the hand-written procedures, and the generator that turns a plan into more."""
