400 CONSTANT n
CREATE a n n * CELLS ALLOT  CREATE b n n * CELLS ALLOT  CREATE c n n * CELLS ALLOT
: fill-in ( -- ) n n * 0 DO I 7 MOD a I CELLS + ! I 11 MOD b I CELLS + ! LOOP ;
: dot ( row column -- x )
  0 n 0 DO >R OVER @ OVER @ * R> + >R n CELLS + SWAP CELL+ SWAP R> LOOP NIP NIP ;
: multiply ( -- )
  n 0 DO n 0 DO a J n * CELLS + b I CELLS + dot c J n * I + CELLS + ! LOOP LOOP ;
: digest ( -- x ) 0 n n * 0 DO 31 * c I CELLS + @ + 1000000007 MOD LOOP ;
fill-in multiply digest .
