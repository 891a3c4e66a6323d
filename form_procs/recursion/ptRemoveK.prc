* Applies the tensor or the parameter rule once to each numerator of this rank. In a rule,
* ptAlong(j) takes the place of the first k, and ptJoin(n) joins it to each other k in turn by
* g/2 - H. Where ptBeyond marks it, that tensor has no part in four dimensions. Does not sort.
#procedure ptRemoveK(rank)
  id ptI(1,?a)*ptK(?b) = ptI(1,?a)*ptK(?b)*ptRank^nargs_(?b);
  if ( count(ptRank,1) == `rank' );
    id ptI(1,ptN1?,ptN?)*ptK(ptW1?,?a) = ptTensorRule(ptN)*ptPeel(ptW1)*ptK(?a);
    id ptAlong(ptN?)*ptPeel(ptW1?) = ptAlong(ptN,ptW1);
    id ptJoin(ptN?)*ptPeel(ptW1?)*ptK(?a) = ptJoin(ptN,ptW1)*distrib_(1,1,ptSlot,ptK,?a);
    if ( count(ptJoin,1) );
      id ptJoin(ptN?,ptW1?)*ptSlot(ptW2?) = ptAcross(ptN,ptW1,ptW2);
      id ptBeyond*ptAcross(?a,ptVec?,?b) = 0;
      id ptBeyond = 1;
      id ptAcross(ptN?,?a,ptW1?index_,?b) = ptOpen(?a,ptW1,?b)/2 - ptProjector(ptN)*ptEnds(?a,ptW1,?b);
      id ptPair(ptN1?,ptN2?)*ptEnds(ptW1?,ptW2?) = ptAlong(ptN1,ptW1)*ptAlong(ptN2,ptW2);
    endif;
    #call ptOpenVectors
  endif;
  id ptRank = 1;
#endprocedure
