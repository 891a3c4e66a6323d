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

* ptDef(n)*(...) defines ptX(n), which ptResult calls ptCoefficient(486670933,n). #call ptExpand inserts them all.
#ifndef `ptHas486670933'
#define ptHas486670933
#procedure ptDefinitions486670933(rules)
Local ptLayer =
  + ptDef(1)*(1/2*s + 1/2*t)
  + ptDef(2)*(1/2*s + 1/2*mh2)
  + ptDef(3)*(s^2)
  + ptDef(4)*(3 - ptD)
  + ptDef(5)*(1 - ptD)
  + ptDef(6)*(1/2*s - 1/2*mh2 + 1/2*t)
  + ptDef(7)*(s - mh2 + t)
  + ptDef(8)*(2 - ptD)
*| ptInv(mh2): "the Gram determinant of the lines k, k+p1+p2-p3"
  + ptDef(9)*(ptInv(mh2))
  + ptDef(10)*(mh2^2)
*| ptInv(s): "the Gram determinant of the lines k, k+p1+p2"
  + ptDef(11)*(ptInv(s))
  + ptDef(12)*(2 - 1/2*ptD)
  + ptDef(13)*(e1.p1 + e1.p2)
  + ptDef(14)*(e1.p1 + e1.p2 - e1.p3)
  + ptDef(15)*(e1.p2 - e1.p3)
  ;
#call ptExpandLayer(`rules')
Local ptLayer =
  + ptDef(16)*(4*s*mh2 - 4*ptX(2)^2)
  + ptDef(17)*(2*s*mh2 - 4*ptX(1)*ptX(2))
  + ptDef(18)*(4*s*ptX(1) - 2*s*ptX(2))
  + ptDef(19)*(ptX(1)^2)
  + ptDef(20)*(s*ptX(1))
*| ptInv(ptX(4)): "a factor in the dimension"
  + ptDef(21)*(ptInv(ptX(4)))
*| ptInv(ptX(5)): "a factor in the dimension"
  + ptDef(22)*(ptInv(ptX(5)))
  + ptDef(23)*(ptX(6)^2)
*| ptInv(ptX(8)): "a factor in the dimension"
  + ptDef(24)*(ptInv(ptX(8)))
  + ptDef(25)*(2*s*mh2 - 2*mh2*ptX(2))
  + ptDef(26)*(2*s*mh2 - 2*s*ptX(2))
  + ptDef(27)*(2*mh2 - 2*ptX(1))
  + ptDef(28)*(mh2*ptX(1))
*| ptInv(ptX(3)): "the Gram determinant of the lines k, k+p1, k+p1+p2"
  + ptDef(29)*(ptInv(ptX(3)))
*| ptInv(ptX(7)): "the Gram determinant of the lines k+p1, k+p1+p2-p3"
  + ptDef(30)*(ptInv(ptX(7)))
  + ptDef(31)*(ptX(7)^2)
  + ptDef(32)*(ptX(9)*ptX(10))
  + ptDef(33)*(ptX(3)*ptX(11))
  ;
#call ptExpandLayer(`rules')
Local ptLayer =
  + ptDef(34)*(ptX(16) - ptX(17) - ptX(18))
  + ptDef(35)*(ptX(17) + 4*ptX(19) - 2*ptX(20))
  + ptDef(36)*(ptX(18) - 2*ptX(20) + ptX(3))
  + ptDef(37)*(s*ptX(17) + 2*ptX(1)*ptX(18))
  + ptDef(38)*(s*ptX(17) + mh2*ptX(18))
  + ptDef(39)*(4*s*ptX(19) - 2*mh2*ptX(20))
  + ptDef(40)*(2*s*ptX(20) - mh2*ptX(3))
*| ptInv(ptX(23)): "the Gram determinant of the lines k+p1, k+p1+p2, k+p1+p2-p3"
  + ptDef(41)*(ptInv(ptX(23)))
*| ptInv(ptX(16)): "the Gram determinant of the lines k, k+p1+p2, k+p1+p2-p3"
  + ptDef(42)*(ptInv(ptX(16)))
  + ptDef(43)*(2*mh2*ptX(1) - 4*ptX(19))
*| ptInv(ptX(19)): "the Gram determinant of the lines k, k+p1, k+p1+p2-p3"
  + ptDef(44)*(ptInv(ptX(19)))
  + ptDef(45)*(s*ptX(29))
  + ptDef(46)*(ptX(30)*ptX(31))
  + ptDef(47)*(ptX(22)*ptX(32))
  + ptDef(48)*(ptX(22)*ptX(33))
  ;
