"""Numbers: points, scalar integrals and the evaluation of results."""
