"""Kinematics, integrals, topologies and the plan. No input, no output, no FORM."""
