* pinchtree result, format 1
*
* ptResult is a sum of scalar one-loop integrals times coefficients that are exact in the dimension ptD = 4 - 2*eps.
* An integral is scale2^eps/r_Gamma times that over d^n k/(i pi^(n/2)), with lines q^2 - m^2 + i0, metric (+,-,-,-).
* ptA0, ptB0, ptC0 and ptD0 have LoopTools' arguments. ptD6 and ptE6 are the box and pentagon in ptD + 2 dimensions.
* ptInv(x) is 1/x. Lines that start with *| are read by pinchtree.
*
*| incoming: {"p1": "0", "p2": "0"}
*| outgoing: {"p3": "0", "p4": "mh2"}
*| invariants: {"s": ["p1+p2"], "t": ["p1-p3"]}
*| vectors: ["e1", "e2"]
*| indices: ["mu"]
*| structured: true
.sort
Symbols ptD, mh2, s, t;
Vectors p1, p2, p3, p4, e1, e2;
Indices mu=ptD;
CFunctions ptA0, ptB0, ptC0, ptD0, ptD6, ptE6, ptInv, ptCoefficient;

*| ptInv(t): "the Gram determinant of the lines k, k+p1, k+p1+p2, k+p1+p2-p3"
*| ptInv(ptD-1): "a factor in the dimension"
*| ptInv(ptD-2): "a factor in the dimension"
*| ptInv(ptD-3): "a factor in the dimension"
*| ptInv(mh2-s): "the Gram determinant of the lines k, k+p1+p2, k+p1+p2-p3"
*| ptInv(s+t): "the Gram determinant of the lines k, k+p1, k+p1+p2-p3"
*| ptInv(mh2-s-t): "the Gram determinant of the lines k, k+p1, k+p1+p2, k+p1+p2-p3"

