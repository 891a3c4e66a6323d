"""From diagrams and Feynman rules to the integrals that the recursion takes."""
