"""Where does a box's denominator s + t come from, and which points are dangerous? Also draws the plan."""

import pinchtree as pt

kinematics = pt.Kinematics(
    incoming={"p1": 0, "p2": 0}, outgoing={"p3": 0, "p4": 0}, invariants={"s": "p1+p2", "t": "p1-p4"}, vectors=["e"]
)
box = pt.Integral(["k", "k+p1", "k+p1+p2", "k+p4"], numerator="k.e^3", kinematics=kinematics)
plan = pt.reduce(box).plan
print(plan, end="\n\n")

for node in plan.dividing_by("s+t"):
    print(f"Node {node} divides by s + t. Its Gram determinant is {plan.gram(node)}.")
print("The paths to ptB0(s,0,0):", *plan.paths_to("ptB0(s,0,0)"))
for node, kind, distance in plan.near_singular({"s": 1, "t": "-0.999999"}):
    print(f"At t = -0.999999 s, the {kind} matrix of node {node} is {distance:.1g} from singular.")

for name in ("box.svg", "box.html"):
    plan.save(name, title="A box of rank 3")
    print("Wrote", name)
