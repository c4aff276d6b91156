Cities
0 1
2
Cars
0 1
1
