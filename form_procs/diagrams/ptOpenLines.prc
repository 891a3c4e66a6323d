* Brings each open fermion line to a form with at most one loop momentum, and puts the index ptAt[leg] in its place.
#procedure ptOpenLines(legs,lines)
  #do ptPass = 1,4
    #call ptSumIndices
    #do ptB = 1,`legs'
      #call ptUnpackLine(`ptB')
      #if `ptPass' > 1
        #do ptA = 1,`lines'
          id ptGamma(ptQ`ptA') = ptGamma(ptLoop) + ptGamma(ptO`ptA');
        #enddo
      #endif
      #call ptOrderLine
      #call ptPackLine
      #call ptFacts
      .sort:open line;
    #enddo
  #enddo
  #do ptA = 1,`lines'
    id ptQ`ptA'.ptLoop = ptLoop.ptLoop + ptO`ptA'.ptLoop;
  #enddo
#endprocedure
