* The names that the recursion works with. A term is a product of
*
*   ptJ(size,n,j)      integral n of the plan, waiting for the level of its size. Its numerator is
*                      still to be shifted by k -> sig_(j)*k + vector abs_(j); vector 1 is zero.
*   ptI(t,h,n)         integral n, in the level at work. t is 1 if it has a tensor rule, and h is
*                      the longest chain of scalar rules that starts from it.
*   ptMaster(n)        a master integral, in the end.
*   ptK(v,...,mu,...)  the numerator k.v * ... * k(mu) * ..., times powers of ptKK = k.k and ptMM = mu^2.
*   ptOpen(a,b)        the metric between an open index and a vector or another index.
*   ptHat(mu,nu)       the part of the metric beyond four dimensions.
*   ptS(n)             any other factor that is no number, such as colour.
*
* and a coefficient, made of the dimension ptD and
*
*   ptG(n)             a number of the loop's geometry.
*   ptAlong(j,v)       vector j of the plan, dotted into v.
*   ptAcross(n,v,w)    v.(g/2 - H).w, with the projector H of loop n.
*   ptX(n)             a coefficient that came from above.
*
* The plan itself is in the tables, which generated code fills.
#ifndef `ptRecursionDeclared'
#define ptRecursionDeclared

Symbols ptD, ptKK, ptMM, ptOldKK, ptRank, ptUp, ptBeyond, ptN, ptN1, ptN2, ptN3, ptAny;
Vectors ptVec;
Indices ptW1=ptD, ptW2=ptD;
Tensors ptK, ptOld, ptSlot, ptBasis, ptOpen(symmetric), ptHat(symmetric);
CFunctions ptJ, ptI, ptMaster, ptS, ptC, ptShift, ptPeel, ptAt, ptSpan, ptJoin, ptPair, ptEnds;
CFunctions ptG, ptAlong, ptAcross, ptX;

Table,sparse ptEnter(1);          * (n): ptI(t,h,n)
Table,sparse ptSquareRule(1);     * (n): what k.k times integral n is
Table,sparse ptSpanned(1);        * (n): ptSpan(p,i) for each p whose k.p cancels there
Table,sparse ptProductRule(2);    * (n,i): what that k.p times integral n is
Table,sparse ptRaised(1);         * (n): integral n in two more dimensions
Table,sparse ptExcess(1);         * (n): half of its dimension minus four
Table,sparse ptTensorRule(1);     * (n): the tensor or the parameter rule
Table,sparse ptScalarRule(1);     * (n): the power, dimension or dependent rule, or the master
Table,sparse ptShiftedSquare(1);  * (j): what shift j adds to k.k
Table,sparse ptVector(1);         * (j): vector j, in terms of ptBasis(p)
Table,sparse ptProjector(1);      * (n): H of loop n, as a sum of ptPair(i,j) of vectors

#endif
