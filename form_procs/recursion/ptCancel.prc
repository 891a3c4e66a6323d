* Cancels k.k, and each k.p with p in the span of the lines, against the lines: one factor a pass.
* That is much cheaper than the tensor rule, and divides by no determinant.
#procedure ptCancel
  #do ptPass = 1,1
    if ( count(ptI,1) );
      if ( count(ptKK,1) );
        id ptKK*ptI(?a,ptN?) = ptSquareRule(ptN);
        redefine ptPass "0";
      elseif ( match(ptK(ptVec?,?a)) );
        id ptI(?a,ptN?) = ptI(?a,ptN)*ptSpanned(ptN);
        if ( match(ptSpan(ptVec?,ptN?)*ptK(?a,ptVec?,?b)) ) redefine ptPass "0";
        id,once ptSpan(ptVec?,ptN1?)*ptK(?a,ptVec?,?b)*ptI(?c,ptN?) = ptProductRule(ptN,ptN1)*ptK(?a,?b);
        id ptSpan(?a) = 1;
        id ptSpanned(ptN?) = 1;
      endif;
      #call ptFillSlots
    endif;
    #call ptName
  #enddo
#endprocedure
