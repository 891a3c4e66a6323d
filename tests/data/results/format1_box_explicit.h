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
*| evanescent: true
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
  + e1(mu) * ptB0(mh2-s-t,0,0) * (-1/4*ptInv(t)*ptInv(ptD-1)*ptInv(ptD-2)*(
      + (ptD*mh2 - ptD*s - 3*ptD*t - 4*mh2 + 4*s + 6*t)
    ))
  + e1(mu) * ptB0(s,0,0) * (-1/4*s*ptInv(t)*ptInv(ptD-1)*ptInv(ptD-2)*(ptD - 4))
  + e1(mu) * ptC0(0,0,mh2-s-t,0,0,0) * (-1/16*s*ptInv(t)^2*ptInv(ptD-3)*ptInv(ptD-1)*(mh2 - s - t)^2*(ptD - 4))
  + e1(mu) * ptC0(0,0,s,0,0,0) * (-1/16*s^2*ptInv(t)^2*ptInv(ptD-3)*ptInv(ptD-1)*(mh2 - s - t)*(ptD - 4))
  + e1(mu) * ptC0(0,mh2,mh2-s-t,0,0,0) * (1/16*s*ptInv(t)^2*ptInv(ptD-3)*ptInv(ptD-1)*(s + t)*(mh2 - s - t)*(ptD - 4))
  + e1(mu) * ptC0(0,mh2,s,0,0,0) * (1/16*s*ptInv(t)^2*ptInv(ptD-3)*ptInv(ptD-1)*(mh2 - s)*(mh2 - s - t)*(ptD - 4))
  + e1(mu) * ptD0(0,0,0,mh2,mh2-s-t,s,0,0,0,0) * (1/16*s^2*ptInv(t)^2*ptInv(ptD-3)*ptInv(ptD-1)*(mh2 - s - t)^2*(ptD - 4))
  + p1(mu) * ptB0(mh2,0,0) * (1/4*mh2*ptInv(t)^2*ptInv(mh2-s)*ptInv(s+t)^2*ptInv(ptD-1)*ptInv(ptD-2)*(ptD - 4)*(
      + e1.p3*(ptD*mh2*s^2 + ptD*mh2*s*t - ptD*s^3 + 2*ptD*s*t^2 + ptD*t^3 + 2*mh2*s*t + 2*mh2*t^2 - 2*s^2*t
          - 2*s*t^2)
      + e1.p2*t*(ptD*mh2*s + ptD*mh2*t - ptD*s^2 - ptD*s*t - 2*mh2*s - 2*mh2*t + 2*s^2 + 2*s*t)
      + e1.p1*(ptD*mh2^2*s + ptD*mh2^2*t - 2*ptD*mh2*s^2 + 2*ptD*mh2*t^2 + ptD*s^3 - ptD*s^2*t - 2*ptD*s*t^2
          + 2*mh2^2*t - 6*mh2*s*t - 4*mh2*t^2 + 4*s^2*t + 4*s*t^2)
    ))
  + p1(mu) * ptB0(mh2-s-t,0,0) * (-1/4*ptInv(t)^2*ptInv(s+t)^2*ptInv(mh2-s-t)*ptInv(ptD-1)*ptInv(ptD-2)*(
      + e1.p3*(ptD^2*mh2^2*s^2 + ptD^2*mh2^2*s*t - 2*ptD^2*mh2*s^3 - 2*ptD^2*mh2*s^2*t + 2*ptD^2*mh2*s*t^2
          + 2*ptD^2*mh2*t^3 + ptD^2*s^4 + ptD^2*s^3*t - 7*ptD^2*s^2*t^2 - 13*ptD^2*s*t^3 - 6*ptD^2*t^4
          - 4*ptD*mh2^2*s^2 - 2*ptD*mh2^2*s*t + 2*ptD*mh2^2*t^2 + 8*ptD*mh2*s^3 + 2*ptD*mh2*s^2*t
          - 20*ptD*mh2*s*t^2 - 14*ptD*mh2*t^3 - 4*ptD*s^4 + 36*ptD*s^2*t^2 + 56*ptD*s*t^3 + 24*ptD*t^4
          - 8*mh2^2*s*t - 8*mh2^2*t^2 + 24*mh2*s^2*t + 48*mh2*s*t^2 + 24*mh2*t^3 - 16*s^3*t - 56*s^2*t^2
          - 64*s*t^3 - 24*t^4)
      + e1.p2*t*(ptD^2*mh2^2*s + ptD^2*mh2^2*t - 2*ptD^2*mh2*s^2 - 4*ptD^2*mh2*s*t - 2*ptD^2*mh2*t^2 + ptD^2*s^3
          - ptD^2*s^2*t - 5*ptD^2*s*t^2 - 3*ptD^2*t^3 - 6*ptD*mh2^2*s - 6*ptD*mh2^2*t + 12*ptD*mh2*s^2
          + 24*ptD*mh2*s*t + 12*ptD*mh2*t^2 - 6*ptD*s^3 - 6*ptD*s^2*t + 6*ptD*s*t^2 + 6*ptD*t^3 + 8*mh2^2*s
          + 8*mh2^2*t - 16*mh2*s^2 - 32*mh2*s*t - 16*mh2*t^2 + 8*s^3 + 16*s^2*t + 8*s*t^2)
      + e1.p1*(ptD^2*mh2^3*s + ptD^2*mh2^3*t - 3*ptD^2*mh2^2*s^2 - 2*ptD^2*mh2^2*s*t + ptD^2*mh2^2*t^2
          + 3*ptD^2*mh2*s^3 + ptD^2*mh2*s^2*t - 7*ptD^2*mh2*s*t^2 - 5*ptD^2*mh2*t^3 - ptD^2*s^4
          + 6*ptD^2*s^2*t^2 + 8*ptD^2*s*t^3 + 3*ptD^2*t^4 - 4*ptD*mh2^3*s - 2*ptD*mh2^3*t + 12*ptD*mh2^2*s^2
          - 2*ptD*mh2^2*s*t - 14*ptD*mh2^2*t^2 - 12*ptD*mh2*s^3 + 10*ptD*mh2*s^2*t + 56*ptD*mh2*s*t^2
          + 34*ptD*mh2*t^3 + 4*ptD*s^4 - 6*ptD*s^3*t - 42*ptD*s^2*t^2 - 50*ptD*s*t^3 - 18*ptD*t^4 - 8*mh2^3*t
          + 40*mh2^2*s*t + 40*mh2^2*t^2 - 56*mh2*s^2*t - 112*mh2*s*t^2 - 56*mh2*t^3 + 24*s^3*t + 72*s^2*t^2
          + 72*s*t^3 + 24*t^4)
    ))
  + p1(mu) * ptB0(s,0,0) * (-1/4*ptInv(t)^2*ptInv(mh2-s)*ptInv(ptD-1)*ptInv(ptD-2)*(ptD - 4)*(
      + e1.p3*ptD*s*(mh2 - s + t)
      + e1.p2*t*(ptD*mh2 - ptD*s - 2*mh2 + 2*s)
      + e1.p1*(ptD*mh2^2 - 2*ptD*mh2*s + 2*ptD*mh2*t + ptD*s^2 - 2*ptD*s*t - 2*mh2*t + 2*s*t)
    ))
  + p1(mu) * ptC0(0,0,mh2-s-t,0,0,0) * (-1/16*ptInv(t)^3*ptInv(ptD-3)*ptInv(ptD-1)*(
      + e1.p3*s*(ptD^2*mh2^2 - 2*ptD^2*mh2*s + ptD^2*s^2 - ptD^2*t^2 - 4*ptD*mh2^2 + 8*ptD*mh2*s - 2*ptD*mh2*t
          - 4*ptD*s^2 + 2*ptD*s*t + 6*ptD*t^2 + 8*mh2*t - 8*s*t - 8*t^2)
      + e1.p2*t*(ptD^2*mh2^2 - 2*ptD^2*mh2*s + ptD^2*s^2 - 17*ptD^2*t^2 - 6*ptD*mh2^2 + 12*ptD*mh2*s + 2*ptD*mh2*t
          - 6*ptD*s^2 - 2*ptD*s*t + 68*ptD*t^2 + 8*mh2^2 - 16*mh2*s - 8*mh2*t + 8*s^2 + 8*s*t - 48*t^2)
      + e1.p1*(ptD^2*mh2^3 - 3*ptD^2*mh2^2*s + ptD^2*mh2^2*t + 3*ptD^2*mh2*s^2 - 2*ptD^2*mh2*s*t - ptD^2*mh2*t^2
          - ptD^2*s^3 + ptD^2*s^2*t + ptD^2*s*t^2 - 17*ptD^2*t^3 - 4*ptD*mh2^3 + 12*ptD*mh2^2*s - 8*ptD*mh2^2*t
          - 12*ptD*mh2*s^2 + 16*ptD*mh2*s*t + 8*ptD*mh2*t^2 + 4*ptD*s^3 - 8*ptD*s^2*t - 8*ptD*s*t^2
          + 68*ptD*t^3 + 16*mh2^2*t - 32*mh2*s*t - 16*mh2*t^2 + 16*s^2*t + 16*s*t^2 - 48*t^3)
    ))
  + p1(mu) * ptC0(0,0,s,0,0,0) * (-1/16*s*ptInv(t)^3*ptInv(ptD-3)*ptInv(ptD-1)*(ptD - 4)*(
      + e1.p3*s*(ptD*mh2 - ptD*s + ptD*t - 2*t)
      + e1.p2*t*(ptD*mh2 - ptD*s + ptD*t - 2*mh2 + 2*s)
      + e1.p1*(ptD*mh2^2 - 2*ptD*mh2*s + 2*ptD*mh2*t + ptD*s^2 - 2*ptD*s*t + ptD*t^2 - 4*mh2*t + 4*s*t)
    ))
  + p1(mu) * ptC0(0,mh2,mh2-s-t,0,0,0) * (1/16*ptInv(t)^3*ptInv(ptD-3)*ptInv(ptD-1)*(s + t)*(ptD - 4)*(
      + e1.p3*s*(ptD*mh2 - ptD*s + ptD*t - 2*t)
      + e1.p2*t*(ptD*mh2 - ptD*s + ptD*t - 2*mh2 + 2*s)
      + e1.p1*(ptD*mh2^2 - 2*ptD*mh2*s + 2*ptD*mh2*t + ptD*s^2 - 2*ptD*s*t + ptD*t^2 - 4*mh2*t + 4*s*t)
    ))
  + p1(mu) * ptC0(0,mh2,s,0,0,0) * (1/16*ptInv(t)^3*ptInv(ptD-3)*ptInv(ptD-1)*(mh2 - s)*(ptD - 4)*(
      + e1.p3*s*(ptD*mh2 - ptD*s + ptD*t - 2*t)
      + e1.p2*t*(ptD*mh2 - ptD*s + ptD*t - 2*mh2 + 2*s)
      + e1.p1*(ptD*mh2^2 - 2*ptD*mh2*s + 2*ptD*mh2*t + ptD*s^2 - 2*ptD*s*t + ptD*t^2 - 4*mh2*t + 4*s*t)
    ))
  + p1(mu) * ptD0(0,0,0,mh2,mh2-s-t,s,0,0,0,0) * (1/16*s*ptInv(t)^3*ptInv(ptD-3)*ptInv(ptD-1)*(mh2 - s - t)*(ptD - 4)*(
      + e1.p3*s*(ptD*mh2 - ptD*s + ptD*t - 2*t)
      + e1.p2*t*(ptD*mh2 - ptD*s + ptD*t - 2*mh2 + 2*s)
      + e1.p1*(ptD*mh2^2 - 2*ptD*mh2*s + 2*ptD*mh2*t + ptD*s^2 - 2*ptD*s*t + ptD*t^2 - 4*mh2*t + 4*s*t)
    ))
  + p2(mu) * ptB0(mh2,0,0) * (1/4*mh2*ptInv(t)*ptInv(mh2-s)*ptInv(s+t)*ptInv(ptD-1)*ptInv(ptD-2)*(ptD - 4)*(
      + e1.p3*ptD*(s + t)
      + e1.p1*(ptD*mh2 - ptD*s - 2*mh2 + 2*s)
    ))
  + p2(mu) * ptB0(mh2-s-t,0,0) * (-1/4*ptInv(t)*ptInv(s+t)*ptInv(mh2-s-t)*ptInv(ptD-1)*ptInv(ptD-2)*(
      + e1.p3*ptD*(ptD*mh2*s + ptD*mh2*t - ptD*s^2 - 4*ptD*s*t - 3*ptD*t^2 - 4*mh2*s - 4*mh2*t + 4*s^2 + 10*s*t + 6*t^2)
      - 6*e1.p2*t*(ptD^2*s + ptD^2*t - 3*ptD*s - 3*ptD*t + 2*s + 2*t)
      + e1.p1*(ptD^2*mh2^2 - 2*ptD^2*mh2*s - 2*ptD^2*mh2*t + ptD^2*s^2 - 2*ptD^2*s*t - 3*ptD^2*t^2 - 6*ptD*mh2^2
          + 12*ptD*mh2*s + 12*ptD*mh2*t - 6*ptD*s^2 + 6*ptD*t^2 + 8*mh2^2 - 16*mh2*s - 16*mh2*t + 8*s^2 + 8*s*t)
    ))
  + p2(mu) * ptB0(s,0,0) * (-1/4*ptInv(t)*ptInv(mh2-s)*ptInv(ptD-1)*ptInv(ptD-2)*(ptD - 4)*(
      + e1.p3*ptD*s
      + e1.p1*(ptD*mh2 - ptD*s - 2*mh2 + 2*s)
    ))
  + p2(mu) * ptC0(0,0,mh2-s-t,0,0,0) * (-1/16*ptInv(t)^2*ptInv(ptD-3)*ptInv(ptD-1)*(
      + e1.p3*ptD*s*(ptD*mh2 - ptD*s - ptD*t - 4*mh2 + 4*s + 4*t)
      + e1.p2*t*(ptD^2*mh2 - ptD^2*s - 17*ptD^2*t - 4*ptD*mh2 + 4*ptD*s + 68*ptD*t - 48*t)
      + e1.p1*(ptD^2*mh2^2 - 2*ptD^2*mh2*s + ptD^2*s^2 - 17*ptD^2*t^2 - 6*ptD*mh2^2 + 12*ptD*mh2*s + 2*ptD*mh2*t
          - 6*ptD*s^2 - 2*ptD*s*t + 68*ptD*t^2 + 8*mh2^2 - 16*mh2*s - 8*mh2*t + 8*s^2 + 8*s*t - 48*t^2)
    ))
  + p2(mu) * ptC0(0,0,s,0,0,0) * (-1/16*s*ptInv(t)^2*ptInv(ptD-3)*ptInv(ptD-1)*(ptD - 4)*(
      + e1.p3*ptD*s
      + e1.p2*ptD*t
      + e1.p1*(ptD*mh2 - ptD*s + ptD*t - 2*mh2 + 2*s)
    ))
  + p2(mu) * ptC0(0,mh2,mh2-s-t,0,0,0) * (1/16*ptInv(t)^2*ptInv(ptD-3)*ptInv(ptD-1)*(s + t)*(ptD - 4)*(
      + e1.p3*ptD*s
      + e1.p2*ptD*t
      + e1.p1*(ptD*mh2 - ptD*s + ptD*t - 2*mh2 + 2*s)
    ))
  + p2(mu) * ptC0(0,mh2,s,0,0,0) * (1/16*ptInv(t)^2*ptInv(ptD-3)*ptInv(ptD-1)*(mh2 - s)*(ptD - 4)*(
      + e1.p3*ptD*s
      + e1.p2*ptD*t
      + e1.p1*(ptD*mh2 - ptD*s + ptD*t - 2*mh2 + 2*s)
    ))
  + p2(mu) * ptD0(0,0,0,mh2,mh2-s-t,s,0,0,0,0) * (1/16*s*ptInv(t)^2*ptInv(ptD-3)*ptInv(ptD-1)*(mh2 - s - t)*(ptD - 4)*(
      + e1.p3*ptD*s
      + e1.p2*ptD*t
      + e1.p1*(ptD*mh2 - ptD*s + ptD*t - 2*mh2 + 2*s)
    ))
  + p3(mu) * ptB0(mh2,0,0) * (1/4*mh2*ptInv(t)^2*ptInv(mh2-s)^2*ptInv(s+t)*ptInv(ptD-1)*ptInv(ptD-2)*(ptD - 4)*(
      + e1.p3*(ptD*mh2*s^2 - ptD*mh2*t^2 - ptD*s^3 + ptD*s*t^2 + 2*mh2*s*t + 2*mh2*t^2)
      + e1.p2*ptD*t*(mh2*s + mh2*t - s^2 - s*t)
      + e1.p1*(ptD*mh2^2*s - 2*ptD*mh2*s^2 + ptD*mh2*s*t + ptD*mh2*t^2 + ptD*s^3 - ptD*s^2*t - ptD*s*t^2 + 2*mh2^2*t
          - 4*mh2*s*t + 2*s^2*t)
    ))
  + p3(mu) * ptB0(mh2-s-t,0,0) * (-1/4*ptInv(t)^2*ptInv(s+t)*ptInv(mh2-s-t)*ptInv(ptD-1)*ptInv(ptD-2)*(
      + e1.p3*(ptD^2*mh2*s^2 - ptD^2*mh2*t^2 - ptD^2*s^3 - ptD^2*s^2*t + 3*ptD^2*s*t^2 + 3*ptD^2*t^3 - 4*ptD*mh2*s^2
          + 2*ptD*mh2*s*t + 6*ptD*mh2*t^2 + 4*ptD*s^3 + 2*ptD*s^2*t - 14*ptD*s*t^2 - 12*ptD*t^3 - 8*mh2*s*t
          - 8*mh2*t^2 + 8*s^2*t + 20*s*t^2 + 12*t^3)
      + e1.p2*ptD*t*(ptD*mh2*s + ptD*mh2*t - ptD*s^2 - 4*ptD*s*t - 3*ptD*t^2 - 4*mh2*s - 4*mh2*t + 4*s^2 + 10*s*t + 6*t^2)
      + e1.p1*(ptD^2*mh2^2*s - 2*ptD^2*mh2*s^2 + 2*ptD^2*mh2*t^2 + ptD^2*s^3 - 7*ptD^2*s*t^2 - 6*ptD^2*t^3
          - 4*ptD*mh2^2*s + 2*ptD*mh2^2*t + 8*ptD*mh2*s^2 - 6*ptD*mh2*s*t - 14*ptD*mh2*t^2 - 4*ptD*s^3
          + 4*ptD*s^2*t + 32*ptD*s*t^2 + 24*ptD*t^3 - 8*mh2^2*t + 24*mh2*s*t + 24*mh2*t^2 - 16*s^2*t - 40*s*t^2
          - 24*t^3)
    ))
  + p3(mu) * ptB0(s,0,0) * (-1/4*s*ptInv(t)^2*ptInv(mh2-s)^2*ptInv(ptD-1)*ptInv(ptD-2)*(ptD - 4)*(
      + e1.p3*s*(ptD*mh2 - ptD*s + 2*t)
      + e1.p2*ptD*t*(mh2 - s)
      + e1.p1*ptD*(mh2^2 - 2*mh2*s + mh2*t + s^2 - s*t)
    ))
  + p3(mu) * ptC0(0,0,mh2-s-t,0,0,0) * (-1/16*s*ptInv(t)^3*ptInv(ptD-3)*ptInv(ptD-1)*(mh2 - s - t)*(ptD - 4)*(
      + e1.p3*ptD*s
      + e1.p2*ptD*t
      + e1.p1*(ptD*mh2 - ptD*s + ptD*t - 2*t)
    ))
  + p3(mu) * ptC0(0,0,s,0,0,0) * (-1/16*s^2*ptInv(t)^3*ptInv(ptD-3)*ptInv(ptD-1)*(ptD - 4)*(
      + e1.p3*ptD*s
      + e1.p2*ptD*t
      + e1.p1*(ptD*mh2 - ptD*s + ptD*t - 2*t)
    ))
  + p3(mu) * ptC0(0,mh2,mh2-s-t,0,0,0) * (1/16*s*ptInv(t)^3*ptInv(ptD-3)*ptInv(ptD-1)*(s + t)*(ptD - 4)*(
      + e1.p3*ptD*s
      + e1.p2*ptD*t
      + e1.p1*(ptD*mh2 - ptD*s + ptD*t - 2*t)
    ))
  + p3(mu) * ptC0(0,mh2,s,0,0,0) * (1/16*s*ptInv(t)^3*ptInv(ptD-3)*ptInv(ptD-1)*(mh2 - s)*(ptD - 4)*(
      + e1.p3*ptD*s
      + e1.p2*ptD*t
      + e1.p1*(ptD*mh2 - ptD*s + ptD*t - 2*t)
    ))
  + p3(mu) * ptD0(0,0,0,mh2,mh2-s-t,s,0,0,0,0) * (1/16*s^2*ptInv(t)^3*ptInv(ptD-3)*ptInv(ptD-1)*(mh2 - s - t)*(ptD - 4)*(
      + e1.p3*ptD*s
      + e1.p2*ptD*t
      + e1.p1*(ptD*mh2 - ptD*s + ptD*t - 2*t)
    ));
.sort
* end of pinchtree result, checksum eb2e20515d6a9318
