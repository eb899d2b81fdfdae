* Names with spaces, in fixed columns.
NAME          SAW MILL
ROWS
 N  NET COST
 L  SAW 1
 G  NEED
 E  MIX
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    OAK 2     NET COST           2.5   SAW 1               1.
    OAK 2     NEED                3.
    MARKER    'MARKER'                 'INTEND'
    ELM       NET COST         1.5D1   MIX                -.5
RHS
              SAW 1              10.   NEED                4.
RANGES
    SPAN      MIX                -2.
BOUNDS
 UP BOX       OAK 2               7.
 MI BOX       ELM
ENDATA
