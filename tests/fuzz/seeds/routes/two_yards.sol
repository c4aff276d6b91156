Route #1: 2 0 3
Route #2:
Route #3:
Route #4: 4 5
Cost 169
