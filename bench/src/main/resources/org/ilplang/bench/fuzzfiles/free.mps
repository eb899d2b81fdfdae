NAME bakery
OBJSENSE
 MAX
ROWS
 N profit
 L oven
 G flour
 E balance
COLUMNS
 bread profit 3 oven 0.25
 bread flour 1 balance 1
 cake profit 7.5 oven 1e0
 buns profit 1 balance -2
RHS
 rhs profit -10 oven 40
 rhs flour 5
RANGES
 range oven 12 flour 3
BOUNDS
 LO bound cake 4
 SC bound cake 30
 BV bound buns
 FR bound bread
ENDATA
