* In:  legs, propagators and vertices after the Feynman rules, each times its ptTag(n).
* Out: ptTag(n,0) for each that the rules do not know, and ptTag(n,1) for each leg with a polarisation vector.
#procedure ptProbe
  if ( count(ptLeg,1,ptProp,1,ptVertex,1) );
    id ptTag(ptN?) = ptTag(ptN,0);
  elseif ( count(ptPolarisation,1) );
    id ptTag(ptN?) = ptTag(ptN,1);
  else;
    Discard;
  endif;
  Bracket ptTag;
  .sort:probe;
  Collect ptC, ptC;
  id ptC(?a) = 1;
#endprocedure