#call ptExpandLayer(`rules')
Local ptLayer =
  + ptDef(49)*(s*ptX(35) + mh2*ptX(36) - ptX(37))
*| ptInv(ptX(37)): "the Gram determinant of the lines k, k+p1, k+p1+p2, k+p1+p2-p3"
  + ptDef(50)*(ptInv(ptX(37)))
  + ptDef(51)*(s*ptX(39) - mh2*ptX(40))
  + ptDef(52)*(ptX(6)*ptX(41))
  + ptDef(53)*(ptX(7)*ptX(41))
  + ptDef(54)*(ptX(25)*ptX(42))
  + ptDef(55)*(ptX(26)*ptX(42))
  + ptDef(56)*(mh2*ptX(42))
  + ptDef(57)*(ptX(2)*ptX(42))
  + ptDef(58)*(s*ptX(42))
  + ptDef(59)*(ptX(43)*ptX(44))
  + ptDef(60)*(ptX(28)*ptX(44))
  + ptDef(61)*(ptX(27)*ptX(44))
  + ptDef(62)*(ptX(1)*ptX(44))
  + ptDef(63)*(mh2*ptX(44))
  + ptDef(64)*(ptX(22)*ptX(46))
  ;
#call ptExpandLayer(`rules')
Local ptLayer =
  + ptDef(65)*(ptX(49)*ptX(50))
  + ptDef(66)*(ptX(38)*ptX(50))
  + ptDef(67)*(ptX(39)*ptX(50))
  + ptDef(68)*(ptX(40)*ptX(50))
  + ptDef(69)*(ptX(34)*ptX(50))
  + ptDef(70)*(ptX(35)*ptX(50))
  + ptDef(71)*(ptX(36)*ptX(50))
  + ptDef(72)*(ptX(16)*ptX(50))
  + ptDef(73)*(ptX(17)*ptX(50))
  + ptDef(74)*(ptX(18)*ptX(50))
  + ptDef(75)*(ptX(19)*ptX(50))
  + ptDef(76)*(ptX(20)*ptX(50))
  + ptDef(77)*(ptX(3)*ptX(50))
  + ptDef(78)*(ptX(50)*ptX(51))
  + ptDef(79)*(ptX(24)*ptX(54))
  + ptDef(80)*(ptX(24)*ptX(55))
  + ptDef(81)*(ptX(24)*ptX(59))
  + ptDef(82)*(ptX(24)*ptX(60))
  + ptDef(83)*(1/2*ptX(52)*ptX(15) - 1/2*ptX(53)*e1.p2)
  + ptDef(84)*(ptX(52)*e1.p2)
  + ptDef(85)*(1/2*ptX(52)*ptX(13) - 1/2*ptX(53)*ptX(13))
  + ptDef(86)*(ptX(52)*ptX(13))
  ;
#call ptExpandLayer(`rules')
Local ptLayer =
  + ptDef(87)*(ptX(78)*ptX(21))
  + ptDef(88)*(ptX(65)*ptX(21))
  + ptDef(89)*(ptX(66)*ptX(21))
  + ptDef(90)*(ptX(67)*ptX(21))
  + ptDef(91)*(ptX(68)*ptX(21))
  + ptDef(92)*(ptX(78)*ptX(22))
  + ptDef(93)*(ptX(65)*ptX(22))
  + ptDef(94)*(ptX(66)*ptX(22))
  + ptDef(95)*(ptX(67)*ptX(22))
  + ptDef(96)*(ptX(68)*ptX(22))
  + ptDef(97)*(ptX(69)*e1.p1 - ptX(70)*ptX(13) - ptX(71)*ptX(14))
  + ptDef(98)*(ptX(72)*e1.p1 - ptX(73)*ptX(13) - ptX(74)*ptX(14))
  + ptDef(99)*(ptX(73)*e1.p1 + 4*ptX(75)*ptX(13) - 2*ptX(76)*ptX(14))
  + ptDef(100)*(ptX(74)*e1.p1 - 2*ptX(76)*ptX(13) + ptX(77)*ptX(14))
  + ptDef(101)*(ptX(66)*e1.p1 + ptX(67)*ptX(13) - ptX(68)*ptX(14))
  ;
