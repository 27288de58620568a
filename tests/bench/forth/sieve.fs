200000 CONSTANT limit
CREATE composite limit ALLOT
: strike ( p -- ) limit OVER DUP * DO 1 composite I + C! DUP +LOOP DROP ;
: primes ( -- n )
  composite limit 0 FILL
  0 limit 2 DO
    composite I + C@ 0= IF 1+ I I * limit < IF I strike THEN THEN
  LOOP ;
: rounds ( -- n ) 0 300 0 DO primes + LOOP ;
rounds .
