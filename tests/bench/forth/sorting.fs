20000 CONSTANT size
CREATE items size CELLS ALLOT
: item ( i -- addr ) CELLS items + ;
: shuffle ( -- ) 1 size 0 DO 48271 * 2147483647 MOD DUP I item ! LOOP DROP ;
: insert ( i -- )
  DUP item @ SWAP
  BEGIN DUP WHILE 2DUP 1- item @ < WHILE DUP 1- item @ OVER item ! 1- REPEAT THEN
  item ! ;
: insertion-sort ( -- ) size 1 DO I insert LOOP ;
: digest ( -- n ) 0 size 0 DO 31 * I item @ + 1000000007 MOD LOOP ;
shuffle insertion-sort digest .
