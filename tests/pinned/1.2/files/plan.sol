Route #1: 3 2 1
Route #2: 5 4
Cost 380.753924511
