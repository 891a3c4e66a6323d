* Writes out each vector of the plan that has met an open index, in terms of the external momenta.
#procedure ptOpenVectors
  repeat;
    id,once ptAlong(ptN?,ptW1?index_) = ptVector(ptN)*ptAt(ptW1);
    id ptBasis(ptVec?)*ptAt(ptW1?) = ptOpen(ptVec,ptW1);
  endrepeat;
#endprocedure
