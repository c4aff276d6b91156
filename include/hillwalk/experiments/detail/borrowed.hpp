#pragma once

#include <hillwalk/core/detail/function_ref.hpp>
#include <hillwalk/core/detail/timer.hpp>
#include <hillwalk/core/errors.hpp>
#include <hillwalk/observers/detail/text.hpp>

// The helpers of experiments have a namespace of their own, so that their plain names cannot clash with those
// of the searches. These are the ones that they take from the layers below.
namespace hillwalk::experiments::detail {

using hillwalk::detail::aligned_text;
using hillwalk::detail::check_setting;
using hillwalk::detail::comma_separated;
using hillwalk::detail::cost_text;
using hillwalk::detail::exact_cost;
using hillwalk::detail::function_ref;
using hillwalk::detail::rounded_text;
using hillwalk::detail::spreadsheet_text;
using hillwalk::detail::text_rows;
using hillwalk::detail::ties;
using hillwalk::detail::time_source;

} // namespace hillwalk::experiments::detail
