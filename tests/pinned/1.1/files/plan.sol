Route #1: 1 2
Route #2:
Route #3: 3
Cost 126.928496075
