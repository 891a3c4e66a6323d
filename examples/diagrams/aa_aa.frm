* The one-loop diagrams of photon photon -> photon photon, by the generator in FORM 5.
Vectors p1,...,p4,k1,...,k8;
Model qed;
  Particle e, ebar, -2;
  Particle photon, +3;
  Vertex ebar, e, photon: ge;
EndModel;
Local Diagrams = diagrams_(qed, {photon,photon}, {photon,photon}, {p1,...,p4}, {k1,...,k8}, 1, `OnShell_');
Print +s;
.end
