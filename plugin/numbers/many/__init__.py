"""Evaluation at many points: in doubles, then in double-doubles where those fall short, and at last in balls."""

from pinchtree.numbers.many.evaluation import Report, evaluate_many

__all__ = ["Report", "evaluate_many"]
