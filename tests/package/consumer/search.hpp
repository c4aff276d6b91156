#pragma once

// Both source files include all of this, so that a definition which is not inline fails to link.
#include <hillwalk/declared.hpp>
#include <hillwalk/experiments/experiment.hpp>
#include <hillwalk/hillwalk.hpp>
#include <hillwalk/observers/csv_trace.hpp>
#include <hillwalk/observers/operator_statistics.hpp>
#include <hillwalk/parallel/islands.hpp>

hillwalk::result<hillwalk::cvrp> search_briefly(const hillwalk::cvrp& problem);
