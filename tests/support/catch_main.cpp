// Catch2 v3 ships its `main` as a library; v2 has it compiled here, once for all test programs.
#define CATCH_CONFIG_MAIN
#include <catch2/catch.hpp>