#call ptExpandLayer(`rules')
Local ptLayer =
  + ptDef(102)*(ptX(12)*ptX(97))
  + ptDef(103)*(ptX(12)*ptX(98))
  + ptDef(104)*(ptX(12)*ptX(99))
  + ptDef(105)*(ptX(12)*ptX(100))
  + ptDef(106)*(ptX(12)*ptX(101))
  + ptDef(107)*(ptX(12)*ptX(98) - ptX(12)*ptX(99) - ptX(12)*ptX(100))
  + ptDef(108)*(ptX(12)*ptX(99) + ptX(12)*ptX(100))
  + ptDef(109)*(ptX(93)*ptX(12))
  + ptDef(110)*(ptX(94)*ptX(12))
  + ptDef(111)*(ptX(95)*ptX(12))
  + ptDef(112)*(ptX(96)*ptX(12))
  + ptDef(113)*(ptX(92)*ptX(12))
  ;
#call ptExpandLayer(`rules')
Local ptLayer =
  + ptDef(114)*(ptX(69)*ptX(106) - ptX(70)*ptX(106) - ptX(71)*ptX(106))
  + ptDef(115)*(ptX(72)*ptX(106) - ptX(73)*ptX(106) - ptX(74)*ptX(106))
  + ptDef(116)*(ptX(73)*ptX(106) + 4*ptX(75)*ptX(106) - 2*ptX(76)*ptX(106))
  + ptDef(117)*(ptX(74)*ptX(106) - 2*ptX(76)*ptX(106) + ptX(77)*ptX(106))
  + ptDef(118)*(ptX(66)*ptX(106) + ptX(67)*ptX(106) - ptX(68)*ptX(106))
  + ptDef(119)*(ptX(70)*ptX(106) + ptX(71)*ptX(106))
  + ptDef(120)*(ptX(73)*ptX(106) + ptX(74)*ptX(106))
  + ptDef(121)*(4*ptX(75)*ptX(106) - 2*ptX(76)*ptX(106))
  + ptDef(122)*(2*ptX(76)*ptX(106) - ptX(77)*ptX(106))
  + ptDef(123)*(ptX(67)*ptX(106) - ptX(68)*ptX(106))
  + ptDef(124)*(ptX(71)*ptX(106))
  + ptDef(125)*(ptX(74)*ptX(106))
  + ptDef(126)*(ptX(76)*ptX(106))
  + ptDef(127)*(ptX(77)*ptX(106))
  + ptDef(128)*(ptX(68)*ptX(106))
  + ptDef(129)*(ptX(88)*ptX(113))
  + ptDef(130)*(ptX(89)*ptX(113))
  + ptDef(131)*(ptX(90)*ptX(113))
  + ptDef(132)*(ptX(91)*ptX(113))
  + ptDef(133)*(ptX(87)*ptX(113))
  + ptDef(134)*(1/2 - 1/2*ptX(109))
  + ptDef(135)*(1/4*ptX(61)*ptX(104) - 1/2*ptX(62)*ptX(104))
  + ptDef(136)*(2*ptX(56)*ptX(103) - 2*ptX(57)*ptX(103) - 1/2*ptX(62)*ptX(104) + 1/2*ptX(63)*ptX(104))
  + ptDef(137)*(2*ptX(57)*ptX(103) - 2*ptX(58)*ptX(103) - ptX(45)*ptX(105))
  + ptDef(138)*(1/2*ptX(52)*ptX(102) - 1/2*ptX(53)*ptX(102) + 1/2*ptX(62)*ptX(104))
  + ptDef(139)*(2*ptX(56)*ptX(103) - 2*ptX(57)*ptX(103) - 1/2*ptX(62)*ptX(104))
  + ptDef(140)*(2*ptX(57)*ptX(103) - 2*ptX(58)*ptX(103) + ptX(45)*ptX(105))
  + ptDef(141)*(1/2*ptX(52)*ptX(102) + 1/2*ptX(62)*ptX(104))
  + ptDef(142)*(2*ptX(57)*ptX(103) + 1/2*ptX(62)*ptX(104))
  + ptDef(143)*(ptX(58)*ptX(103))
  + ptDef(144)*(1/2*ptX(79)*ptX(110) + 1/4*ptX(82)*ptX(111))
  + ptDef(145)*(1/2*ptX(24)*ptX(112) - 1/2*ptX(80)*ptX(110))
  ;
