#ifndef `ptLayeredResults'
#define ptLayeredResults "0"
Symbols ptNumber, ptFactor;
CFunctions ptX, ptCoefficient, ptPlace;
CTable,sparse ptDef(2);
CTable,sparse ptValue(1);

* In:  active expressions with ptCoefficient, from any of the layered results included so far.
* Out: the same, with the definitions inserted. Sorts.
#procedure ptExpand
  #call ptExpandWith(ptExpandAsItIs)
#endprocedure

* The same, but your procedure `rules' acts on each definition before it is used. Let it insert numbers.
#procedure ptExpandWith(rules)
  #do ptFile = {`ptLayeredResults'}
    #if `ptFile' > 0
      .sort:ptExpand;
      #$ptInUse = 0;
      if ( match(ptCoefficient(`ptFile',ptNumber?)) ) $ptInUse = 1;
      ModuleOption maximum $ptInUse;
      .sort:ptExpand;
      #if `$ptInUse' > 0
        #call ptExpandFile(`ptFile',`rules')
      #endif
    #endif
  #enddo
  #call `rules'
  .sort:ptExpand;
#endprocedure

#procedure ptExpandFile(file,rules)
  PushHide;
  .sort:ptExpand;
  #define ptDone "0"
  #do ptLast = {0,`ptLayers`file''}
    #if `ptLast' > `ptDone'
      #call ptExpandLayer(`file',{`ptDone'+1},`ptLast',`rules')
      #redefine ptDone "`ptLast'"
    #endif
  #enddo
  PopHide;
  .sort:ptExpand;
  id ptCoefficient(`file',ptNumber?) = ptValue(ptNumber);
  id ptValue(ptNumber?) = 0;
  .sort:ptExpand;
  ClearTable ptValue;
#endprocedure

* Fills ptValue for definitions that use earlier layers only. What is zero stays unfilled.
#procedure ptExpandLayer(file,first,last,rules)
  Local ptLayer = sum_(ptNumber,`first',`last',ptPlace(ptNumber)*ptDef(`file',ptNumber));
  id ptX(ptNumber?) = ptValue(ptNumber);
  Argument ptInv;
    id ptX(ptNumber?) = ptValue(ptNumber);
    id ptValue(ptNumber?) = 0;
  EndArgument;
  id ptValue(ptNumber?) = 0;
  #call `rules'
  .sort:ptExpand `last';
  if ( match(ptInv(0)) ) Exit "ptExpand: a denominator is zero here; reduce with --at for such a point";
  repeat id ptInv(ptFactor?symbol_)*ptFactor? = 1;
  id ptInv(ptFactor?number_) = 1/ptFactor;
  Bracket ptPlace;
  .sort:ptExpand `last';
  FillExpression ptValue = ptLayer(ptPlace);
  Drop ptLayer;
  .sort:ptExpand `last';
#endprocedure

#procedure ptExpandAsItIs
#endprocedure
#endif
