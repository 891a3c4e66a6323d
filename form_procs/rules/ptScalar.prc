* A real scalar phi, with the interaction -g3 phi^3/3! - g4 phi^4/4!.
#procedure ptScalar
  .sort:scalar rules;
  Symbols phi, g3, g4;
  id ptLeg(phi,?a) = 1;
  id ptProp(phi,?a) = i_;
  id ptVertex(phi,ptN1?,ptK1?, phi,ptN2?,ptK2?, phi,ptN3?,ptK3?) = -i_*g3;
  id ptVertex(phi,ptN1?,ptK1?, phi,ptN2?,ptK2?, phi,ptN3?,ptK3?, phi,ptN4?,ptK4?) = -i_*g4;
#endprocedure
