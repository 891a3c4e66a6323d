* Quarks, gluons and ghosts in Feynman gauge, with the covariant derivative d - i gs A^a T^a; the
* rules of QED; and a Higgs boson with the interaction -gy qbar q h - g3 h^3/3! - g4 h^4/4!.
#procedure ptQcd
  .sort:qcd rules;
  Symbols u, ubar, d, dbar, s, sbar, b, bbar, t, tbar, gluon, ghost, ghostbar, higgs, photon;
  Symbols gs, ge, gy, g3, g4, Qu, Qd, ptQuark, ptAntiquark;
  Set ptQuarks: u, d, s, b, t;
  Set ptAntiquarks: ubar, dbar, sbar, bbar, tbar;
  Set ptCharges: Qu, Qd, Qd, Qd, Qu;
  #call ptQed

  id ptLeg(ptQuark?ptQuarks,?a) = 1;
  id ptLeg(ptAntiquark?ptAntiquarks,?a) = 1;
  id ptLeg(higgs?{higgs,ghost,ghostbar},?a) = 1;
  id ptLeg(gluon,ptN?,?a) = ptPolarisation(ptN);

  id ptProp(ptQuark?ptQuarks,ptN1?,ptN2?,ptK1?,ptMass?) =
      i_*ptT(ptN2,ptN1)*(ptDirac(ptN2,ptN1,ptK1) + ptMass*ptDirac(ptN2,ptN1));
  id ptProp(gluon,ptN1?,ptN2?,?a) = -i_*ptDelta(ptN1,ptN2)*d_(ptMu[ptN1],ptMu[ptN2]);
  id ptProp(ghost,ptN1?,ptN2?,?a) = i_*ptDelta(ptN1,ptN2);
  id ptProp(higgs,?a) = i_;

* The same ptN in both sets keeps the flavour.
  id ptVertex(ptAntiquark?ptAntiquarks[ptN],ptN1?,ptK1?, ptQuark?ptQuarks[ptN],ptN2?,ptK2?, gluon,ptN3?,ptK3?) =
      i_*gs*ptT(ptN3,ptN1,ptN2)*ptDirac(ptN1,ptN2,ptMu[ptN3]);
  id ptVertex(ptAntiquark?ptAntiquarks[ptN],ptN1?,ptK1?, ptQuark?ptQuarks[ptN],ptN2?,ptK2?, photon,ptN3?,ptK3?) =
      -i_*ge*ptCharges[ptN]*ptT(ptN1,ptN2)*ptDirac(ptN1,ptN2,ptMu[ptN3]);
  id ptVertex(ptAntiquark?ptAntiquarks[ptN],ptN1?,ptK1?, ptQuark?ptQuarks[ptN],ptN2?,ptK2?, higgs,ptN3?,ptK3?) =
      -i_*gy*ptT(ptN1,ptN2)*ptDirac(ptN1,ptN2);

* The ghost that leaves the vertex has the momentum -ptK1.
  id ptVertex(ghostbar,ptN1?,ptK1?, ghost,ptN2?,ptK2?, gluon,ptN3?,ptK3?) =
      gs*ptF(ptN1,ptN3,ptN2)*ptK1(ptMu[ptN3]);

  id ptVertex(gluon,ptN1?,ptK1?, gluon,ptN2?,ptK2?, gluon,ptN3?,ptK3?) = gs*ptF(ptN1,ptN2,ptN3)*ptLorentz(
      + d_(ptMu[ptN1],ptMu[ptN2])*(ptK1(ptMu[ptN3]) - ptK2(ptMu[ptN3]))
      + d_(ptMu[ptN2],ptMu[ptN3])*(ptK2(ptMu[ptN1]) - ptK3(ptMu[ptN1]))
      + d_(ptMu[ptN3],ptMu[ptN1])*(ptK3(ptMu[ptN2]) - ptK1(ptMu[ptN2])));

  id ptVertex(gluon,ptN1?,ptK1?, gluon,ptN2?,ptK2?, gluon,ptN3?,ptK3?, gluon,ptN4?,ptK4?) = -i_*gs^2*(
      + ptF(ptN1,ptN2,ptN3,ptN4)*ptLorentz(
          d_(ptMu[ptN1],ptMu[ptN3])*d_(ptMu[ptN2],ptMu[ptN4]) - d_(ptMu[ptN1],ptMu[ptN4])*d_(ptMu[ptN2],ptMu[ptN3]))
      + ptF(ptN1,ptN3,ptN2,ptN4)*ptLorentz(
          d_(ptMu[ptN1],ptMu[ptN2])*d_(ptMu[ptN3],ptMu[ptN4]) - d_(ptMu[ptN1],ptMu[ptN4])*d_(ptMu[ptN2],ptMu[ptN3]))
      + ptF(ptN1,ptN4,ptN2,ptN3)*ptLorentz(
          d_(ptMu[ptN1],ptMu[ptN2])*d_(ptMu[ptN3],ptMu[ptN4]) - d_(ptMu[ptN1],ptMu[ptN3])*d_(ptMu[ptN2],ptMu[ptN4])));

  id ptVertex(higgs,ptN1?,ptK1?, higgs,ptN2?,ptK2?, higgs,ptN3?,ptK3?) = -i_*g3;
  id ptVertex(higgs,ptN1?,ptK1?, higgs,ptN2?,ptK2?, higgs,ptN3?,ptK3?, higgs,ptN4?,ptK4?) = -i_*g4;
#endprocedure
