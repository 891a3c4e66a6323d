* In:  diagrams after their Feynman rules, with this many legs and distinct lines in the loop. The
*      generated ptFacts says what vanishes, and ptExcessLines removes the ptLine(l) that cannot cancel.
* Out: a sum of products of ptLine(l), which cancels line l, dot products of ptLoop, ptColour, open
*      fermion lines and i_, each with one extra symbol as its coefficient.
#procedure ptNumerator(legs,lines)
  #call ptSumColour
  id ptLorentz(ptAny?) = ptAny;
  id ptPolarisation(ptN?) = ptE[ptN](ptMu[ptN]);
  #call ptJoinSpinors
  #call ptFacts
  .sort:traces;
  #if `ptHasOpenLines'
    #call ptOpenLines(`legs',`lines')
  #endif

* Products of the lines' own momenta give pinches at once.
  #do ptA = 1,`lines'
    #do ptB = `ptA',`lines'
      id ptQ`ptA'.ptQ`ptB' = (ptLine(`ptA') + ptLine(`ptB') - ptY(`ptA',`ptB'))/2;
    #enddo
    #call ptFacts
    .sort:pinches;
  #enddo
  #call ptExcessLines
  #do ptA = 1,`lines'
    id ptQ`ptA'.ptK1?!ptE = ptLoop.ptK1 + ptO`ptA'.ptK1;
  #enddo
  #call ptNameBelow(`legs',`lines')

* Taking in one polarisation vector at a time lets equal sub-traces share a name.
  #do ptB = `legs',1,-1
    #do ptA = 1,`lines'
      id ptQ`ptA'.ptE`ptB' = ptLoop.ptE`ptB' + ptO`ptA'.ptE`ptB';
    #enddo
    #call ptNameBelow({`ptB'-1},`lines')
  #enddo
#endprocedure

* Names each coefficient, leaving the polarisation vectors up to `leg' outside.
#procedure ptNameBelow(leg,lines)
  Bracket ptLoop, ptLine, ptColour, ptDirac, i_
  #do ptC = 1,`lines'
    , ptQ`ptC'
  #enddo
  #do ptC = 1,`leg'
    , ptE`ptC'
  #enddo
  ;
  ModuleOption noparallel;
  .sort:naming;
  Collect ptC, ptC;
  MakeInteger ptC;
  id ptC(ptN?symbol_) = ptN;
  ArgToExtraSymbol ptC;
  id ptC(ptAny?) = ptAny;
#endprocedure
