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
  #call ptExpandFindFraction
  #call ptDefinitions`file'(`rules')
  PopHide;
  .sort:ptExpand;
  id ptCoefficient(`file',ptNumber?) = `ptValue'(ptNumber);
  id `ptValue'(ptNumber?) = 0;
  .sort:ptExpand;
  ClearTable `ptValue';
#endprocedure

* Out: $ptOne is 0 if there is a PolyRatFun or PolyFun, and then $ptFraction is its name.
#procedure ptExpandFindFraction
  Local ptLayer = 1;
  .sort:ptExpand;
  #$ptOne = ptLayer;
  #inside $ptOne
    id ptX?$ptFraction(?ptAll) = 0;
  #endinside
  Drop ptLayer;
  .sort:ptExpand;
#endprocedure

* In:  ptLayer, whose ptX are all in the table of values, unless they are zero.
* Out: its definitions are in the table too. Drops ptLayer.
#procedure ptExpandLayer(rules)
  id ptX(ptNumber?) = `ptValue'(ptNumber);
  id `ptValue'(ptNumber?) = 0;
  Argument ptInv;
    id ptX(ptNumber?) = `ptValue'(ptNumber);
    id `ptValue'(ptNumber?) = 0;
    #if termsin($ptOne) == 0
      id `$ptFraction'(ptNumber?,ptFactor?) = ptNumber/ptFactor;
      id `$ptFraction'(ptNumber?) = ptNumber;
    #endif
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
