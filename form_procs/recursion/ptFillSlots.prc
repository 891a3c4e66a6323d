* Moves each new factor ptSlot(v) = k.v into the numerator ptK, and keeps that in order.
#procedure ptFillSlots
  repeat id ptSlot(ptW1?)*ptK(?a) = ptK(?a,ptW1);
  Symmetrize ptK;
#endprocedure
