* A lepton e of charge Qe and the photon, in Feynman gauge, with the interaction -ge Qe ebar Aslash e.
#procedure ptQed
  .sort:qed rules;
  Symbols e, ebar, photon, ge, Qe;
  id ptLeg(e?{e,ebar},?a) = 1;
  id ptLeg(photon,ptN?,?a) = ptPolarisation(ptN);
  id ptProp(e,ptN1?,ptN2?,ptK1?,ptMass?) = i_*(ptDirac(ptN2,ptN1,ptK1) + ptMass*ptDirac(ptN2,ptN1));
  id ptProp(photon,ptN1?,ptN2?,?a) = -i_*d_(ptMu[ptN1],ptMu[ptN2]);
  id ptVertex(ebar,ptN1?,ptK1?, e,ptN2?,ptK2?, photon,ptN3?,ptK3?) = -i_*ge*Qe*ptDirac(ptN1,ptN2,ptMu[ptN3]);
#endprocedure
