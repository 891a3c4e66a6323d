"""The results of hep-ph/9911342 as functions."""
