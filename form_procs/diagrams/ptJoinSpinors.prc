* Joins the matrices ptDirac(row,column,...) along each fermion line, and takes the trace of a
* closed one in ptD dimensions. One loop has at most one such line.
#procedure ptJoinSpinors
  repeat id ptDirac(ptN1?,ptN2?,?a)*ptDirac(ptN2?,ptN3?,?b) = ptDirac(ptN1,ptN3,?a,?b);
  id ptDirac(ptN?,ptN?,?a) = gi_(1)*ptSlash(?a);
  repeat id ptSlash(ptW1?,?a) = g_(1,ptW1)*ptSlash(?a);
  id ptSlash = 1;
  .sort:lines;
  TraceN,1;
#endprocedure
