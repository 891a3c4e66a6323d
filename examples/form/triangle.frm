* A massless triangle of rank two. Run it as
*
*   form -p "$(pinchtree include-dir)" triangle.frm
#include- pinchtree.h
Off statistics;
Vectors k, p1, p2, e;
Symbols s, D;

#procedure Kinematics
  id p1.p1 = 0;  id p2.p2 = 0;  id p1.p2 = s/2;
#endprocedure

Local F = k.e^2 * ptDen(k,0) * ptDen(k+p1,0) * ptDen(k+p1+p2,0);
#call ptReduce(k, D, Kinematics)

Bracket ptB0, ptC0, ptInv;
Print;
.end
