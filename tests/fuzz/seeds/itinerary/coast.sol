Cities: 0 4 1 3
Cars: 0 0 1 1
Cost: 250
