* In an unpacked line, anticommute the slash of p to one end, where it is the number `value'.
#procedure ptActLeft(leg,p,value)
  if ( match(ptLeft(`leg')) );
    repeat id ptGamma(ptW1?!{`p',})*ptGamma(`p') = 2*d_(ptW1,`p') - ptGamma(`p')*ptGamma(ptW1);
    repeat id ptLeft(`leg')*ptGamma(`p') = (`value')*ptLeft(`leg');
  endif;
#endprocedure

#procedure ptActRight(leg,p,value)
  if ( match(ptRight(`leg')) );
    repeat id ptGamma(`p')*ptGamma(ptW1?!{`p',}) = 2*d_(ptW1,`p') - ptGamma(ptW1)*ptGamma(`p');
    repeat id ptGamma(`p')*ptRight(`leg') = (`value')*ptRight(`leg');
  endif;
#endprocedure
