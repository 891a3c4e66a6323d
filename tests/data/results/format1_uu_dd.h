* pinchtree result, format 1
*
* ptResult is a sum of scalar one-loop integrals times coefficients that are exact in the dimension ptD = 4 - 2*eps.
* An integral is scale2^eps/r_Gamma times that over d^n k/(i pi^(n/2)), with lines q^2 - m^2 + i0, metric (+,-,-,-).
* ptA0, ptB0, ptC0 and ptD0 have LoopTools' arguments. ptD6 and ptE6 are the box and pentagon in ptD + 2 dimensions.
* ptInv(x) is 1/x. Lines that start with *| are read by pinchtree.
*
*| incoming: {"p1": "0", "p2": "0"}
*| outgoing: {"p3": "0", "p4": "0"}
*| structured: true
*| evanescent: true
*| defaults: {"Nc": "3", "Qd": "-1/3", "Qe": "-1", "Qu": "2/3", "g3": "1", "g4": "1", "ge": "1", "gs": "1", "gy": "1"}
.sort
Symbols ptD, Nc, gs, s12, s23;
Vectors p1, p2, p3, p4;
Indices ptCi1=Nc, ptCi2=Nc, ptCi3=Nc, ptCi4=Nc, ptMu1=ptD, ptMu2=ptD, ptMu3=ptD;
CFunctions ptA0, ptB0, ptC0, ptD0, ptD6, ptE6, ptInv, ptCoefficient, ptT;
Functions ptU, ptV, ptUbar, ptVbar;

#ifndef `ptHasExpand'
#define ptHasExpand
* In:  active expressions with ptCoefficient, from any of the layered results included so far.
* Out: the same, with the definitions inserted. Sorts.
#procedure ptExpand
  #call ptExpandWith(ptExpandAsItIs)
#endprocedure

* The same, but your procedure `rules' acts on each definition before it is used. Let it insert numbers.
* pinchtree.h, if it is there, first fetches the definitions of its own coefficients.
#procedure ptExpandWith(rules)
  #ifdef `ptProtocol'
    #call ptFetchAndExpand(`rules')
  #else
    #call ptExpandAll(`rules')
  #endif
#endprocedure
#endif

#ifndef `ptHasExpandAll'
#define ptHasExpandAll
#procedure ptExpandAll(rules)
  #do ptAgain = 1,1
    .sort:ptExpand;
    Symbols ptNumber, ptFactor;
    CFunctions ptX, ptDef, ptCoefficient, ptInv;
    #$ptFile = 0;
    if ( match(ptCoefficient(ptNumber?$ptFile,ptFactor?)) ) redefine ptAgain "0";
    ModuleOption noparallel;
    .sort:ptExpand;
    #if `ptAgain' == 0
      #call ptExpandFile(`$ptFile',`rules')
    #endif
  #enddo
  #call `rules'
  .sort:ptExpand;
#endprocedure

