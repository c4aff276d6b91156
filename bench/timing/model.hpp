#pragma once

// The model to time. BENCH_MODEL names it, and BENCH_EXTERN says that another unit has its kernels.

#include <hillwalk/hillwalk.hpp>

#ifndef BENCH_MODEL
#define BENCH_MODEL cvrp
#endif

namespace bench {
using model = hillwalk::BENCH_MODEL;
} // namespace bench

#ifdef BENCH_EXTERN
HILLWALK_EXTERN_MODEL(bench::model);
#endif
