* In:  ptAnswer, in which ptOut^n marks the n-th of several polynomials.
* Out: sends the assignments that compute them all, then ptAnswer in terms of those, then a bar. Drops ptAnswer.
#procedure ptOptimise
  Bracket ptOut;
  .sort:ptOptimise;
  Format O1,hornerdirection=forward;
  #optimize ptAnswer
  #toexternal "%O"
  #toexternal "%E|",ptAnswer
  #clearoptimize
  Format O0;
  Drop ptAnswer;
  .sort:ptOptimise;
#endprocedure
