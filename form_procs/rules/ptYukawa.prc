* A Dirac fermion psi with the interaction -gy psibar psi phi, and the scalar rules for phi.
#procedure ptYukawa
  .sort:yukawa rules;
  Symbols psi, psibar, phi, gy;
  #call ptScalar
  id ptLeg(psi?{psi,psibar},?a) = 1;
  id ptProp(psi,ptN1?,ptN2?,ptK1?,ptMass?) = i_*(ptDirac(ptN2,ptN1,ptK1) + ptMass*ptDirac(ptN2,ptN1));
  id ptVertex(psibar,ptN1?,ptK1?, psi,ptN2?,ptK2?, phi,ptN3?,ptK3?) = -i_*gy*ptDirac(ptN1,ptN2);
#endprocedure
