Cities: 0 1 2
Cars: 0 0 1
Cost: 9
