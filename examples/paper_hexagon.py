"""The on-shell hexagon of hep-ph/9911342 in three ways: in closed form, fully reduced, and as six pentagons."""

import pinchtree as pt

kinematics = pt.Kinematics({f"p{leg}": 0 for leg in range(1, 7)})
hexagon = pt.Integral(["k-p1", "k-p1-p2", "k-p1-p2-p3", "k+p5+p6", "k+p6", "k"], kinematics=kinematics)

# A physical point of 2 → 4 scattering, with all momenta incoming.
point = {
    "p1": [16, 0, 0, 16],
    "p2": [16, 0, 0, -16],
    "p3": [-6, 4, -2, -4],
    "p4": [-12, -4, -8, 8],
    "p5": [-9, -4, 7, -4],
    "p6": [-5, 4, 3, 0],
}

print("Appendix A:   ", pt.paper.hexagon(point))
print("reduced:      ", pt.reduce(hexagon).evaluate(point))

# One step, Eq. (29). At a point its coefficients are the numbers b_l, with no ε in them.
pentagons = pt.paper.step(hexagon, at=point)
values = [(complex(b), pt.reduce(pentagon).evaluate(point)) for pentagon, b in pentagons.items()]
print("six pentagons:", *(f"ε^{order}: {sum(b * value[order] for b, value in values):.12g}" for order in (-2, -1, 0)))

b = pt.paper.Matrices(hexagon, at=point).b()
print("b_l:          ", list(b))
print("their sum:    ", sum(b), "(so no six-dimensional hexagon is left)")
