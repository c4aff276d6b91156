#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// Experiments, with all that makes a report of them. experiments/experiment.hpp only makes the runs, and is
// quicker to compile.

#include <hillwalk/experiments/experiment.hpp>
#include <hillwalk/experiments/html_report.hpp>

#include <hillwalk/core/detail/restore_macros.inc>
