* The names with which diagrams become numerators. docs/rules.md explains those that Feynman rules use.
*
* Generated code declares, for one group of diagrams with the same denominators:
*   ptP1, ...    the legs' incoming momenta, and ptE1, ... their polarisation vectors (the set ptE)
*   ptQ1, ...    the momenta of the loop's lines: ptQl = ptLoop + ptOl
*   ptM1, ...    masses
*   ptMu1, ...   a Lorentz index for each leg and each end of a propagator (the set ptMu)
*   ptAt1, ...   the index that ptLoop leaves in the fermion line that starts at a leg (the set ptAt)
Symbols ptD, Nc, ptMass, ptAny, ptN, ptN1, ptN2, ptN3, ptN4, ptN5, ptN6, ptKK;
Dimension ptD;
Vectors ptLoop, ptK1, ptK2, ptK3, ptK4, ptK5, ptK6;
Indices ptW1, ptW2;
CFunctions ptLeg, ptProp, ptVertex, ptTag;
CFunctions ptPolarisation, ptLorentz, ptDirac, ptT, ptTr, ptF, ptDelta, ptColour;
CFunctions ptLine, ptY, ptConstant, ptC, ptCoefficient;
NTensors ptGamma;
Functions ptLeft, ptRight;
Tensors ptOpen;
