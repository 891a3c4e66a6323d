* In:  a numerator times ptShift(j).
* Out: that numerator after k -> sig_(j)*k + vector abs_(j). Does not sort.
#procedure ptApplyShift
  id ptShift(1) = 1;
  id ptShift(-1)*ptK(?a) = sign_(nargs_(?a))*ptK(?a);
  if ( count(ptShift,1) );
    id ptShift(ptN?)*ptK(?a) = ptShift(ptN)
        * sum_(ptN1,0,nargs_(?a), sig_(ptN)^(nargs_(?a)-ptN1)*distrib_(1,ptN1,ptOld,ptK,?a));
    repeat id ptShift(ptN?)*ptOld(ptW1?,?a) = ptShift(ptN)*ptOld(?a)*ptAlong(abs_(ptN),ptW1);
    id ptOld = 1;
    id ptShift(ptN?)*ptKK^ptN1? = (ptKK + ptShiftedSquare(ptN))^ptN1;
    #call ptFillSlots
    #call ptOpenVectors
  endif;
#endprocedure
