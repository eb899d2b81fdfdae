\ Problem name: bakery
Maximize
 profit: 3 bread + 7.5 cake - buns[1] + 10 + 2 ~constant
Subject To
 oven: 0.25 bread + 1e0 cake + 2 <= 40
 flour: 3 <= bread + 2 * buns[1] <= 8
 - bread + cake - ~r_1 = 0
Bounds
 4 <= cake <= 30
 bread free
 0 <= ~r_1 <= 5
 ~constant = 1
Generals
 cake
Binaries
 buns[1]
Semi-continuous
 cake
End
