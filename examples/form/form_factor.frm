* The one-loop form factor of a massless quark, from QGRAF's diagram for photon(p1) -> u(p2) ubar(p3).
* Only ptReduce is pinchtree's: the Feynman rules, the projector and the expansion are plain FORM. Run it as
*
*   form -p "$(pinchtree include-dir)" form_factor.frm
*
* The result is CF*(-2/ep^2 - 3/ep - 8) times the tree, in units of g^2/(16 pi^2), at scale2 = -s.
#-
#include- pinchtree.h
#appendpath ../diagrams
Off statistics;

Symbols D, ep, s, CF, x, a, b, c, photon, gluon, u, ubar;
Vectors k1, p1, p2, p3, q;
Indices mu=D, rho=D;
CFunctions rat, at;

#procedure Kinematics
  id p1 = p2 + p3;
  id p2.p2 = 0;  id p3.p3 = 0;  id p2.p3 = s/2;
#endprocedure

#include- tree_a_qq.out
Local Tree = ptDiagrams;
.sort
#include- a_qq.out
.sort
* d^Dk/(2 pi)^D is i/(16 pi^2) times pinchtree's measure.
Local Loop = i_*ptDiagrams;
.sort
Drop ptDiagrams;

* Walk against the quark line, from the quark (leg -2) to the antiquark (leg -4), and close it with the
* projector. The photon's coupling is left out.
Multiply at(-2)*g_(1,p2);
repeat;
  id at(a?)*ptVertex(ubar,a?,q?,u,b?,?more) = at(b)*ptVertex(?more);
  id ptVertex(q?,photon,?more) = g_(1,mu);
  id ptVertex(q?,gluon,?more) = i_*g_(1,rho);
  id at(a?)*ptProp(u,b?,a?,q?,0) = at(b)*i_*g_(1,q)*ptDen(q,0);
endrepeat;
id at(-4) = g_(1,p3,mu)/(2*s)*ptInv(2-D);
id ptProp(gluon,a?,b?,q?,0) = -i_*CF*ptDen(q,0);
id ptDiagram(?more)*ptIn(?leg) = 1;
id ptOut(?leg) = 1;
Tracen,1;

#call ptReduce(k1, D, Kinematics)
#call Kinematics
.sort

* One fraction for each scalar integral.
PolyRatFun rat;
id ptInv(x?) = rat(1,x);
id D = rat(D,1);
id s^a? = rat(s^a,1);
Print;
.sort

* The scalar integrals at scale2 = -s, and the expansion in D = 4 - 2*ep.
Drop Tree;
id ptB0(s,0,0) = rat(1,ep*(1-2*ep));
id ptC0(0,0,s,0,0,0) = rat(1,s*ep^2);
Multiply replace_(D,4-2*ep);
.sort
PolyRatFun rat(expand,ep,2);
.sort
PolyRatFun;
id rat(x?) = x;
if ( count(ep,1) > 0 ) Discard;
Bracket CF;
Print;
.end
