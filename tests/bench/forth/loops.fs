: mix ( -- n ) 0 20000 0 DO 10000 0 DO I J XOR + LOOP LOOP ;
mix .
