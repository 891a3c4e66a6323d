* In:  mu^(2p) times a numerator without k.k, in D dimensions; let x = (D-4)/2.
* Out: x (x+1) ... (x+p-1) times the same integral in D+2p dimensions. Open indices reach beyond
*      four dimensions, so each j pairs of them add the term
*      p!/(p-j)! (-1/2)^j (x+j) ... (x+p-1) ptHat^j in D+2p+2j dimensions. Does not sort.
#procedure ptRemoveMu2
  if ( count(ptI,1) && count(ptMM,1) );
    id ptMM^ptN?*ptK(?a) = sum_(ptN1,0,ptN, ptAt(ptN1,ptN)*ptUp^(ptN+ptN1)
        * fac_(ptN)*invfac_(ptN-ptN1)*(-1/2)^ptN1*distrib_(1,2*ptN1,ptOld,ptK,?a));
    id ptOld(?a,ptVec?,?b) = 0;
    repeat;
      id ptOld(ptW1?,?a) = ptPeel(ptW1)*distrib_(1,1,ptSlot,ptOld,?a);
      id ptPeel(ptW1?)*ptSlot(ptW2?) = ptHat(ptW1,ptW2);
    endrepeat;
    id ptOld = 1;
    repeat;
      id ptAt(ptN?,ptN?) = 1;
      id ptAt(ptN1?,ptN2?)*ptI(?a,ptN?) = (ptExcess(ptN) + ptN1)*ptAt(ptN1+1,ptN2)*ptI(?a,ptN);
    endrepeat;
    repeat id ptUp*ptI(?a,ptN?) = ptRaised(ptN);
  endif;
#endprocedure
