* In:  integrals ptJ(size,...), with numerators of at most this rank, and this greatest height.
*      `reducible' and `mu2' are 0 if no numerator has k.k or k.p, or mu^2.
* Out: masters of this size, and integrals ptJ(size-1,...) with one line pinched.
#procedure ptLevel(size,rank,height,reducible,mu2)
  id ptJ(`size',ptN?,ptN1?) = ptEnter(ptN)*ptShift(ptN1);
  #call ptApplyShift
  #call ptName
  #if `reducible'
    #call ptCancel
  #endif
  #if `mu2'
    #call ptRemoveMu2
  #endif
  #if `rank' > 0
    #do ptStage = `rank',1,-1
      #call ptRemoveK(`ptStage')
      #call ptName
    #enddo
  #endif
  #do ptStage = `height',0,-1
    id ptI(ptN?,`ptStage',ptN1?) = ptScalarRule(ptN1);
    #call ptName
  #enddo
#endprocedure