Local ptResult =
  + e1(mu) * ptB0(mh2,0,0) * (1/4*mh2*ptInv(t)*ptInv(ptD-1)*ptInv(ptD-2)*(ptD - 4))
  + e1(mu) * ptB0(mh2-s-t,0,0) * (-1/4*ptInv(t)*ptInv(ptD-1)*ptInv(ptD-2)*(ptD*mh2 - ptD*s - 3*ptD*t - 4*mh2 + 4*s + 6*t))
  + e1(mu) * ptB0(s,0,0) * (-1/4*s*ptInv(t)*ptInv(ptD-1)*ptInv(ptD-2)*(ptD - 4))
  + e1(mu) * ptC0(0,0,mh2-s-t,0,0,0) * (-1/16*s*ptInv(t)^2*ptInv(ptD-3)*ptInv(ptD-1)*(mh2 - s - t)^2*(ptD - 4))
  + e1(mu) * ptC0(0,0,s,0,0,0) * (-1/16*s^2*ptInv(t)^2*ptInv(ptD-3)*ptInv(ptD-1)*(mh2 - s - t)*(ptD - 4))
  + e1(mu) * ptC0(0,mh2,mh2-s-t,0,0,0) * (1/16*s*ptInv(t)^2*ptInv(ptD-3)*ptInv(ptD-1)*(s + t)*(mh2 - s - t)*(ptD - 4))
  + e1(mu) * ptC0(0,mh2,s,0,0,0) * (1/16*s*ptInv(t)^2*ptInv(ptD-3)*ptInv(ptD-1)*(mh2 - s)*(mh2 - s - t)*(ptD - 4))
  + e1(mu) * ptD0(0,0,0,mh2,mh2-s-t,s,0,0,0,0) * (1/16*s^2*ptInv(t)^2*ptInv(ptD-3)*ptInv(ptD-1)*(mh2 - s - t)^2*(ptD - 4))
  + p1(mu) * ptB0(mh2,0,0) * (1/4*mh2*ptInv(t)^2*ptInv(mh2-s)*ptInv(s+t)^2*ptInv(ptD-1)*ptInv(ptD-2)*(ptD - 4)*(
      e1.p1*ptD*mh2^2*s + e1.p1*ptD*mh2^2*t - 2*e1.p1*ptD*mh2*s^2 + 2*e1.p1*ptD*mh2*t^2 + e1.p1*ptD*s^3
      - e1.p1*ptD*s^2*t - 2*e1.p1*ptD*s*t^2 + 2*e1.p1*mh2^2*t - 6*e1.p1*mh2*s*t - 4*e1.p1*mh2*t^2
      + 4*e1.p1*s^2*t + 4*e1.p1*s*t^2 + e1.p2*ptD*mh2*s*t + e1.p2*ptD*mh2*t^2 - e1.p2*ptD*s^2*t
      - e1.p2*ptD*s*t^2 - 2*e1.p2*mh2*s*t - 2*e1.p2*mh2*t^2 + 2*e1.p2*s^2*t + 2*e1.p2*s*t^2
      + e1.p3*ptD*mh2*s^2 + e1.p3*ptD*mh2*s*t - e1.p3*ptD*s^3 + 2*e1.p3*ptD*s*t^2 + e1.p3*ptD*t^3
      + 2*e1.p3*mh2*s*t + 2*e1.p3*mh2*t^2 - 2*e1.p3*s^2*t - 2*e1.p3*s*t^2
    ))
  + p1(mu) * ptB0(mh2-s-t,0,0) * (-1/4*ptInv(t)^2*ptInv(s+t)^2*ptInv(mh2-s-t)*ptInv(ptD-1)*ptInv(ptD-2)*(
      e1.p1*ptD^2*mh2^3*s + e1.p1*ptD^2*mh2^3*t - 3*e1.p1*ptD^2*mh2^2*s^2 - 2*e1.p1*ptD^2*mh2^2*s*t
      + e1.p1*ptD^2*mh2^2*t^2 + 3*e1.p1*ptD^2*mh2*s^3 + e1.p1*ptD^2*mh2*s^2*t - 7*e1.p1*ptD^2*mh2*s*t^2
      - 5*e1.p1*ptD^2*mh2*t^3 - e1.p1*ptD^2*s^4 + 6*e1.p1*ptD^2*s^2*t^2 + 8*e1.p1*ptD^2*s*t^3
      + 3*e1.p1*ptD^2*t^4 - 4*e1.p1*ptD*mh2^3*s - 2*e1.p1*ptD*mh2^3*t + 12*e1.p1*ptD*mh2^2*s^2
      - 2*e1.p1*ptD*mh2^2*s*t - 14*e1.p1*ptD*mh2^2*t^2 - 12*e1.p1*ptD*mh2*s^3 + 10*e1.p1*ptD*mh2*s^2*t
      + 56*e1.p1*ptD*mh2*s*t^2 + 34*e1.p1*ptD*mh2*t^3 + 4*e1.p1*ptD*s^4 - 6*e1.p1*ptD*s^3*t
      - 42*e1.p1*ptD*s^2*t^2 - 50*e1.p1*ptD*s*t^3 - 18*e1.p1*ptD*t^4 - 8*e1.p1*mh2^3*t + 40*e1.p1*mh2^2*s*t
      + 40*e1.p1*mh2^2*t^2 - 56*e1.p1*mh2*s^2*t - 112*e1.p1*mh2*s*t^2 - 56*e1.p1*mh2*t^3 + 24*e1.p1*s^3*t
      + 72*e1.p1*s^2*t^2 + 72*e1.p1*s*t^3 + 24*e1.p1*t^4 + e1.p2*ptD^2*mh2^2*s*t + e1.p2*ptD^2*mh2^2*t^2
      - 2*e1.p2*ptD^2*mh2*s^2*t - 4*e1.p2*ptD^2*mh2*s*t^2 - 2*e1.p2*ptD^2*mh2*t^3 + e1.p2*ptD^2*s^3*t
      - e1.p2*ptD^2*s^2*t^2 - 5*e1.p2*ptD^2*s*t^3 - 3*e1.p2*ptD^2*t^4 - 6*e1.p2*ptD*mh2^2*s*t
      - 6*e1.p2*ptD*mh2^2*t^2 + 12*e1.p2*ptD*mh2*s^2*t + 24*e1.p2*ptD*mh2*s*t^2 + 12*e1.p2*ptD*mh2*t^3
      - 6*e1.p2*ptD*s^3*t - 6*e1.p2*ptD*s^2*t^2 + 6*e1.p2*ptD*s*t^3 + 6*e1.p2*ptD*t^4 + 8*e1.p2*mh2^2*s*t
      + 8*e1.p2*mh2^2*t^2 - 16*e1.p2*mh2*s^2*t - 32*e1.p2*mh2*s*t^2 - 16*e1.p2*mh2*t^3 + 8*e1.p2*s^3*t
      + 16*e1.p2*s^2*t^2 + 8*e1.p2*s*t^3 + e1.p3*ptD^2*mh2^2*s^2 + e1.p3*ptD^2*mh2^2*s*t
      - 2*e1.p3*ptD^2*mh2*s^3 - 2*e1.p3*ptD^2*mh2*s^2*t + 2*e1.p3*ptD^2*mh2*s*t^2 + 2*e1.p3*ptD^2*mh2*t^3
      + e1.p3*ptD^2*s^4 + e1.p3*ptD^2*s^3*t - 7*e1.p3*ptD^2*s^2*t^2 - 13*e1.p3*ptD^2*s*t^3
      - 6*e1.p3*ptD^2*t^4 - 4*e1.p3*ptD*mh2^2*s^2 - 2*e1.p3*ptD*mh2^2*s*t + 2*e1.p3*ptD*mh2^2*t^2
      + 8*e1.p3*ptD*mh2*s^3 + 2*e1.p3*ptD*mh2*s^2*t - 20*e1.p3*ptD*mh2*s*t^2 - 14*e1.p3*ptD*mh2*t^3
      - 4*e1.p3*ptD*s^4 + 36*e1.p3*ptD*s^2*t^2 + 56*e1.p3*ptD*s*t^3 + 24*e1.p3*ptD*t^4 - 8*e1.p3*mh2^2*s*t
      - 8*e1.p3*mh2^2*t^2 + 24*e1.p3*mh2*s^2*t + 48*e1.p3*mh2*s*t^2 + 24*e1.p3*mh2*t^3 - 16*e1.p3*s^3*t
      - 56*e1.p3*s^2*t^2 - 64*e1.p3*s*t^3 - 24*e1.p3*t^4
    ))
  + p1(mu) * ptB0(s,0,0) * (-1/4*ptInv(t)^2*ptInv(mh2-s)*ptInv(ptD-1)*ptInv(ptD-2)*(ptD - 4)*(
      e1.p1*ptD*mh2^2 - 2*e1.p1*ptD*mh2*s + 2*e1.p1*ptD*mh2*t + e1.p1*ptD*s^2 - 2*e1.p1*ptD*s*t
      - 2*e1.p1*mh2*t + 2*e1.p1*s*t + e1.p2*ptD*mh2*t - e1.p2*ptD*s*t - 2*e1.p2*mh2*t + 2*e1.p2*s*t
      + e1.p3*ptD*mh2*s - e1.p3*ptD*s^2 + e1.p3*ptD*s*t
    ))
  + p1(mu) * ptC0(0,0,mh2-s-t,0,0,0) * (-1/16*ptInv(t)^3*ptInv(ptD-3)*ptInv(ptD-1)*(
      e1.p1*ptD^2*mh2^3 - 3*e1.p1*ptD^2*mh2^2*s + e1.p1*ptD^2*mh2^2*t + 3*e1.p1*ptD^2*mh2*s^2
      - 2*e1.p1*ptD^2*mh2*s*t - e1.p1*ptD^2*mh2*t^2 - e1.p1*ptD^2*s^3 + e1.p1*ptD^2*s^2*t
      + e1.p1*ptD^2*s*t^2 - 17*e1.p1*ptD^2*t^3 - 4*e1.p1*ptD*mh2^3 + 12*e1.p1*ptD*mh2^2*s
      - 8*e1.p1*ptD*mh2^2*t - 12*e1.p1*ptD*mh2*s^2 + 16*e1.p1*ptD*mh2*s*t + 8*e1.p1*ptD*mh2*t^2
      + 4*e1.p1*ptD*s^3 - 8*e1.p1*ptD*s^2*t - 8*e1.p1*ptD*s*t^2 + 68*e1.p1*ptD*t^3 + 16*e1.p1*mh2^2*t
      - 32*e1.p1*mh2*s*t - 16*e1.p1*mh2*t^2 + 16*e1.p1*s^2*t + 16*e1.p1*s*t^2 - 48*e1.p1*t^3
      + e1.p2*ptD^2*mh2^2*t - 2*e1.p2*ptD^2*mh2*s*t + e1.p2*ptD^2*s^2*t - 17*e1.p2*ptD^2*t^3
      - 6*e1.p2*ptD*mh2^2*t + 12*e1.p2*ptD*mh2*s*t + 2*e1.p2*ptD*mh2*t^2 - 6*e1.p2*ptD*s^2*t
      - 2*e1.p2*ptD*s*t^2 + 68*e1.p2*ptD*t^3 + 8*e1.p2*mh2^2*t - 16*e1.p2*mh2*s*t - 8*e1.p2*mh2*t^2
      + 8*e1.p2*s^2*t + 8*e1.p2*s*t^2 - 48*e1.p2*t^3 + e1.p3*ptD^2*mh2^2*s - 2*e1.p3*ptD^2*mh2*s^2
      + e1.p3*ptD^2*s^3 - e1.p3*ptD^2*s*t^2 - 4*e1.p3*ptD*mh2^2*s + 8*e1.p3*ptD*mh2*s^2
      - 2*e1.p3*ptD*mh2*s*t - 4*e1.p3*ptD*s^3 + 2*e1.p3*ptD*s^2*t + 6*e1.p3*ptD*s*t^2 + 8*e1.p3*mh2*s*t
      - 8*e1.p3*s^2*t - 8*e1.p3*s*t^2
    ))
  + p1(mu) * ptC0(0,0,s,0,0,0) * (-1/16*s*ptInv(t)^3*ptInv(ptD-3)*ptInv(ptD-1)*(ptD - 4)*(
      e1.p1*ptD*mh2^2 - 2*e1.p1*ptD*mh2*s + 2*e1.p1*ptD*mh2*t + e1.p1*ptD*s^2 - 2*e1.p1*ptD*s*t
      + e1.p1*ptD*t^2 - 4*e1.p1*mh2*t + 4*e1.p1*s*t + e1.p2*ptD*mh2*t - e1.p2*ptD*s*t + e1.p2*ptD*t^2
      - 2*e1.p2*mh2*t + 2*e1.p2*s*t + e1.p3*ptD*mh2*s - e1.p3*ptD*s^2 + e1.p3*ptD*s*t - 2*e1.p3*s*t
    ))
  + p1(mu) * ptC0(0,mh2,mh2-s-t,0,0,0) * (1/16*ptInv(t)^3*ptInv(ptD-3)*ptInv(ptD-1)*(s + t)*(ptD - 4)*(
      e1.p1*ptD*mh2^2 - 2*e1.p1*ptD*mh2*s + 2*e1.p1*ptD*mh2*t + e1.p1*ptD*s^2 - 2*e1.p1*ptD*s*t
      + e1.p1*ptD*t^2 - 4*e1.p1*mh2*t + 4*e1.p1*s*t + e1.p2*ptD*mh2*t - e1.p2*ptD*s*t + e1.p2*ptD*t^2
      - 2*e1.p2*mh2*t + 2*e1.p2*s*t + e1.p3*ptD*mh2*s - e1.p3*ptD*s^2 + e1.p3*ptD*s*t - 2*e1.p3*s*t
    ))
  + p1(mu) * ptC0(0,mh2,s,0,0,0) * (1/16*ptInv(t)^3*ptInv(ptD-3)*ptInv(ptD-1)*(mh2 - s)*(ptD - 4)*(
      e1.p1*ptD*mh2^2 - 2*e1.p1*ptD*mh2*s + 2*e1.p1*ptD*mh2*t + e1.p1*ptD*s^2 - 2*e1.p1*ptD*s*t
      + e1.p1*ptD*t^2 - 4*e1.p1*mh2*t + 4*e1.p1*s*t + e1.p2*ptD*mh2*t - e1.p2*ptD*s*t + e1.p2*ptD*t^2
      - 2*e1.p2*mh2*t + 2*e1.p2*s*t + e1.p3*ptD*mh2*s - e1.p3*ptD*s^2 + e1.p3*ptD*s*t - 2*e1.p3*s*t
    ))
  + p1(mu) * ptD0(0,0,0,mh2,mh2-s-t,s,0,0,0,0) * (1/16*s*ptInv(t)^3*ptInv(ptD-3)*ptInv(ptD-1)*(mh2 - s - t)*(ptD - 4)*(
      e1.p1*ptD*mh2^2 - 2*e1.p1*ptD*mh2*s + 2*e1.p1*ptD*mh2*t + e1.p1*ptD*s^2 - 2*e1.p1*ptD*s*t
      + e1.p1*ptD*t^2 - 4*e1.p1*mh2*t + 4*e1.p1*s*t + e1.p2*ptD*mh2*t - e1.p2*ptD*s*t + e1.p2*ptD*t^2
      - 2*e1.p2*mh2*t + 2*e1.p2*s*t + e1.p3*ptD*mh2*s - e1.p3*ptD*s^2 + e1.p3*ptD*s*t - 2*e1.p3*s*t
    ))
  + p2(mu) * ptB0(mh2,0,0) * (1/4*mh2*ptInv(t)*ptInv(mh2-s)*ptInv(s+t)*ptInv(ptD-1)*ptInv(ptD-2)*(ptD - 4)*(
      e1.p1*ptD*mh2 - e1.p1*ptD*s - 2*e1.p1*mh2 + 2*e1.p1*s + e1.p3*ptD*s + e1.p3*ptD*t
    ))
  + p2(mu) * ptB0(mh2-s-t,0,0) * (-1/4*ptInv(t)*ptInv(s+t)*ptInv(mh2-s-t)*ptInv(ptD-1)*ptInv(ptD-2)*(
      e1.p1*ptD^2*mh2^2 - 2*e1.p1*ptD^2*mh2*s - 2*e1.p1*ptD^2*mh2*t + e1.p1*ptD^2*s^2 - 2*e1.p1*ptD^2*s*t
      - 3*e1.p1*ptD^2*t^2 - 6*e1.p1*ptD*mh2^2 + 12*e1.p1*ptD*mh2*s + 12*e1.p1*ptD*mh2*t - 6*e1.p1*ptD*s^2
      + 6*e1.p1*ptD*t^2 + 8*e1.p1*mh2^2 - 16*e1.p1*mh2*s - 16*e1.p1*mh2*t + 8*e1.p1*s^2 + 8*e1.p1*s*t
      - 6*e1.p2*ptD^2*s*t - 6*e1.p2*ptD^2*t^2 + 18*e1.p2*ptD*s*t + 18*e1.p2*ptD*t^2 - 12*e1.p2*s*t
      - 12*e1.p2*t^2 + e1.p3*ptD^2*mh2*s + e1.p3*ptD^2*mh2*t - e1.p3*ptD^2*s^2 - 4*e1.p3*ptD^2*s*t
      - 3*e1.p3*ptD^2*t^2 - 4*e1.p3*ptD*mh2*s - 4*e1.p3*ptD*mh2*t + 4*e1.p3*ptD*s^2 + 10*e1.p3*ptD*s*t
      + 6*e1.p3*ptD*t^2
    ))
  + p2(mu) * ptB0(s,0,0) * (-1/4*ptInv(t)*ptInv(mh2-s)*ptInv(ptD-1)*ptInv(ptD-2)*(ptD - 4)*(
      e1.p1*ptD*mh2 - e1.p1*ptD*s - 2*e1.p1*mh2 + 2*e1.p1*s + e1.p3*ptD*s
    ))
  + p2(mu) * ptC0(0,0,mh2-s-t,0,0,0) * (-1/16*ptInv(t)^2*ptInv(ptD-3)*ptInv(ptD-1)*(
      e1.p1*ptD^2*mh2^2 - 2*e1.p1*ptD^2*mh2*s + e1.p1*ptD^2*s^2 - 17*e1.p1*ptD^2*t^2 - 6*e1.p1*ptD*mh2^2
      + 12*e1.p1*ptD*mh2*s + 2*e1.p1*ptD*mh2*t - 6*e1.p1*ptD*s^2 - 2*e1.p1*ptD*s*t + 68*e1.p1*ptD*t^2
      + 8*e1.p1*mh2^2 - 16*e1.p1*mh2*s - 8*e1.p1*mh2*t + 8*e1.p1*s^2 + 8*e1.p1*s*t - 48*e1.p1*t^2
      + e1.p2*ptD^2*mh2*t - e1.p2*ptD^2*s*t - 17*e1.p2*ptD^2*t^2 - 4*e1.p2*ptD*mh2*t + 4*e1.p2*ptD*s*t
      + 68*e1.p2*ptD*t^2 - 48*e1.p2*t^2 + e1.p3*ptD^2*mh2*s - e1.p3*ptD^2*s^2 - e1.p3*ptD^2*s*t
      - 4*e1.p3*ptD*mh2*s + 4*e1.p3*ptD*s^2 + 4*e1.p3*ptD*s*t
    ))
  + p2(mu) * ptC0(0,0,s,0,0,0) * (-1/16*s*ptInv(t)^2*ptInv(ptD-3)*ptInv(ptD-1)*(ptD - 4)*(
      e1.p1*ptD*mh2 - e1.p1*ptD*s + e1.p1*ptD*t - 2*e1.p1*mh2 + 2*e1.p1*s + e1.p2*ptD*t + e1.p3*ptD*s
    ))
  + p2(mu) * ptC0(0,mh2,mh2-s-t,0,0,0) * (1/16*ptInv(t)^2*ptInv(ptD-3)*ptInv(ptD-1)*(s + t)*(ptD - 4)*(
      e1.p1*ptD*mh2 - e1.p1*ptD*s + e1.p1*ptD*t - 2*e1.p1*mh2 + 2*e1.p1*s + e1.p2*ptD*t + e1.p3*ptD*s
    ))
  + p2(mu) * ptC0(0,mh2,s,0,0,0) * (1/16*ptInv(t)^2*ptInv(ptD-3)*ptInv(ptD-1)*(mh2 - s)*(ptD - 4)*(
      e1.p1*ptD*mh2 - e1.p1*ptD*s + e1.p1*ptD*t - 2*e1.p1*mh2 + 2*e1.p1*s + e1.p2*ptD*t + e1.p3*ptD*s
    ))
  + p2(mu) * ptD0(0,0,0,mh2,mh2-s-t,s,0,0,0,0) * (1/16*s*ptInv(t)^2*ptInv(ptD-3)*ptInv(ptD-1)*(mh2 - s - t)*(ptD - 4)*(
      e1.p1*ptD*mh2 - e1.p1*ptD*s + e1.p1*ptD*t - 2*e1.p1*mh2 + 2*e1.p1*s + e1.p2*ptD*t + e1.p3*ptD*s
    ))
  + p3(mu) * ptB0(mh2,0,0) * (1/4*mh2*ptInv(t)^2*ptInv(mh2-s)^2*ptInv(s+t)*ptInv(ptD-1)*ptInv(ptD-2)*(ptD - 4)*(
      e1.p1*ptD*mh2^2*s - 2*e1.p1*ptD*mh2*s^2 + e1.p1*ptD*mh2*s*t + e1.p1*ptD*mh2*t^2 + e1.p1*ptD*s^3
      - e1.p1*ptD*s^2*t - e1.p1*ptD*s*t^2 + 2*e1.p1*mh2^2*t - 4*e1.p1*mh2*s*t + 2*e1.p1*s^2*t
      + e1.p2*ptD*mh2*s*t + e1.p2*ptD*mh2*t^2 - e1.p2*ptD*s^2*t - e1.p2*ptD*s*t^2 + e1.p3*ptD*mh2*s^2
      - e1.p3*ptD*mh2*t^2 - e1.p3*ptD*s^3 + e1.p3*ptD*s*t^2 + 2*e1.p3*mh2*s*t + 2*e1.p3*mh2*t^2
    ))
  + p3(mu) * ptB0(mh2-s-t,0,0) * (-1/4*ptInv(t)^2*ptInv(s+t)*ptInv(mh2-s-t)*ptInv(ptD-1)*ptInv(ptD-2)*(
      e1.p1*ptD^2*mh2^2*s - 2*e1.p1*ptD^2*mh2*s^2 + 2*e1.p1*ptD^2*mh2*t^2 + e1.p1*ptD^2*s^3
      - 7*e1.p1*ptD^2*s*t^2 - 6*e1.p1*ptD^2*t^3 - 4*e1.p1*ptD*mh2^2*s + 2*e1.p1*ptD*mh2^2*t
      + 8*e1.p1*ptD*mh2*s^2 - 6*e1.p1*ptD*mh2*s*t - 14*e1.p1*ptD*mh2*t^2 - 4*e1.p1*ptD*s^3
      + 4*e1.p1*ptD*s^2*t + 32*e1.p1*ptD*s*t^2 + 24*e1.p1*ptD*t^3 - 8*e1.p1*mh2^2*t + 24*e1.p1*mh2*s*t
      + 24*e1.p1*mh2*t^2 - 16*e1.p1*s^2*t - 40*e1.p1*s*t^2 - 24*e1.p1*t^3 + e1.p2*ptD^2*mh2*s*t
      + e1.p2*ptD^2*mh2*t^2 - e1.p2*ptD^2*s^2*t - 4*e1.p2*ptD^2*s*t^2 - 3*e1.p2*ptD^2*t^3
      - 4*e1.p2*ptD*mh2*s*t - 4*e1.p2*ptD*mh2*t^2 + 4*e1.p2*ptD*s^2*t + 10*e1.p2*ptD*s*t^2
      + 6*e1.p2*ptD*t^3 + e1.p3*ptD^2*mh2*s^2 - e1.p3*ptD^2*mh2*t^2 - e1.p3*ptD^2*s^3 - e1.p3*ptD^2*s^2*t
      + 3*e1.p3*ptD^2*s*t^2 + 3*e1.p3*ptD^2*t^3 - 4*e1.p3*ptD*mh2*s^2 + 2*e1.p3*ptD*mh2*s*t
      + 6*e1.p3*ptD*mh2*t^2 + 4*e1.p3*ptD*s^3 + 2*e1.p3*ptD*s^2*t - 14*e1.p3*ptD*s*t^2 - 12*e1.p3*ptD*t^3
      - 8*e1.p3*mh2*s*t - 8*e1.p3*mh2*t^2 + 8*e1.p3*s^2*t + 20*e1.p3*s*t^2 + 12*e1.p3*t^3
    ))
  + p3(mu) * ptB0(s,0,0) * (-1/4*s*ptInv(t)^2*ptInv(mh2-s)^2*ptInv(ptD-1)*ptInv(ptD-2)*(ptD - 4)*(
      e1.p1*ptD*mh2^2 - 2*e1.p1*ptD*mh2*s + e1.p1*ptD*mh2*t + e1.p1*ptD*s^2 - e1.p1*ptD*s*t
      + e1.p2*ptD*mh2*t - e1.p2*ptD*s*t + e1.p3*ptD*mh2*s - e1.p3*ptD*s^2 + 2*e1.p3*s*t
    ))
  + p3(mu) * ptC0(0,0,mh2-s-t,0,0,0) * (-1/16*s*ptInv(t)^3*ptInv(ptD-3)*ptInv(ptD-1)*(mh2 - s - t)*(ptD - 4)*(
      e1.p1*ptD*mh2 - e1.p1*ptD*s + e1.p1*ptD*t - 2*e1.p1*t + e1.p2*ptD*t + e1.p3*ptD*s
    ))
  + p3(mu) * ptC0(0,0,s,0,0,0) * (-1/16*s^2*ptInv(t)^3*ptInv(ptD-3)*ptInv(ptD-1)*(ptD - 4)*(
      e1.p1*ptD*mh2 - e1.p1*ptD*s + e1.p1*ptD*t - 2*e1.p1*t + e1.p2*ptD*t + e1.p3*ptD*s
    ))
  + p3(mu) * ptC0(0,mh2,mh2-s-t,0,0,0) * (1/16*s*ptInv(t)^3*ptInv(ptD-3)*ptInv(ptD-1)*(s + t)*(ptD - 4)*(
      e1.p1*ptD*mh2 - e1.p1*ptD*s + e1.p1*ptD*t - 2*e1.p1*t + e1.p2*ptD*t + e1.p3*ptD*s
    ))
  + p3(mu) * ptC0(0,mh2,s,0,0,0) * (1/16*s*ptInv(t)^3*ptInv(ptD-3)*ptInv(ptD-1)*(mh2 - s)*(ptD - 4)*(
      e1.p1*ptD*mh2 - e1.p1*ptD*s + e1.p1*ptD*t - 2*e1.p1*t + e1.p2*ptD*t + e1.p3*ptD*s
    ))
  + p3(mu) * ptD0(0,0,0,mh2,mh2-s-t,s,0,0,0,0) * (1/16*s^2*ptInv(t)^3*ptInv(ptD-3)*ptInv(ptD-1)*(mh2 - s - t)*(ptD - 4)*(
      e1.p1*ptD*mh2 - e1.p1*ptD*s + e1.p1*ptD*t - 2*e1.p1*t + e1.p2*ptD*t + e1.p3*ptD*s
    ));
.sort
* end of pinchtree result, checksum af3d9af0801c9b85