#call ptExpandLayer(`rules')
Local ptLayer =
  + ptDef(146)*(ptX(93)*ptX(107) - ptX(114))
  + ptDef(147)*(ptX(94)*ptX(107) - ptX(115))
  + ptDef(148)*(ptX(95)*ptX(107) + ptX(116))
  + ptDef(149)*(ptX(96)*ptX(107) - ptX(117))
  + ptDef(150)*(ptX(92)*ptX(107) + ptX(118))
  + ptDef(151)*(ptX(93)*ptX(108) - ptX(119))
  + ptDef(152)*(ptX(94)*ptX(108) - ptX(120))
  + ptDef(153)*(ptX(95)*ptX(108) - ptX(121))
  + ptDef(154)*(ptX(96)*ptX(108) - ptX(122))
  + ptDef(155)*(ptX(92)*ptX(108) - ptX(123))
  + ptDef(156)*(ptX(93)*ptX(105) - ptX(124))
  + ptDef(157)*(ptX(94)*ptX(105) - ptX(125))
  + ptDef(158)*(ptX(95)*ptX(105) + 2*ptX(126))
  + ptDef(159)*(ptX(96)*ptX(105) + ptX(127))
  + ptDef(160)*(ptX(92)*ptX(105) + ptX(128))
  + ptDef(161)*(ptX(24)*ptX(134) - 1/8*ptX(81)*ptX(111))
  ;
#call ptExpandLayer(`rules')
Local ptLayer =
  + ptDef(162)*(ptX(88)*ptX(150))
  + ptDef(163)*(ptX(89)*ptX(150))
  + ptDef(164)*(ptX(90)*ptX(150))
  + ptDef(165)*(ptX(91)*ptX(150))
  + ptDef(166)*(ptX(87)*ptX(150))
  + ptDef(167)*(ptX(88)*ptX(155))
  + ptDef(168)*(ptX(89)*ptX(155))
  + ptDef(169)*(ptX(90)*ptX(155))
  + ptDef(170)*(ptX(91)*ptX(155))
  + ptDef(171)*(ptX(87)*ptX(155))
  + ptDef(172)*(ptX(88)*ptX(160))
  + ptDef(173)*(ptX(89)*ptX(160))
  + ptDef(174)*(ptX(90)*ptX(160))
  + ptDef(175)*(ptX(91)*ptX(160))
  + ptDef(176)*(ptX(87)*ptX(160))
  + ptDef(177)*(ptX(151) + ptX(83) + 1/2*ptX(84))
  + ptDef(178)*(ptX(156) + 1/2*ptX(84))
  + ptDef(179)*(ptX(102) - ptX(146))
  + ptDef(180)*(ptX(54)*ptX(103) + ptX(55)*ptX(103) - ptX(147))
  + ptDef(181)*(1/2*ptX(60)*ptX(104) + ptX(148))
  + ptDef(182)*(ptX(105) - ptX(149))
  + ptDef(183)*(ptX(54)*ptX(103) + ptX(55)*ptX(103) + ptX(152))
  + ptDef(184)*(ptX(55)*ptX(103) + ptX(157))
  ;
#call ptExpandLayer(`rules')
Local ptLayer =
  + ptDef(185)*(ptX(13) - ptX(162))
  + ptDef(186)*(ptX(13) + ptX(167))
  + ptDef(187)*(ptX(102) + ptX(177))
  + ptDef(188)*(ptX(24)*ptX(179) - 1/4*ptX(81)*ptX(181))
  + ptDef(189)*(ptX(79)*ptX(180) - 1/2*ptX(82)*ptX(181))
  + ptDef(190)*(ptX(24)*ptX(182) - ptX(80)*ptX(180))
  + ptDef(191)*(ptX(79)*ptX(183) + 1/2*ptX(82)*ptX(153))
  + ptDef(192)*(ptX(24)*ptX(154) - ptX(80)*ptX(183))
  + ptDef(193)*(ptX(24)*ptX(178) + 1/4*ptX(81)*ptX(158) - 1/2*ptX(86))
  + ptDef(194)*(ptX(79)*ptX(184) + 1/2*ptX(82)*ptX(158))
  + ptDef(195)*(ptX(24)*ptX(159) - ptX(80)*ptX(184))
  ;
#call ptExpandLayer(`rules')
Local ptLayer =
  + ptDef(196)*(ptX(24)*ptX(187) + 1/4*ptX(81)*ptX(153) - ptX(85))
  + ptDef(197)*(ptX(83) - ptX(188))
  + ptDef(198)*(1/2*ptX(83) - ptX(193))
  + ptDef(199)*(1/2*ptX(47)*ptX(136) + ptX(189))
  + ptDef(200)*(1/2*ptX(48)*ptX(137) + ptX(190))
  + ptDef(201)*(1/2*ptX(47)*ptX(139) + ptX(191))
  + ptDef(202)*(1/2*ptX(48)*ptX(140) + ptX(192))
  + ptDef(203)*(1/2*ptX(47)*ptX(142) - ptX(194))
  + ptDef(204)*(ptX(48)*ptX(143) - ptX(195))
  ;
