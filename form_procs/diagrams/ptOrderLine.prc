* An open fermion line, one matrix at a time: ptUnpackLine writes it as ptLeft(leg)*ptGamma(x)*...*ptRight(leg),
* ptOrderLine anticommutes it into a standard order in which nothing stands twice, and ptPackLine joins it again.
#procedure ptUnpackLine(leg)
  id ptDirac(`leg',ptN?,?a) = ptLeft(`leg')*ptGamma(?a)*ptRight(ptN);
  ChainOut ptGamma;
  id ptGamma = 1;
#endprocedure

#procedure ptOrderLine
  repeat;
    id ptGamma(ptW1?)*ptGamma(ptW1?) = d_(ptW1,ptW1);
    id,once,disorder ptGamma(ptW1?)*ptGamma(ptW2?) = 2*d_(ptW1,ptW2) - ptGamma(ptW2)*ptGamma(ptW1);
  endrepeat;
#endprocedure

#procedure ptPackLine
  ChainIn ptGamma;
  id ptLeft(ptN1?)*ptGamma(?a)*ptRight(ptN2?) = ptDirac(ptN1,ptN2,?a);
  id ptLeft(ptN1?)*ptRight(ptN2?) = ptDirac(ptN1,ptN2);
#endprocedure