* Each expansion has a new table for the values, because FORM cannot declare one twice.
#procedure ptExpandFile(file,rules)
  #ifndef `$ptExpansions'
    #$ptExpansions = 0;
  #endif
  #$ptExpansions = $ptExpansions + 1;
  #define ptValue "ptValue`$ptExpansions'"
  CTable,sparse `ptValue'(1);
  PushHide;
  .sort:ptExpand;
  #call ptDefinitions`file'(`rules')
  PopHide;
  .sort:ptExpand;
  id ptCoefficient(`file',ptNumber?) = `ptValue'(ptNumber);
  id `ptValue'(ptNumber?) = 0;
  .sort:ptExpand;
  ClearTable `ptValue';
#endprocedure

* In:  ptLayer, whose ptX are all in the table of values, unless they are zero.
* Out: its definitions are in the table too. Drops ptLayer.
#procedure ptExpandLayer(rules)
  id ptX(ptNumber?) = `ptValue'(ptNumber);
  id `ptValue'(ptNumber?) = 0;
  Argument ptInv;
    id ptX(ptNumber?) = `ptValue'(ptNumber);
    id `ptValue'(ptNumber?) = 0;
  EndArgument;
  #call `rules'
  if ( match(ptInv(0)) ) Exit "ptExpand: a denominator is zero here; reduce with --at for such a point";
  id ptInv(ptFactor?number_) = 1/ptFactor;
  repeat id ptInv(ptFactor?symbol_)*ptFactor? = 1;
  Bracket ptDef;
  .sort:ptExpand;
  FillExpression `ptValue' = ptLayer(ptDef);
  Drop ptLayer;
  .sort:ptExpand;
#endprocedure

#procedure ptExpandAsItIs
#endprocedure
#endif

* ptDef(n)*(...) defines ptX(n), which ptResult calls ptCoefficient(756438355,n). #call ptExpand inserts them all.
#ifndef `ptHas756438355'
#define ptHas756438355
#procedure ptDefinitions756438355(rules)
Local ptLayer =
  + ptDef(1)*(gs^4)
*| ptInv(s12): "the propagator 1/((-p3-p4)^2) of diagram 1"
  + ptDef(2)*(ptInv(s12))
  + ptDef(3)*(1/2*s12 + 1/2*s23)
  + ptDef(4)*(s12^2)
  + ptDef(5)*(3 - ptD)
  + ptDef(6)*(s12*s23)
  + ptDef(7)*(s12^2 + 2*s12*s23)
  + ptDef(8)*(s23^2)
  + ptDef(9)*(2 - ptD)
  + ptDef(10)*(1 - ptD)
*| ptInv(Nc): "the number of colours Nc"
  + ptDef(11)*(ptInv(Nc))
  ;
#call ptExpandLayer(`rules')
Local ptLayer =
  + ptDef(12)*(2*ptX(1) - ptX(1)*ptD)
  + ptDef(13)*(3*ptX(1) - 2*ptX(1)*ptD)
  + ptDef(14)*(6*ptX(1) - ptX(1)*ptD)
  + ptDef(15)*(ptX(1)*s12)
  + ptDef(16)*(ptX(2)^2)
  + ptDef(17)*(4*ptX(1) - ptX(1)*ptD)
  + ptDef(18)*(1/2*ptX(1)*s12 + 1/2*ptX(1)*s23 - ptX(1)*ptX(3))
  + ptDef(19)*(1/2*ptX(1)*s12 + 1/2*ptX(1)*s23)
  + ptDef(20)*(s12*ptX(3))
  + ptDef(21)*(s12^2 - 4*s12*ptX(3))
  + ptDef(22)*(ptX(3)^2)
*| ptInv(ptX(5)): "a factor in the dimension"
  + ptDef(23)*(ptInv(ptX(5)))
  + ptDef(24)*(ptX(4) + ptX(6) - ptX(7))
  + ptDef(25)*(2*ptX(6) + ptX(8))
  + ptDef(26)*(s12*ptX(6) + s23*ptX(7))
  + ptDef(27)*(s12*ptX(6))
  + ptDef(28)*(s12*ptX(8))
*| ptInv(ptX(4)): "the Gram determinant of the lines k, k+p1+p2, k+p3"
  + ptDef(29)*(ptInv(ptX(4)))
*| ptInv(ptX(9)): "a factor in the dimension"
  + ptDef(30)*(ptInv(ptX(9)))
*| ptInv(ptX(8)): "the Gram determinant of the lines k-p1-p2+p3, k-p1-p2, k-p1"
  + ptDef(31)*(ptInv(ptX(8)))
  + ptDef(32)*(ptX(2)*ptX(4))
*| ptInv(ptX(10)): "a factor in the dimension"
  + ptDef(33)*(ptInv(ptX(10)))
  + ptDef(34)*(ptX(1)*ptX(2))
  + ptDef(35)*(s12 - 2*ptX(3))
  + ptDef(36)*(s12 + s23 - 2*ptX(3))
  + ptDef(37)*(ptX(11)^2)
  + ptDef(38)*(Nc - 2*ptX(11))
  + ptDef(39)*(1 + ptX(11)^2)
  ;
#call ptExpandLayer(`rules')
Local ptLayer =
  + ptDef(40)*(ptX(4) - 2*ptX(20) - ptX(21))
  + ptDef(41)*(4*ptX(20) - 4*ptX(22))
  + ptDef(42)*(2*s12*ptX(20) + 2*ptX(3)*ptX(21))
  + ptDef(43)*(s12*ptX(20))
  + ptDef(44)*(s12*ptX(22))
  + ptDef(45)*(s12*ptX(25) - ptX(26))
*| ptInv(ptX(26)): "the Gram determinant of the lines k, k-p1-p2+p3, k-p1-p2, k-p1"
  + ptDef(46)*(ptInv(ptX(26)))
  + ptDef(47)*(s12*ptX(28))
  + ptDef(48)*(s12*ptX(29))
*| ptInv(ptX(22)): "the Gram determinant of the lines k, k-p1-p2+p3, k-p2"
  + ptDef(49)*(ptInv(ptX(22)))
  + ptDef(50)*(s23*ptX(31))
  + ptDef(51)*(ptX(32)*ptX(33))
  + ptDef(52)*(ptX(12)*ptX(2))
  + ptDef(53)*(ptX(2)*ptX(17))
  + ptDef(54)*(ptX(14)*ptX(2))
  + ptDef(55)*(1/2*ptX(15)*ptX(2) - 1/2*ptX(2)*ptX(18))
  + ptDef(56)*(s12*ptX(34))
  + ptDef(57)*(ptX(12)*ptX(16))
  + ptDef(58)*(ptX(1)*ptX(16))
  + ptDef(59)*(ptX(13)*ptX(16))
  + ptDef(60)*(ptX(15)*ptX(16))
  ;
#call ptExpandLayer(`rules')
Local ptLayer =
  + ptDef(61)*(s12*ptX(41) - ptX(42))
*| ptInv(ptX(42)): "the Gram determinant of the lines k, k-p1-p2+p3, k-p1-p2, k-p2"
  + ptDef(62)*(ptInv(ptX(42)))
  + ptDef(63)*(s12*ptX(44))
  + ptDef(64)*(ptX(45)*ptX(46))
  + ptDef(65)*(ptX(27)*ptX(46))
  + ptDef(66)*(ptX(28)*ptX(46))
  + ptDef(67)*(ptX(24)*ptX(46))
  + ptDef(68)*(ptX(25)*ptX(46))
  + ptDef(69)*(ptX(4)*ptX(46))
  + ptDef(70)*(ptX(6)*ptX(46))
  + ptDef(71)*(ptX(7)*ptX(46))
  + ptDef(72)*(ptX(8)*ptX(46))
  + ptDef(73)*(ptX(46)*ptX(47))
  + ptDef(74)*(ptX(3)*ptX(49))
  + ptDef(75)*(1/2*s12*ptX(34) - ptX(55))
  + ptDef(76)*(ptX(48)*ptX(53))
  + ptDef(77)*(ptX(48)*ptX(34))
  + ptDef(78)*(ptX(48)*ptX(54))
  + ptDef(79)*(ptX(30)*ptX(52))
  + ptDef(80)*(1/2*ptX(34) + ptX(60))
  + ptDef(81)*(ptX(51)*ptX(58))
  ;
#call ptExpandLayer(`rules')
Local ptLayer =
  + ptDef(82)*(ptX(61)*ptX(62))
  + ptDef(83)*(ptX(43)*ptX(62))
  + ptDef(84)*(ptX(44)*ptX(62))
  + ptDef(85)*(ptX(40)*ptX(62))
  + ptDef(86)*(ptX(41)*ptX(62))
  + ptDef(87)*(ptX(4)*ptX(62))
  + ptDef(88)*(ptX(20)*ptX(62))
  + ptDef(89)*(ptX(21)*ptX(62))
  + ptDef(90)*(ptX(22)*ptX(62))
  + ptDef(91)*(ptX(62)*ptX(63))
  + ptDef(92)*(ptX(23)*ptX(73))
  + ptDef(93)*(ptX(23)*ptX(64))
  + ptDef(94)*(ptX(23)*ptX(65))
  + ptDef(95)*(ptX(23)*ptX(66))
  + ptDef(96)*(1/4*ptX(1)*ptX(69) + 1/4*ptX(1)*ptX(70) - 1/4*ptX(1)*ptX(71))
  + ptDef(97)*(1/2*ptX(1)*ptX(67) + 1/4*ptX(1)*ptX(68))
  + ptDef(98)*(1/2*ptX(1)*ptX(70) + 1/4*ptX(1)*ptX(72))
  + ptDef(99)*(1/2*ptX(1)*ptX(65) + 1/4*ptX(1)*ptX(66))
  + ptDef(100)*(1/4*ptX(1)*ptX(70) - 1/4*ptX(1)*ptX(71))
  + ptDef(101)*(1/4*ptX(1)*ptX(69) + 1/4*ptX(1)*ptX(70))
  + ptDef(102)*(1/4*ptX(1)*ptX(67) + 1/4*ptX(1)*ptX(68))
  + ptDef(103)*(1/4*ptX(1)*ptX(70) + 1/4*ptX(1)*ptX(72))
  + ptDef(104)*(1/4*ptX(1)*ptX(65) + 1/4*ptX(1)*ptX(66))
  + ptDef(105)*(ptX(1)*ptX(71))
  + ptDef(106)*(ptX(1)*ptX(69))
  + ptDef(107)*(ptX(1)*ptX(67))
  + ptDef(108)*(ptX(1)*ptX(70))
  + ptDef(109)*(ptX(1)*ptX(65))
  + ptDef(110)*(1/4*ptX(1)*ptX(69) + 3/4*ptX(1)*ptX(70) - 1/4*ptX(1)*ptX(71) + 1/4*ptX(1)*ptX(72))
  + ptDef(111)*(1/2*ptX(1)*ptX(69) + 1/2*ptX(1)*ptX(70) - 1/2*ptX(1)*ptX(71))
  + ptDef(112)*(ptX(1)*ptX(67) + 1/2*ptX(1)*ptX(68))
  + ptDef(113)*(ptX(1)*ptX(70) + 1/2*ptX(1)*ptX(72))
  + ptDef(114)*(ptX(1)*ptX(65) + 1/2*ptX(1)*ptX(66))
  + ptDef(115)*(1/2*ptX(1)*ptX(70) - 1/2*ptX(1)*ptX(71))
  + ptDef(116)*(1/2*ptX(1)*ptX(69) + 1/2*ptX(1)*ptX(70))
  + ptDef(117)*(1/2*ptX(1)*ptX(67) + 1/2*ptX(1)*ptX(68))
  + ptDef(118)*(1/2*ptX(1)*ptX(70) + 1/2*ptX(1)*ptX(72))
  + ptDef(119)*(1/2*ptX(1)*ptX(65) + 1/2*ptX(1)*ptX(66))
  + ptDef(120)*(1/2*ptX(76) + 1/2*ptX(77))
  + ptDef(121)*(1/2*ptX(76) - 1/2*ptX(77))
  + ptDef(122)*(1/2*ptX(76) - 1/8*ptX(59))
  + ptDef(123)*(1/2*ptX(76) + 1/8*ptX(59))
  + ptDef(124)*(1/4*ptX(51)*ptX(57) - 1/2*ptX(79))
  ;
#call ptExpandLayer(`rules')
Local ptLayer =
  + ptDef(125)*(ptX(91)*ptX(23))
  + ptDef(126)*(ptX(82)*ptX(23))
  + ptDef(127)*(ptX(83)*ptX(23))
  + ptDef(128)*(ptX(84)*ptX(23))
  + ptDef(129)*(ptX(12)*ptX(88) + 1/2*ptX(12)*ptX(89))
  + ptDef(130)*(1/2*ptX(12)*ptX(87) - ptX(12)*ptX(88))
  + ptDef(131)*(ptX(12)*ptX(88) - 2*ptX(12)*ptX(90))
  + ptDef(132)*(1/2*ptX(12)*ptX(85) - 1/2*ptX(12)*ptX(86))
  + ptDef(133)*(ptX(12)*ptX(83) - 2*ptX(12)*ptX(84))
  + ptDef(134)*(1/2*ptX(12)*ptX(87) - ptX(12)*ptX(88) - 1/2*ptX(12)*ptX(89))
  + ptDef(135)*(2*ptX(12)*ptX(88) - 2*ptX(12)*ptX(90))
  + ptDef(136)*(ptX(12)*ptX(85) - 1/2*ptX(12)*ptX(86))
  + ptDef(137)*(2*ptX(12)*ptX(83) - 2*ptX(12)*ptX(84))
  + ptDef(138)*(ptX(12)*ptX(89))
  + ptDef(139)*(ptX(12)*ptX(87))
  + ptDef(140)*(ptX(12)*ptX(88))
  + ptDef(141)*(ptX(12)*ptX(85))
  + ptDef(142)*(ptX(12)*ptX(83))
  + ptDef(143)*(1/2*ptX(1)*ptX(88) + 1/4*ptX(1)*ptX(89))
  + ptDef(144)*(1/4*ptX(1)*ptX(87) - 1/2*ptX(1)*ptX(88))
  + ptDef(145)*(1/2*ptX(1)*ptX(88) - ptX(1)*ptX(90))
  + ptDef(146)*(1/4*ptX(1)*ptX(85) - 1/4*ptX(1)*ptX(86))
  + ptDef(147)*(1/2*ptX(1)*ptX(83) - ptX(1)*ptX(84))
  + ptDef(148)*(1/4*ptX(1)*ptX(87) - 1/2*ptX(1)*ptX(88) - 1/4*ptX(1)*ptX(89))
  + ptDef(149)*(ptX(1)*ptX(89))
  + ptDef(150)*(ptX(1)*ptX(87))
  + ptDef(151)*(ptX(1)*ptX(88))
  + ptDef(152)*(ptX(1)*ptX(85))
  + ptDef(153)*(ptX(1)*ptX(83))
  + ptDef(154)*(1/4*ptX(1)*ptX(87) - 3/2*ptX(1)*ptX(88) - 1/4*ptX(1)*ptX(89) + ptX(1)*ptX(90))
  + ptDef(155)*(ptX(70)*ptX(99) - ptX(71)*ptX(99))
  + ptDef(156)*(ptX(69)*ptX(99) + ptX(70)*ptX(99))
  + ptDef(157)*(ptX(67)*ptX(99) + ptX(68)*ptX(99))
  + ptDef(158)*(ptX(70)*ptX(99) + ptX(72)*ptX(99))
  + ptDef(159)*(ptX(65)*ptX(99) + ptX(66)*ptX(99))
  + ptDef(160)*(ptX(17)*ptX(88) + 1/2*ptX(17)*ptX(89))
  + ptDef(161)*(ptX(1)*ptX(88) + 1/2*ptX(1)*ptX(89))
  + ptDef(162)*(1/2*ptX(17)*ptX(87) - ptX(17)*ptX(88))
  + ptDef(163)*(1/2*ptX(1)*ptX(87) - ptX(1)*ptX(88))
  + ptDef(164)*(ptX(17)*ptX(88) - 2*ptX(17)*ptX(90))
  + ptDef(165)*(ptX(1)*ptX(88) - 2*ptX(1)*ptX(90))
  + ptDef(166)*(1/2*ptX(17)*ptX(85) - 1/2*ptX(17)*ptX(86))
  + ptDef(167)*(1/2*ptX(1)*ptX(85) - 1/2*ptX(1)*ptX(86))
  + ptDef(168)*(ptX(17)*ptX(83) - 2*ptX(17)*ptX(84))
  + ptDef(169)*(ptX(1)*ptX(83) - 2*ptX(1)*ptX(84))
  + ptDef(170)*(1/4*ptX(69)*ptX(109) + 1/4*ptX(70)*ptX(109) - 1/4*ptX(71)*ptX(109))
  + ptDef(171)*(1/2*ptX(67)*ptX(109) + 1/4*ptX(68)*ptX(109))
  + ptDef(172)*(1/2*ptX(70)*ptX(109) + 1/4*ptX(72)*ptX(109))
  + ptDef(173)*(1/2*ptX(65)*ptX(109) + 1/4*ptX(66)*ptX(109))
  + ptDef(174)*(1/2*ptX(17)*ptX(87) - ptX(17)*ptX(88) - 1/2*ptX(17)*ptX(89))
  + ptDef(175)*(1/2*ptX(1)*ptX(87) - ptX(1)*ptX(88) - 1/2*ptX(1)*ptX(89))
  + ptDef(176)*(2*ptX(17)*ptX(88) - 2*ptX(17)*ptX(90))
  + ptDef(177)*(2*ptX(1)*ptX(88) - 2*ptX(1)*ptX(90))
  + ptDef(178)*(ptX(17)*ptX(85) - 1/2*ptX(17)*ptX(86))
  + ptDef(179)*(ptX(1)*ptX(85) - 1/2*ptX(1)*ptX(86))
  + ptDef(180)*(2*ptX(17)*ptX(83) - 2*ptX(17)*ptX(84))
  + ptDef(181)*(2*ptX(1)*ptX(83) - 2*ptX(1)*ptX(84))
  + ptDef(182)*(1/4*ptX(70)*ptX(109) - 1/4*ptX(71)*ptX(109))
  + ptDef(183)*(1/4*ptX(69)*ptX(109) + 1/4*ptX(70)*ptX(109))
  + ptDef(184)*(1/4*ptX(67)*ptX(109) + 1/4*ptX(68)*ptX(109))
  + ptDef(185)*(1/4*ptX(70)*ptX(109) + 1/4*ptX(72)*ptX(109))
  + ptDef(186)*(1/4*ptX(65)*ptX(109) + 1/4*ptX(66)*ptX(109))
  + ptDef(187)*(ptX(1)*ptX(94))
  + ptDef(188)*(ptX(1)*ptX(93))
  + ptDef(189)*(ptX(1)*ptX(95))
  + ptDef(190)*(ptX(1)*ptX(92))
  + ptDef(191)*(ptX(50)*ptX(97) + ptX(50)*ptX(98))
  + ptDef(192)*(ptX(48)*ptX(106))
  + ptDef(193)*(ptX(48)*ptX(105))
  + ptDef(194)*(ptX(50)*ptX(108))
  + ptDef(195)*(1/4*ptX(50)*ptX(107) + 1/4*ptX(50)*ptX(108))
  + ptDef(196)*(ptX(97) - ptX(98))
  + ptDef(197)*(ptX(112) - ptX(113))
  + ptDef(198)*(ptX(100) + ptX(101))
  + ptDef(199)*(ptX(115) + ptX(116))
  + ptDef(200)*(ptX(102) - ptX(103))
  + ptDef(201)*(ptX(117) - ptX(118))
  + ptDef(202)*(1/4*ptX(105) - 1/4*ptX(106))
  + ptDef(203)*(1/2*ptX(105) - 1/2*ptX(106))
  + ptDef(204)*(1/4*ptX(107) - 1/4*ptX(108))
  + ptDef(205)*(1/2*ptX(107) - 1/2*ptX(108))
  + ptDef(206)*(1/8*ptX(59) - ptX(120))
  + ptDef(207)*(1/8*ptX(59) + ptX(121))
  ;
#call ptExpandLayer(`rules')
Local ptLayer =
  + ptDef(208)*(ptX(87)*ptX(147) - 2*ptX(88)*ptX(147) - ptX(89)*ptX(147))
  + ptDef(209)*(4*ptX(88)*ptX(147) - 4*ptX(90)*ptX(147))
  + ptDef(210)*(2*ptX(85)*ptX(147) - ptX(86)*ptX(147))
  + ptDef(211)*(4*ptX(83)*ptX(147) - 4*ptX(84)*ptX(147))
  + ptDef(212)*(2*ptX(88)*ptX(142) + ptX(89)*ptX(142))
  + ptDef(213)*(ptX(87)*ptX(142) - 2*ptX(88)*ptX(142))
  + ptDef(214)*(2*ptX(88)*ptX(142) - 4*ptX(90)*ptX(142))
  + ptDef(215)*(ptX(85)*ptX(142) - ptX(86)*ptX(142))
  + ptDef(216)*(2*ptX(83)*ptX(142) - 4*ptX(84)*ptX(142))
  + ptDef(217)*(ptX(88)*ptX(153) + 1/2*ptX(89)*ptX(153))
  + ptDef(218)*(1/2*ptX(87)*ptX(153) - ptX(88)*ptX(153))
  + ptDef(219)*(ptX(88)*ptX(153) - 2*ptX(90)*ptX(153))
  + ptDef(220)*(1/2*ptX(85)*ptX(153) - 1/2*ptX(86)*ptX(153))
  + ptDef(221)*(ptX(83)*ptX(153) - 2*ptX(84)*ptX(153))
  + ptDef(222)*(ptX(87)*ptX(142) - 2*ptX(88)*ptX(142) - ptX(89)*ptX(142))
  + ptDef(223)*(4*ptX(88)*ptX(142) - 4*ptX(90)*ptX(142))
  + ptDef(224)*(2*ptX(85)*ptX(142) - ptX(86)*ptX(142))
  + ptDef(225)*(4*ptX(83)*ptX(142) - 4*ptX(84)*ptX(142))
  + ptDef(226)*(1/2*ptX(87)*ptX(153) - ptX(88)*ptX(153) - 1/2*ptX(89)*ptX(153))
  + ptDef(227)*(2*ptX(88)*ptX(153) - 2*ptX(90)*ptX(153))
  + ptDef(228)*(ptX(85)*ptX(153) - 1/2*ptX(86)*ptX(153))
  + ptDef(229)*(2*ptX(83)*ptX(153) - 2*ptX(84)*ptX(153))
  + ptDef(230)*(ptX(94)*ptX(110) - ptX(155))
  + ptDef(231)*(ptX(94)*ptX(110) - ptX(156))
  + ptDef(232)*(ptX(93)*ptX(110) - ptX(157))
  + ptDef(233)*(ptX(95)*ptX(110) - ptX(158))
  + ptDef(234)*(ptX(92)*ptX(110) - ptX(159))
  + ptDef(235)*(ptX(94)*ptX(96) - ptX(170))
  + ptDef(236)*(ptX(93)*ptX(96) - ptX(171))
  + ptDef(237)*(ptX(95)*ptX(96) - ptX(172))
  + ptDef(238)*(ptX(92)*ptX(96) - ptX(173))
  + ptDef(239)*(ptX(94)*ptX(101) - ptX(182))
  + ptDef(240)*(ptX(94)*ptX(101) - ptX(183))
  + ptDef(241)*(ptX(93)*ptX(101) - ptX(184))
  + ptDef(242)*(ptX(95)*ptX(101) - ptX(185))
  + ptDef(243)*(ptX(92)*ptX(101) - ptX(186))
  + ptDef(244)*(ptX(12)*ptX(127))
  + ptDef(245)*(ptX(12)*ptX(128))
  + ptDef(246)*(ptX(12)*ptX(126))
  + ptDef(247)*(ptX(12)*ptX(125))
  + ptDef(248)*(ptX(1)*ptX(127))
  + ptDef(249)*(ptX(1)*ptX(128))
  + ptDef(250)*(ptX(1)*ptX(126))
  + ptDef(251)*(ptX(1)*ptX(125))
  + ptDef(252)*(ptX(48)*ptX(144))
  + ptDef(253)*(ptX(48)*ptX(143))
  + ptDef(254)*(ptX(74)*ptX(145))
  + ptDef(255)*(ptX(48)*ptX(139))
  + ptDef(256)*(ptX(48)*ptX(138))
  + ptDef(257)*(1/2*ptX(74)*ptX(140) - 1/4*ptX(74)*ptX(141))
  + ptDef(258)*(ptX(48)*ptX(150))
  + ptDef(259)*(ptX(48)*ptX(149))
  + ptDef(260)*(1/4*ptX(74)*ptX(151) - 1/8*ptX(74)*ptX(152))
  + ptDef(261)*(ptX(74)*ptX(140))
  + ptDef(262)*(ptX(74)*ptX(151))
  + ptDef(263)*(ptX(129) - ptX(130))
  + ptDef(264)*(ptX(160) - ptX(162))
  + ptDef(265)*(ptX(143) - ptX(144))
  + ptDef(266)*(ptX(161) - ptX(163))
  + ptDef(267)*(ptX(131) + ptX(132))
  + ptDef(268)*(ptX(164) + ptX(166))
  + ptDef(269)*(ptX(145) + ptX(146))
  + ptDef(270)*(ptX(165) + ptX(167))
  + ptDef(271)*(ptX(135) + ptX(136))
  + ptDef(272)*(ptX(176) + ptX(178))
  + ptDef(273)*(ptX(177) + ptX(179))
  + ptDef(274)*(1/4*ptX(149) - 1/4*ptX(150))
  + ptDef(275)*(ptX(149) - ptX(150))
  + ptDef(276)*(1/2*ptX(149) - 1/2*ptX(150))
  + ptDef(277)*(1/2*ptX(151) + 1/4*ptX(152))
  + ptDef(278)*(2*ptX(151) + ptX(152))
  + ptDef(279)*(ptX(151) + 1/2*ptX(152))
  + ptDef(280)*(1/8*ptX(188) - 1/8*ptX(189))
  + ptDef(281)*(1/4*ptX(192) - 1/4*ptX(193))
  + ptDef(282)*(1/4*ptX(192) + 1/4*ptX(193))
  + ptDef(283)*(ptX(190)*ptX(39))
  + ptDef(284)*(ptX(190)*ptX(11))
  + ptDef(285)*(4*s23*ptX(191)*ptX(39) - 4*s23*ptX(195)*ptX(39))
  + ptDef(286)*(8*s23*ptX(191)*ptX(11) - 8*s23*ptX(195)*ptX(11))
  + ptDef(287)*(8*ptX(191)*ptX(39) - 8*ptX(195)*ptX(39))
  + ptDef(288)*(16*ptX(191)*ptX(11) - 16*ptX(195)*ptX(11))
  + ptDef(289)*(1/2*ptX(194)*ptX(39) - ptX(195)*ptX(39))
  + ptDef(290)*(ptX(194)*ptX(11) - 2*ptX(195)*ptX(11))
  ;
#call ptExpandLayer(`rules')
Local ptLayer =
  + ptDef(291)*(2*ptX(127)*ptX(154) - ptX(208))
  + ptDef(292)*(4*ptX(128)*ptX(154) - ptX(209))
  + ptDef(293)*(ptX(126)*ptX(154) - ptX(210))
  + ptDef(294)*(4*ptX(125)*ptX(154) - ptX(211))
  + ptDef(295)*(2*ptX(127)*ptX(130) + ptX(212))
  + ptDef(296)*(2*ptX(127)*ptX(130) - ptX(213))
  + ptDef(297)*(4*ptX(128)*ptX(130) - ptX(214))
  + ptDef(298)*(ptX(126)*ptX(130) - ptX(215))
  + ptDef(299)*(4*ptX(125)*ptX(130) - ptX(216))
  + ptDef(300)*(2*ptX(127)*ptX(144) + ptX(217))
  + ptDef(301)*(2*ptX(127)*ptX(144) - ptX(218))
  + ptDef(302)*(4*ptX(128)*ptX(144) - ptX(219))
  + ptDef(303)*(ptX(126)*ptX(144) - ptX(220))
  + ptDef(304)*(4*ptX(125)*ptX(144) - ptX(221))
  + ptDef(305)*(2*ptX(127)*ptX(134) - ptX(222))
  + ptDef(306)*(4*ptX(128)*ptX(134) - ptX(223))
  + ptDef(307)*(ptX(126)*ptX(134) - ptX(224))
  + ptDef(308)*(4*ptX(125)*ptX(134) - ptX(225))
  + ptDef(309)*(2*ptX(127)*ptX(148) - ptX(226))
  + ptDef(310)*(4*ptX(128)*ptX(148) - ptX(227))
  + ptDef(311)*(ptX(126)*ptX(148) - ptX(228))
  + ptDef(312)*(4*ptX(125)*ptX(148) - ptX(229))
  + ptDef(313)*(ptX(96) - ptX(230))
  + ptDef(314)*(ptX(96) - ptX(231))
  + ptDef(315)*(1/4*ptX(105) + ptX(235))
  + ptDef(316)*(1/4*ptX(106) - ptX(235))
  + ptDef(317)*(1/4*ptX(105) + ptX(239))
  + ptDef(318)*(1/4*ptX(106) - ptX(240))
  + ptDef(319)*(ptX(97) - ptX(232))
  + ptDef(320)*(1/4*ptX(107) - ptX(236))
  + ptDef(321)*(1/4*ptX(107) - ptX(241))
  + ptDef(322)*(ptX(245) + 1/4*ptX(246))
  + ptDef(323)*(1/2*ptX(249) + 1/8*ptX(250))
  + ptDef(324)*(ptX(252) - ptX(253))
  + ptDef(325)*(1/2*ptX(255) + 1/2*ptX(256))
  + ptDef(326)*(1/4*ptX(258) + 1/4*ptX(259))
  + ptDef(327)*(1/2*ptX(255) - 1/2*ptX(256))
  + ptDef(328)*(1/4*ptX(258) - 1/4*ptX(259))
  + ptDef(329)*(1/2*ptX(1)*s12*ptX(39) + ptX(1)*s23*ptX(39) - ptX(1)*ptX(3)*ptX(39) - s12*ptX(114)*ptX(39)
      - 4*s23*ptX(99)*ptX(39) - 4*s23*ptX(104)*ptX(39) + 1/2*s23*ptX(109)*ptX(39) - 4*s23*ptX(234)*ptX(39)
      + 4*s23*ptX(243)*ptX(39) + 2*ptX(3)*ptX(114)*ptX(39) - ptX(119)*ptX(35)*ptX(39)
      + ptX(119)*ptX(36)*ptX(39))
  + ptDef(330)*(ptX(1)*s12*ptX(11) + 2*ptX(1)*s23*ptX(11) - 2*ptX(1)*ptX(3)*ptX(11) - 2*s12*ptX(114)*ptX(11)
      - 8*s23*ptX(99)*ptX(11) - 8*s23*ptX(104)*ptX(11) + s23*ptX(109)*ptX(11) - 8*s23*ptX(234)*ptX(11)
      + 8*s23*ptX(243)*ptX(11) + 4*ptX(3)*ptX(114)*ptX(11) - 2*ptX(119)*ptX(35)*ptX(11)
      + 2*ptX(119)*ptX(36)*ptX(11))
  + ptDef(331)*(8*ptX(99)*ptX(39) + 8*ptX(104)*ptX(39) - 2*ptX(109)*ptX(39) - 4*ptX(114)*ptX(39) + 8*ptX(234)*ptX(39)
      - 8*ptX(243)*ptX(39))
  + ptDef(332)*(16*ptX(99)*ptX(11) + 16*ptX(104)*ptX(11) - 4*ptX(109)*ptX(11) - 8*ptX(114)*ptX(11)
      + 16*ptX(234)*ptX(11) - 16*ptX(243)*ptX(11))
  + ptDef(333)*(ptX(238)*ptX(39) - ptX(243)*ptX(39))
  + ptDef(334)*(2*ptX(238)*ptX(11) - 2*ptX(243)*ptX(11))
  + ptDef(335)*(ptX(251)*ptX(37))
  + ptDef(336)*(ptX(251)*ptX(38))
  + ptDef(337)*(1/2*ptX(248)*ptX(37) + 1/4*ptX(187)*ptX(39))
  + ptDef(338)*(1/2*ptX(248)*ptX(38) - 1/2*ptX(187)*ptX(11))
  + ptDef(339)*(ptX(280)*ptX(39))
  + ptDef(340)*(ptX(280)*ptX(11))
  + ptDef(341)*(4*s23*ptX(254)*ptX(37) - 2*s23*ptX(262)*ptX(37))
  + ptDef(342)*(4*s23*ptX(254)*ptX(38) - 2*s23*ptX(262)*ptX(38))
  + ptDef(343)*(8*ptX(254)*ptX(37) - ptX(257)*ptX(37) + ptX(261)*ptX(37) - 4*ptX(262)*ptX(37))
  + ptDef(344)*(8*ptX(254)*ptX(38) - ptX(257)*ptX(38) + ptX(261)*ptX(38) - 4*ptX(262)*ptX(38))
  + ptDef(345)*(ptX(260)*ptX(37) - 1/2*ptX(262)*ptX(37))
  + ptDef(346)*(ptX(260)*ptX(38) - 1/2*ptX(262)*ptX(38))
  ;
#call ptExpandLayer(`rules')
Local ptLayer =
  + ptDef(347)*(ptX(143) + ptX(291))
  + ptDef(348)*(1/2*ptX(138) + ptX(295))
  + ptDef(349)*(1/4*ptX(149) + ptX(300))
  + ptDef(350)*(1/2*ptX(138) + ptX(305))
  + ptDef(351)*(1/4*ptX(149) + ptX(309))
  + ptDef(352)*(ptX(144) - ptX(291))
  + ptDef(353)*(ptX(96) - ptX(314))
  + ptDef(354)*(ptX(146) - ptX(293))
  + ptDef(355)*(1/2*ptX(141) - ptX(298))
  + ptDef(356)*(1/4*ptX(152) - ptX(303))
  + ptDef(357)*(1/2*ptX(139) - ptX(305))
  + ptDef(358)*(1/2*ptX(141) - ptX(307))
  + ptDef(359)*(1/4*ptX(150) - ptX(309))
  + ptDef(360)*(1/4*ptX(106) - ptX(318))
  + ptDef(361)*(1/4*ptX(152) - ptX(311))
  + ptDef(362)*(ptX(233) + ptX(319))
  + ptDef(363)*(ptX(315) - ptX(316))
  + ptDef(364)*(ptX(237) + ptX(320))
  + ptDef(365)*(ptX(242) + ptX(321))
  + ptDef(366)*(1/2*ptX(1)*s12*ptX(37) + 1/2*ptX(1)*s23*ptX(37) - ptX(1)*ptX(3)*ptX(37) - 4*s23*ptX(147)*ptX(37)
      + 2*s23*ptX(153)*ptX(37) - s23*ptX(181)*ptX(37) - 4*s23*ptX(294)*ptX(37) + 4*s23*ptX(312)*ptX(37)
      + ptX(19)*ptX(37) - ptX(181)*ptX(35)*ptX(37) + ptX(247)*ptX(37))
  + ptDef(367)*(1/2*ptX(1)*s12*ptX(38) + 1/2*ptX(1)*s23*ptX(38) - ptX(1)*ptX(3)*ptX(38) - 4*s23*ptX(147)*ptX(38)
      + 2*s23*ptX(153)*ptX(38) - s23*ptX(181)*ptX(38) - 4*s23*ptX(294)*ptX(38) + 4*s23*ptX(312)*ptX(38)
      + ptX(19)*ptX(38) - ptX(181)*ptX(35)*ptX(38) + ptX(247)*ptX(38))
  + ptDef(368)*(ptX(133)*ptX(37) - ptX(137)*ptX(37) - 8*ptX(147)*ptX(37) + 4*ptX(153)*ptX(37) - ptX(168)*ptX(37)
      + 2*ptX(169)*ptX(37) + ptX(180)*ptX(37) - 2*ptX(181)*ptX(37) - 8*ptX(294)*ptX(37) + ptX(299)*ptX(37)
      - ptX(308)*ptX(37) + 8*ptX(312)*ptX(37))
  + ptDef(369)*(ptX(133)*ptX(38) - ptX(137)*ptX(38) - 8*ptX(147)*ptX(38) + 4*ptX(153)*ptX(38) - ptX(168)*ptX(38)
      + 2*ptX(169)*ptX(38) + ptX(180)*ptX(38) - 2*ptX(181)*ptX(38) - 8*ptX(294)*ptX(38) + ptX(299)*ptX(38)
      - ptX(308)*ptX(38) + 8*ptX(312)*ptX(38))
  + ptDef(370)*(ptX(304)*ptX(37) - ptX(312)*ptX(37))
  + ptDef(371)*(ptX(304)*ptX(38) - ptX(312)*ptX(38))
  + ptDef(372)*(ptX(323)*ptX(37))
  + ptDef(373)*(ptX(323)*ptX(38))
  + ptDef(374)*(3/4*s23*ptX(77) - 1/4*s23*ptX(78)*ptX(37) - 4*s23*ptX(324)*ptX(37) + 4*s23*ptX(328)*ptX(37)
      + 4*s23*ptX(282)*ptX(39) - 3*ptX(3)*ptX(77) + ptX(3)*ptX(78)*ptX(37) - 3/4*ptX(77)*ptX(35)
      - 3/4*ptX(77)*ptX(36) + 1/4*ptX(78)*ptX(35)*ptX(37) + 1/4*ptX(78)*ptX(36)*ptX(37)
      + 1/2*ptX(79)*ptX(37) - ptX(60)*ptX(11) + ptX(80) - ptX(124) - ptX(81)*ptX(11))
  + ptDef(375)*(3/4*s23*ptX(77)*Nc - 1/4*s23*ptX(78)*ptX(11) + 4*s23*ptX(324)*ptX(38) - 4*s23*ptX(328)*ptX(38)
      + 8*s23*ptX(282)*ptX(11) - 3*ptX(3)*ptX(77)*Nc + ptX(3)*ptX(78)*ptX(11) - 3/4*ptX(77)*ptX(35)*Nc
      - 3/4*ptX(77)*ptX(36)*Nc + 1/4*ptX(78)*ptX(35)*ptX(11) + 1/4*ptX(78)*ptX(36)*ptX(11)
      + 1/2*ptX(79)*ptX(11) - ptX(60) + ptX(80)*Nc - ptX(124)*Nc - ptX(81))
  + ptDef(376)*(8*ptX(324)*ptX(37) + ptX(325)*ptX(37) + ptX(327)*ptX(37) - 8*ptX(328)*ptX(37) - 8*ptX(282)*ptX(39)
      - ptX(206) - ptX(122) + ptX(207) - ptX(123))
  + ptDef(377)*(8*ptX(324)*ptX(38) + ptX(325)*ptX(38) + ptX(327)*ptX(38) - 8*ptX(328)*ptX(38) + 16*ptX(282)*ptX(11)
      + ptX(206)*Nc + ptX(122)*Nc - ptX(207)*Nc + ptX(123)*Nc)
  + ptDef(378)*(ptX(326)*ptX(37) + ptX(281)*ptX(39) + ptX(328)*ptX(37) + ptX(282)*ptX(39))
  + ptDef(379)*(ptX(326)*ptX(38) - 2*ptX(281)*ptX(11) + ptX(328)*ptX(38) - 2*ptX(282)*ptX(11))
  ;
#call ptExpandLayer(`rules')
Local ptLayer =
  + ptDef(380)*(ptX(347) - ptX(352))
  + ptDef(381)*(ptX(313) - ptX(353))
  + ptDef(382)*(ptX(292) - ptX(354))
  + ptDef(383)*(ptX(296) + ptX(348))
  + ptDef(384)*(ptX(297) - ptX(355))
  + ptDef(385)*(ptX(301) + ptX(349))
  + ptDef(386)*(ptX(302) - ptX(356))
  + ptDef(387)*(ptX(350) - ptX(357))
  + ptDef(388)*(ptX(306) - ptX(358))
  + ptDef(389)*(ptX(351) - ptX(359))
  + ptDef(390)*(ptX(317) + ptX(360))
  + ptDef(391)*(ptX(310) - ptX(361))
  + ptDef(392)*(s12*ptX(197)*ptX(39) - 4*s23*ptX(362)*ptX(39) + 4*s23*ptX(196)*ptX(39) + 4*s23*ptX(200)*ptX(39)
      + 4*s23*ptX(365)*ptX(39) - 4*s23*ptX(204)*ptX(39) + s23*ptX(205)*ptX(39) - 2*ptX(3)*ptX(197)*ptX(39)
      + ptX(201)*ptX(35)*ptX(39) - ptX(201)*ptX(36)*ptX(39))
  + ptDef(393)*(2*s12*ptX(197)*ptX(11) - 8*s23*ptX(362)*ptX(11) + 8*s23*ptX(196)*ptX(11) + 8*s23*ptX(200)*ptX(11)
      + 8*s23*ptX(365)*ptX(11) - 8*s23*ptX(204)*ptX(11) + 2*s23*ptX(205)*ptX(11)
      - 4*ptX(3)*ptX(197)*ptX(11) + 2*ptX(201)*ptX(35)*ptX(11) - 2*ptX(201)*ptX(36)*ptX(11))
  + ptDef(394)*(8*ptX(362)*ptX(39) - 8*ptX(196)*ptX(39) + 4*ptX(197)*ptX(39) - 8*ptX(200)*ptX(39)
      - 8*ptX(365)*ptX(39) + 8*ptX(204)*ptX(39))
  + ptDef(395)*(16*ptX(362)*ptX(11) - 16*ptX(196)*ptX(11) + 8*ptX(197)*ptX(11) - 16*ptX(200)*ptX(11)
      - 16*ptX(365)*ptX(11) + 16*ptX(204)*ptX(11))
  + ptDef(396)*(ptX(364)*ptX(39) - ptX(365)*ptX(39))
  + ptDef(397)*(2*ptX(364)*ptX(11) - 2*ptX(365)*ptX(11))
  ;
#call ptExpandLayer(`rules')
Local ptLayer =
  + ptDef(398)*(ptX(1)*ptX(37) + 2*s12*ptX(111)*ptX(39) + 8*s23*ptX(96)*ptX(39) - 2*s23*ptX(175)*ptX(37)
      - 4*s23*ptX(380)*ptX(37) - 4*s23*ptX(381)*ptX(39) + 4*s23*ptX(265)*ptX(37) + 4*s23*ptX(198)*ptX(39)
      + 4*s23*ptX(389)*ptX(37) - 4*s23*ptX(390)*ptX(39) - 4*s23*ptX(274)*ptX(37) + 4*s23*ptX(202)*ptX(39)
      - s23*ptX(203)*ptX(39) - 4*ptX(3)*ptX(111)*ptX(39) - 2*ptX(175)*ptX(35)*ptX(37) + ptX(244)*ptX(37)
      + 2*ptX(75) - ptX(56)*ptX(37) + ptX(199)*ptX(35)*ptX(39) - ptX(199)*ptX(36)*ptX(39))
  + ptDef(399)*(ptX(1)*ptX(38) - 4*s12*ptX(111)*ptX(11) - 16*s23*ptX(96)*ptX(11) - 2*s23*ptX(175)*ptX(38)
      - 4*s23*ptX(380)*ptX(38) + 8*s23*ptX(381)*ptX(11) + 4*s23*ptX(265)*ptX(38) - 8*s23*ptX(198)*ptX(11)
      + 4*s23*ptX(389)*ptX(38) + 8*s23*ptX(390)*ptX(11) - 4*s23*ptX(274)*ptX(38) - 8*s23*ptX(202)*ptX(11)
      + 2*s23*ptX(203)*ptX(11) + 8*ptX(3)*ptX(111)*ptX(11) - 2*ptX(175)*ptX(35)*ptX(38) + ptX(244)*ptX(38)
      - 2*ptX(75)*Nc + ptX(56)*ptX(11) - 2*ptX(199)*ptX(35)*ptX(11) + 2*ptX(199)*ptX(36)*ptX(11))
  + ptDef(400)*(4*s23*ptX(382)*ptX(37) + 4*s23*ptX(269)*ptX(37) + s23*ptX(273)*ptX(37) - 4*s23*ptX(391)*ptX(37)
      - 4*s23*ptX(277)*ptX(37) + ptX(273)*ptX(35)*ptX(37) - ptX(322)*ptX(37))
  + ptDef(401)*(4*s23*ptX(382)*ptX(38) + 4*s23*ptX(269)*ptX(38) + s23*ptX(273)*ptX(38) - 4*s23*ptX(391)*ptX(38)
      - 4*s23*ptX(277)*ptX(38) + ptX(273)*ptX(35)*ptX(38) - ptX(322)*ptX(38))
  + ptDef(402)*(2*ptX(134)*ptX(37) - 16*ptX(96)*ptX(39) + 8*ptX(111)*ptX(39) - 2*ptX(174)*ptX(37)
      + 4*ptX(175)*ptX(37) + 8*ptX(380)*ptX(37) + 8*ptX(381)*ptX(39) + ptX(263)*ptX(37) - ptX(264)*ptX(37)
      - 8*ptX(265)*ptX(37) + 2*ptX(266)*ptX(37) - ptX(383)*ptX(37) - 8*ptX(198)*ptX(39) + ptX(387)*ptX(37)
      - 8*ptX(389)*ptX(37) + 8*ptX(390)*ptX(39) + 8*ptX(274)*ptX(37) + ptX(275)*ptX(37)
      - 2*ptX(276)*ptX(37) - 8*ptX(202)*ptX(39))
  + ptDef(403)*(2*ptX(134)*ptX(38) + 32*ptX(96)*ptX(11) - 16*ptX(111)*ptX(11) - 2*ptX(174)*ptX(38)
      + 4*ptX(175)*ptX(38) + 8*ptX(380)*ptX(38) - 16*ptX(381)*ptX(11) + ptX(263)*ptX(38) - ptX(264)*ptX(38)
      - 8*ptX(265)*ptX(38) + 2*ptX(266)*ptX(38) - ptX(383)*ptX(38) + 16*ptX(198)*ptX(11) + ptX(387)*ptX(38)
      - 8*ptX(389)*ptX(38) - 16*ptX(390)*ptX(11) + 8*ptX(274)*ptX(38) + ptX(275)*ptX(38)
      - 2*ptX(276)*ptX(38) + 16*ptX(202)*ptX(11))
  + ptDef(404)*(8*ptX(382)*ptX(37) - ptX(267)*ptX(37) + ptX(268)*ptX(37) + 8*ptX(269)*ptX(37) - 2*ptX(270)*ptX(37)
      - ptX(384)*ptX(37) + ptX(271)*ptX(37) - ptX(272)*ptX(37) + 2*ptX(273)*ptX(37) + ptX(388)*ptX(37)
      - 8*ptX(391)*ptX(37) - 8*ptX(277)*ptX(37) - ptX(278)*ptX(37) + 2*ptX(279)*ptX(37))
  + ptDef(405)*(8*ptX(382)*ptX(38) - ptX(267)*ptX(38) + ptX(268)*ptX(38) + 8*ptX(269)*ptX(38) - 2*ptX(270)*ptX(38)
      - ptX(384)*ptX(38) + ptX(271)*ptX(38) - ptX(272)*ptX(38) + 2*ptX(273)*ptX(38) + ptX(388)*ptX(38)
      - 8*ptX(391)*ptX(38) - 8*ptX(277)*ptX(38) - ptX(278)*ptX(38) + 2*ptX(279)*ptX(38))
  + ptDef(406)*(ptX(385)*ptX(37) - ptX(363)*ptX(39) - ptX(389)*ptX(37) + ptX(390)*ptX(39))
  + ptDef(407)*(ptX(385)*ptX(38) + 2*ptX(363)*ptX(11) - ptX(389)*ptX(38) - 2*ptX(390)*ptX(11))
  + ptDef(408)*(ptX(386)*ptX(37) - ptX(391)*ptX(37))
  + ptDef(409)*(ptX(386)*ptX(38) - ptX(391)*ptX(38))
  ;
#call ptExpandLayer(`rules')
#endprocedure
#endif

Local ptResult =
  + ptT(ptCi2,ptCi1)*ptT(ptCi3,ptCi4)*ptVbar(p2,0)*g_(1,p3)*ptU(p1,0)*ptUbar(p3,0)*g_(2,p1)*ptV(p4,0) * ptB0(-s12-s23,0,0) * (ptCoefficient(756438355,343))
  + ptT(ptCi2,ptCi1)*ptT(ptCi3,ptCi4)*ptVbar(p2,0)*g_(1,p3)*ptU(p1,0)*ptUbar(p3,0)*g_(2,p1)*ptV(p4,0) * ptB0(s12,0,0) * (-ptCoefficient(756438355,376))
  + ptT(ptCi2,ptCi1)*ptT(ptCi3,ptCi4)*ptVbar(p2,0)*g_(1,p3)*ptU(p1,0)*ptUbar(p3,0)*g_(2,p1)*ptV(p4,0) * ptB0(s23,0,0) * (-ptCoefficient(756438355,287))
  + ptT(ptCi2,ptCi1)*ptT(ptCi3,ptCi4)*ptVbar(p2,0)*g_(1,p3)*ptU(p1,0)*ptUbar(p3,0)*g_(2,p1)*ptV(p4,0) * ptC0(0,0,-s12-s23,0,0,0) * (-ptCoefficient(756438355,404))
  + ptT(ptCi2,ptCi1)*ptT(ptCi3,ptCi4)*ptVbar(p2,0)*g_(1,p3)*ptU(p1,0)*ptUbar(p3,0)*g_(2,p1)*ptV(p4,0) * ptC0(0,0,s12,0,0,0) * (ptCoefficient(756438355,402))
  + ptT(ptCi2,ptCi1)*ptT(ptCi3,ptCi4)*ptVbar(p2,0)*g_(1,p3)*ptU(p1,0)*ptUbar(p3,0)*g_(2,p1)*ptV(p4,0) * ptC0(0,0,s23,0,0,0) * (-ptCoefficient(756438355,394))
  + ptT(ptCi2,ptCi1)*ptT(ptCi3,ptCi4)*ptVbar(p2,0)*g_(1,p3)*ptU(p1,0)*ptUbar(p3,0)*g_(2,p1)*ptV(p4,0) * ptD0(0,0,0,0,-s12-s23,s12,0,0,0,0) * (-ptCoefficient(756438355,368))
  + ptT(ptCi2,ptCi1)*ptT(ptCi3,ptCi4)*ptVbar(p2,0)*g_(1,p3)*ptU(p1,0)*ptUbar(p3,0)*g_(2,p1)*ptV(p4,0) * ptD0(0,0,0,0,s12,s23,0,0,0,0) * (ptCoefficient(756438355,331))
  + ptT(ptCi2,ptCi1)*ptT(ptCi3,ptCi4)*ptVbar(p2,0)*g_(1,p3,ptMu1,ptMu2)*ptU(p1,0)*ptUbar(p3,0)*g_(2,p1,ptMu1,ptMu2)*ptV(p4,0) * ptB0(-s12-s23,0,0) * (-ptCoefficient(756438355,345))
  + ptT(ptCi2,ptCi1)*ptT(ptCi3,ptCi4)*ptVbar(p2,0)*g_(1,p3,ptMu1,ptMu2)*ptU(p1,0)*ptUbar(p3,0)*g_(2,p1,ptMu1,ptMu2)*ptV(p4,0) * ptB0(s12,0,0) * (-ptCoefficient(756438355,378))
  + ptT(ptCi2,ptCi1)*ptT(ptCi3,ptCi4)*ptVbar(p2,0)*g_(1,p3,ptMu1,ptMu2)*ptU(p1,0)*ptUbar(p3,0)*g_(2,p1,ptMu1,ptMu2)*ptV(p4,0) * ptB0(s23,0,0) * (ptCoefficient(756438355,289))
  + ptT(ptCi2,ptCi1)*ptT(ptCi3,ptCi4)*ptVbar(p2,0)*g_(1,p3,ptMu1,ptMu2)*ptU(p1,0)*ptUbar(p3,0)*g_(2,p1,ptMu1,ptMu2)*ptV(p4,0) * ptC0(0,0,-s12-s23,0,0,0) * (ptCoefficient(756438355,408))
  + ptT(ptCi2,ptCi1)*ptT(ptCi3,ptCi4)*ptVbar(p2,0)*g_(1,p3,ptMu1,ptMu2)*ptU(p1,0)*ptUbar(p3,0)*g_(2,p1,ptMu1,ptMu2)*ptV(p4,0) * ptC0(0,0,s12,0,0,0) * (-ptCoefficient(756438355,406))
  + ptT(ptCi2,ptCi1)*ptT(ptCi3,ptCi4)*ptVbar(p2,0)*g_(1,p3,ptMu1,ptMu2)*ptU(p1,0)*ptUbar(p3,0)*g_(2,p1,ptMu1,ptMu2)*ptV(p4,0) * ptC0(0,0,s23,0,0,0) * (ptCoefficient(756438355,396))
  + ptT(ptCi2,ptCi1)*ptT(ptCi3,ptCi4)*ptVbar(p2,0)*g_(1,p3,ptMu1,ptMu2)*ptU(p1,0)*ptUbar(p3,0)*g_(2,p1,ptMu1,ptMu2)*ptV(p4,0) * ptD0(0,0,0,0,-s12-s23,s12,0,0,0,0) * (-ptCoefficient(756438355,370))
  + ptT(ptCi2,ptCi1)*ptT(ptCi3,ptCi4)*ptVbar(p2,0)*g_(1,p3,ptMu1,ptMu2)*ptU(p1,0)*ptUbar(p3,0)*g_(2,p1,ptMu1,ptMu2)*ptV(p4,0) * ptD0(0,0,0,0,s12,s23,0,0,0,0) * (-ptCoefficient(756438355,333))
  + ptT(ptCi2,ptCi1)*ptT(ptCi3,ptCi4)*ptVbar(p2,0)*g_(1,ptMu1)*ptU(p1,0)*ptUbar(p3,0)*g_(2,ptMu1)*ptV(p4,0) * ptB0(-s12-s23,0,0) * (-ptCoefficient(756438355,341))
  + ptT(ptCi2,ptCi1)*ptT(ptCi3,ptCi4)*ptVbar(p2,0)*g_(1,ptMu1)*ptU(p1,0)*ptUbar(p3,0)*g_(2,ptMu1)*ptV(p4,0) * ptB0(s12,0,0) * (-ptCoefficient(756438355,374))
  + ptT(ptCi2,ptCi1)*ptT(ptCi3,ptCi4)*ptVbar(p2,0)*g_(1,ptMu1)*ptU(p1,0)*ptUbar(p3,0)*g_(2,ptMu1)*ptV(p4,0) * ptB0(s23,0,0) * (ptCoefficient(756438355,285))
  + ptT(ptCi2,ptCi1)*ptT(ptCi3,ptCi4)*ptVbar(p2,0)*g_(1,ptMu1)*ptU(p1,0)*ptUbar(p3,0)*g_(2,ptMu1)*ptV(p4,0) * ptC0(0,0,-s12-s23,0,0,0) * (ptCoefficient(756438355,400))
  + ptT(ptCi2,ptCi1)*ptT(ptCi3,ptCi4)*ptVbar(p2,0)*g_(1,ptMu1)*ptU(p1,0)*ptUbar(p3,0)*g_(2,ptMu1)*ptV(p4,0) * ptC0(0,0,s12,0,0,0) * (ptCoefficient(756438355,398))
  + ptT(ptCi2,ptCi1)*ptT(ptCi3,ptCi4)*ptVbar(p2,0)*g_(1,ptMu1)*ptU(p1,0)*ptUbar(p3,0)*g_(2,ptMu1)*ptV(p4,0) * ptC0(0,0,s23,0,0,0) * (-ptCoefficient(756438355,392))
  + ptT(ptCi2,ptCi1)*ptT(ptCi3,ptCi4)*ptVbar(p2,0)*g_(1,ptMu1)*ptU(p1,0)*ptUbar(p3,0)*g_(2,ptMu1)*ptV(p4,0) * ptD0(0,0,0,0,-s12-s23,s12,0,0,0,0) * (ptCoefficient(756438355,366))
  + ptT(ptCi2,ptCi1)*ptT(ptCi3,ptCi4)*ptVbar(p2,0)*g_(1,ptMu1)*ptU(p1,0)*ptUbar(p3,0)*g_(2,ptMu1)*ptV(p4,0) * ptD0(0,0,0,0,s12,s23,0,0,0,0) * (ptCoefficient(756438355,329))
  + ptT(ptCi2,ptCi1)*ptT(ptCi3,ptCi4)*ptVbar(p2,0)*g_(1,ptMu1,ptMu2,ptMu3)*ptU(p1,0)*ptUbar(p3,0)*g_(2,ptMu1,ptMu2,ptMu3)*ptV(p4,0) * ptC0(0,0,-s12-s23,0,0,0) * (-ptCoefficient(756438355,372))
  + ptT(ptCi2,ptCi1)*ptT(ptCi3,ptCi4)*ptVbar(p2,0)*g_(1,ptMu1,ptMu2,ptMu3)*ptU(p1,0)*ptUbar(p3,0)*g_(2,ptMu1,ptMu2,ptMu3)*ptV(p4,0) * ptC0(0,0,s12,0,0,0) * (ptCoefficient(756438355,337))
  + ptT(ptCi2,ptCi1)*ptT(ptCi3,ptCi4)*ptVbar(p2,0)*g_(1,ptMu1,ptMu2,ptMu3)*ptU(p1,0)*ptUbar(p3,0)*g_(2,ptMu1,ptMu2,ptMu3)*ptV(p4,0) * ptC0(0,0,s23,0,0,0) * (-ptCoefficient(756438355,339))
  + ptT(ptCi2,ptCi1)*ptT(ptCi3,ptCi4)*ptVbar(p2,0)*g_(1,ptMu1,ptMu2,ptMu3)*ptU(p1,0)*ptUbar(p3,0)*g_(2,ptMu1,ptMu2,ptMu3)*ptV(p4,0) * ptD0(0,0,0,0,-s12-s23,s12,0,0,0,0) * (1/2*ptCoefficient(756438355,335))
  + ptT(ptCi2,ptCi1)*ptT(ptCi3,ptCi4)*ptVbar(p2,0)*g_(1,ptMu1,ptMu2,ptMu3)*ptU(p1,0)*ptUbar(p3,0)*g_(2,ptMu1,ptMu2,ptMu3)*ptV(p4,0) * ptD0(0,0,0,0,s12,s23,0,0,0,0) * (-1/8*ptCoefficient(756438355,283))
  + ptT(ptCi2,ptCi4)*ptT(ptCi3,ptCi1)*ptVbar(p2,0)*g_(1,p3)*ptU(p1,0)*ptUbar(p3,0)*g_(2,p1)*ptV(p4,0) * ptB0(-s12-s23,0,0) * (ptCoefficient(756438355,344))
  + ptT(ptCi2,ptCi4)*ptT(ptCi3,ptCi1)*ptVbar(p2,0)*g_(1,p3)*ptU(p1,0)*ptUbar(p3,0)*g_(2,p1)*ptV(p4,0) * ptB0(s12,0,0) * (-ptCoefficient(756438355,377))
  + ptT(ptCi2,ptCi4)*ptT(ptCi3,ptCi1)*ptVbar(p2,0)*g_(1,p3)*ptU(p1,0)*ptUbar(p3,0)*g_(2,p1)*ptV(p4,0) * ptB0(s23,0,0) * (ptCoefficient(756438355,288))
  + ptT(ptCi2,ptCi4)*ptT(ptCi3,ptCi1)*ptVbar(p2,0)*g_(1,p3)*ptU(p1,0)*ptUbar(p3,0)*g_(2,p1)*ptV(p4,0) * ptC0(0,0,-s12-s23,0,0,0) * (-ptCoefficient(756438355,405))
  + ptT(ptCi2,ptCi4)*ptT(ptCi3,ptCi1)*ptVbar(p2,0)*g_(1,p3)*ptU(p1,0)*ptUbar(p3,0)*g_(2,p1)*ptV(p4,0) * ptC0(0,0,s12,0,0,0) * (ptCoefficient(756438355,403))
  + ptT(ptCi2,ptCi4)*ptT(ptCi3,ptCi1)*ptVbar(p2,0)*g_(1,p3)*ptU(p1,0)*ptUbar(p3,0)*g_(2,p1)*ptV(p4,0) * ptC0(0,0,s23,0,0,0) * (ptCoefficient(756438355,395))
  + ptT(ptCi2,ptCi4)*ptT(ptCi3,ptCi1)*ptVbar(p2,0)*g_(1,p3)*ptU(p1,0)*ptUbar(p3,0)*g_(2,p1)*ptV(p4,0) * ptD0(0,0,0,0,-s12-s23,s12,0,0,0,0) * (-ptCoefficient(756438355,369))
  + ptT(ptCi2,ptCi4)*ptT(ptCi3,ptCi1)*ptVbar(p2,0)*g_(1,p3)*ptU(p1,0)*ptUbar(p3,0)*g_(2,p1)*ptV(p4,0) * ptD0(0,0,0,0,s12,s23,0,0,0,0) * (-ptCoefficient(756438355,332))
  + ptT(ptCi2,ptCi4)*ptT(ptCi3,ptCi1)*ptVbar(p2,0)*g_(1,p3,ptMu1,ptMu2)*ptU(p1,0)*ptUbar(p3,0)*g_(2,p1,ptMu1,ptMu2)*ptV(p4,0) * ptB0(-s12-s23,0,0) * (-ptCoefficient(756438355,346))
  + ptT(ptCi2,ptCi4)*ptT(ptCi3,ptCi1)*ptVbar(p2,0)*g_(1,p3,ptMu1,ptMu2)*ptU(p1,0)*ptUbar(p3,0)*g_(2,p1,ptMu1,ptMu2)*ptV(p4,0) * ptB0(s12,0,0) * (-ptCoefficient(756438355,379))
  + ptT(ptCi2,ptCi4)*ptT(ptCi3,ptCi1)*ptVbar(p2,0)*g_(1,p3,ptMu1,ptMu2)*ptU(p1,0)*ptUbar(p3,0)*g_(2,p1,ptMu1,ptMu2)*ptV(p4,0) * ptB0(s23,0,0) * (-ptCoefficient(756438355,290))
  + ptT(ptCi2,ptCi4)*ptT(ptCi3,ptCi1)*ptVbar(p2,0)*g_(1,p3,ptMu1,ptMu2)*ptU(p1,0)*ptUbar(p3,0)*g_(2,p1,ptMu1,ptMu2)*ptV(p4,0) * ptC0(0,0,-s12-s23,0,0,0) * (ptCoefficient(756438355,409))
  + ptT(ptCi2,ptCi4)*ptT(ptCi3,ptCi1)*ptVbar(p2,0)*g_(1,p3,ptMu1,ptMu2)*ptU(p1,0)*ptUbar(p3,0)*g_(2,p1,ptMu1,ptMu2)*ptV(p4,0) * ptC0(0,0,s12,0,0,0) * (-ptCoefficient(756438355,407))
  + ptT(ptCi2,ptCi4)*ptT(ptCi3,ptCi1)*ptVbar(p2,0)*g_(1,p3,ptMu1,ptMu2)*ptU(p1,0)*ptUbar(p3,0)*g_(2,p1,ptMu1,ptMu2)*ptV(p4,0) * ptC0(0,0,s23,0,0,0) * (-ptCoefficient(756438355,397))
  + ptT(ptCi2,ptCi4)*ptT(ptCi3,ptCi1)*ptVbar(p2,0)*g_(1,p3,ptMu1,ptMu2)*ptU(p1,0)*ptUbar(p3,0)*g_(2,p1,ptMu1,ptMu2)*ptV(p4,0) * ptD0(0,0,0,0,-s12-s23,s12,0,0,0,0) * (-ptCoefficient(756438355,371))
  + ptT(ptCi2,ptCi4)*ptT(ptCi3,ptCi1)*ptVbar(p2,0)*g_(1,p3,ptMu1,ptMu2)*ptU(p1,0)*ptUbar(p3,0)*g_(2,p1,ptMu1,ptMu2)*ptV(p4,0) * ptD0(0,0,0,0,s12,s23,0,0,0,0) * (ptCoefficient(756438355,334))
  + ptT(ptCi2,ptCi4)*ptT(ptCi3,ptCi1)*ptVbar(p2,0)*g_(1,ptMu1)*ptU(p1,0)*ptUbar(p3,0)*g_(2,ptMu1)*ptV(p4,0) * ptB0(-s12-s23,0,0) * (-ptCoefficient(756438355,342))
  + ptT(ptCi2,ptCi4)*ptT(ptCi3,ptCi1)*ptVbar(p2,0)*g_(1,ptMu1)*ptU(p1,0)*ptUbar(p3,0)*g_(2,ptMu1)*ptV(p4,0) * ptB0(s12,0,0) * (ptCoefficient(756438355,375))
  + ptT(ptCi2,ptCi4)*ptT(ptCi3,ptCi1)*ptVbar(p2,0)*g_(1,ptMu1)*ptU(p1,0)*ptUbar(p3,0)*g_(2,ptMu1)*ptV(p4,0) * ptB0(s23,0,0) * (-ptCoefficient(756438355,286))
  + ptT(ptCi2,ptCi4)*ptT(ptCi3,ptCi1)*ptVbar(p2,0)*g_(1,ptMu1)*ptU(p1,0)*ptUbar(p3,0)*g_(2,ptMu1)*ptV(p4,0) * ptC0(0,0,-s12-s23,0,0,0) * (ptCoefficient(756438355,401))
  + ptT(ptCi2,ptCi4)*ptT(ptCi3,ptCi1)*ptVbar(p2,0)*g_(1,ptMu1)*ptU(p1,0)*ptUbar(p3,0)*g_(2,ptMu1)*ptV(p4,0) * ptC0(0,0,s12,0,0,0) * (ptCoefficient(756438355,399))
  + ptT(ptCi2,ptCi4)*ptT(ptCi3,ptCi1)*ptVbar(p2,0)*g_(1,ptMu1)*ptU(p1,0)*ptUbar(p3,0)*g_(2,ptMu1)*ptV(p4,0) * ptC0(0,0,s23,0,0,0) * (ptCoefficient(756438355,393))
  + ptT(ptCi2,ptCi4)*ptT(ptCi3,ptCi1)*ptVbar(p2,0)*g_(1,ptMu1)*ptU(p1,0)*ptUbar(p3,0)*g_(2,ptMu1)*ptV(p4,0) * ptD0(0,0,0,0,-s12-s23,s12,0,0,0,0) * (ptCoefficient(756438355,367))
  + ptT(ptCi2,ptCi4)*ptT(ptCi3,ptCi1)*ptVbar(p2,0)*g_(1,ptMu1)*ptU(p1,0)*ptUbar(p3,0)*g_(2,ptMu1)*ptV(p4,0) * ptD0(0,0,0,0,s12,s23,0,0,0,0) * (-ptCoefficient(756438355,330))
  + ptT(ptCi2,ptCi4)*ptT(ptCi3,ptCi1)*ptVbar(p2,0)*g_(1,ptMu1,ptMu2,ptMu3)*ptU(p1,0)*ptUbar(p3,0)*g_(2,ptMu1,ptMu2,ptMu3)*ptV(p4,0) * ptC0(0,0,-s12-s23,0,0,0) * (-ptCoefficient(756438355,373))
  + ptT(ptCi2,ptCi4)*ptT(ptCi3,ptCi1)*ptVbar(p2,0)*g_(1,ptMu1,ptMu2,ptMu3)*ptU(p1,0)*ptUbar(p3,0)*g_(2,ptMu1,ptMu2,ptMu3)*ptV(p4,0) * ptC0(0,0,s12,0,0,0) * (ptCoefficient(756438355,338))
  + ptT(ptCi2,ptCi4)*ptT(ptCi3,ptCi1)*ptVbar(p2,0)*g_(1,ptMu1,ptMu2,ptMu3)*ptU(p1,0)*ptUbar(p3,0)*g_(2,ptMu1,ptMu2,ptMu3)*ptV(p4,0) * ptC0(0,0,s23,0,0,0) * (2*ptCoefficient(756438355,340))
  + ptT(ptCi2,ptCi4)*ptT(ptCi3,ptCi1)*ptVbar(p2,0)*g_(1,ptMu1,ptMu2,ptMu3)*ptU(p1,0)*ptUbar(p3,0)*g_(2,ptMu1,ptMu2,ptMu3)*ptV(p4,0) * ptD0(0,0,0,0,-s12-s23,s12,0,0,0,0) * (1/2*ptCoefficient(756438355,336))
  + ptT(ptCi2,ptCi4)*ptT(ptCi3,ptCi1)*ptVbar(p2,0)*g_(1,ptMu1,ptMu2,ptMu3)*ptU(p1,0)*ptUbar(p3,0)*g_(2,ptMu1,ptMu2,ptMu3)*ptV(p4,0) * ptD0(0,0,0,0,s12,s23,0,0,0,0) * (1/4*ptCoefficient(756438355,284));
.sort
* end of pinchtree result, checksum 38a39ca90a983bfc
