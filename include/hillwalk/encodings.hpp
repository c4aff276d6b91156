#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// Permutations, subsets, assignments, lists and real vectors with their moves, for a problem of one's own.

#include <hillwalk/encodings/assignment.hpp>
#include <hillwalk/encodings/black_box.hpp>
#include <hillwalk/encodings/block_insertions.hpp>
#include <hillwalk/encodings/encoding_moves.hpp>
#include <hillwalk/encodings/flips.hpp>
#include <hillwalk/encodings/group_ruin.hpp>
#include <hillwalk/encodings/hill_climbing.hpp>
#include <hillwalk/encodings/insertions.hpp>
#include <hillwalk/encodings/item_by_item.hpp>
#include <hillwalk/encodings/item_ruin.hpp>
#include <hillwalk/encodings/lazy_entries.hpp>
#include <hillwalk/encodings/list_moves.hpp>
#include <hillwalk/encodings/lists.hpp>
#include <hillwalk/encodings/member_moves.hpp>
#include <hillwalk/encodings/multipermutation.hpp>
#include <hillwalk/encodings/near_moves.hpp>
#include <hillwalk/encodings/nudges.hpp>
#include <hillwalk/encodings/order_steps.hpp>
#include <hillwalk/encodings/permutation.hpp>
#include <hillwalk/encodings/random_key_evolution.hpp>
#include <hillwalk/encodings/reals.hpp>
#include <hillwalk/encodings/reassignments.hpp>
#include <hillwalk/encodings/relocation_steps.hpp>
#include <hillwalk/encodings/reversals.hpp>
#include <hillwalk/encodings/screened_annealing.hpp>
#include <hillwalk/encodings/subset.hpp>
#include <hillwalk/encodings/swaps.hpp>
#include <hillwalk/encodings/together.hpp>

#include <hillwalk/core/detail/restore_macros.inc>
