#pragma once

// Permutations, subsets and assignments with their moves, for a problem of one's own.

#include <hillwalk/encodings/assignment.hpp>
#include <hillwalk/encodings/black_box.hpp>
#include <hillwalk/encodings/flips.hpp>
#include <hillwalk/encodings/insertions.hpp>
#include <hillwalk/encodings/permutation.hpp>
#include <hillwalk/encodings/reassignments.hpp>
#include <hillwalk/encodings/reversals.hpp>
#include <hillwalk/encodings/subset.hpp>
#include <hillwalk/encodings/swaps.hpp>
