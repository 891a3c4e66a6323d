* QCD in a covariant gauge, where xi = 1 is Feynman's. Only the gluon propagator changes:
* ptPower gives its longitudinal part a second power of the denominator.
#procedure CovariantGauge
  Symbols gluon, xi;
  id ptProp(gluon,ptN1?,ptN2?,ptK1?,ptMass?) = -i_*ptDelta(ptN1,ptN2)
      * (d_(ptMu[ptN1],ptMu[ptN2]) - (1-xi)*ptK1(ptMu[ptN1])*ptK1(ptMu[ptN2])*ptPower(ptN1));
  #call ptQcd
#endprocedure