#call ptExpandLayer(`rules')
Local ptLayer =
  + ptDef(205)*(1/2*ptX(83) - ptX(196))
  + ptDef(206)*(1/2*ptX(64)*ptX(135) + ptX(197))
  + ptDef(207)*(1/2*ptX(64)*ptX(141) - ptX(198))
  ;
#call ptExpandLayer(`rules')
Local ptLayer =
  + ptDef(208)*(1/2*ptX(64)*ptX(138) - ptX(205))
  ;
#call ptExpandLayer(`rules')
#endprocedure
#endif

Local ptResult =
  + e1(mu) * ptB0(mh2,0,0) * (-ptCoefficient(486670933,144))
  + e1(mu) * ptB0(mh2-s-t,0,0) * (-ptCoefficient(486670933,161))
  + e1(mu) * ptB0(s,0,0) * (ptCoefficient(486670933,145))
  + e1(mu) * ptC0(0,0,mh2-s-t,0,0,0) * (-1/2*ptCoefficient(486670933,129))
  + e1(mu) * ptC0(0,0,s,0,0,0) * (-1/2*ptCoefficient(486670933,132))
  + e1(mu) * ptC0(0,mh2,mh2-s-t,0,0,0) * (1/2*ptCoefficient(486670933,131))
  + e1(mu) * ptC0(0,mh2,s,0,0,0) * (1/2*ptCoefficient(486670933,130))
  + e1(mu) * ptD0(0,0,0,mh2,mh2-s-t,s,0,0,0,0) * (-1/2*ptCoefficient(486670933,133))
  + p1(mu) * ptB0(mh2,0,0) * (ptCoefficient(486670933,199))
  + p1(mu) * ptB0(mh2-s-t,0,0) * (ptCoefficient(486670933,206))
  + p1(mu) * ptB0(s,0,0) * (-ptCoefficient(486670933,200))
  + p1(mu) * ptC0(0,0,mh2-s-t,0,0,0) * (ptCoefficient(486670933,185))
  + p1(mu) * ptC0(0,0,s,0,0,0) * (-ptCoefficient(486670933,165))
  + p1(mu) * ptC0(0,mh2,mh2-s-t,0,0,0) * (ptCoefficient(486670933,164))
  + p1(mu) * ptC0(0,mh2,s,0,0,0) * (ptCoefficient(486670933,163))
  + p1(mu) * ptD0(0,0,0,mh2,mh2-s-t,s,0,0,0,0) * (-ptCoefficient(486670933,166))
  + p2(mu) * ptB0(mh2,0,0) * (ptCoefficient(486670933,201))
  + p2(mu) * ptB0(mh2-s-t,0,0) * (-ptCoefficient(486670933,208))
  + p2(mu) * ptB0(s,0,0) * (-ptCoefficient(486670933,202))
  + p2(mu) * ptC0(0,0,mh2-s-t,0,0,0) * (ptCoefficient(486670933,186))
  + p2(mu) * ptC0(0,0,s,0,0,0) * (ptCoefficient(486670933,170))
  + p2(mu) * ptC0(0,mh2,mh2-s-t,0,0,0) * (-ptCoefficient(486670933,169))
  + p2(mu) * ptC0(0,mh2,s,0,0,0) * (-ptCoefficient(486670933,168))
  + p2(mu) * ptD0(0,0,0,mh2,mh2-s-t,s,0,0,0,0) * (ptCoefficient(486670933,171))
  + p3(mu) * ptB0(mh2,0,0) * (ptCoefficient(486670933,203))
  + p3(mu) * ptB0(mh2-s-t,0,0) * (ptCoefficient(486670933,207))
  + p3(mu) * ptB0(s,0,0) * (-ptCoefficient(486670933,204))
  + p3(mu) * ptC0(0,0,mh2-s-t,0,0,0) * (-ptCoefficient(486670933,172))
  + p3(mu) * ptC0(0,0,s,0,0,0) * (-ptCoefficient(486670933,175))
  + p3(mu) * ptC0(0,mh2,mh2-s-t,0,0,0) * (ptCoefficient(486670933,174))
  + p3(mu) * ptC0(0,mh2,s,0,0,0) * (ptCoefficient(486670933,173))
  + p3(mu) * ptD0(0,0,0,mh2,mh2-s-t,s,0,0,0,0) * (-ptCoefficient(486670933,176));
.sort
* end of pinchtree result, checksum 7edc5eb39a78d548
