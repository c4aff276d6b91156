#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/tables/sheet.hpp>

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

// Each column must have one meaning, or be a plain note. These functions refuse a table in which one has not.
namespace hillwalk::io::detail {

/// The meanings that --column takes for these rows.
inline std::string names_of_meanings(subject rows) {
    std::vector<std::string> names;
    for (const meaning_entry& entry : meanings_of(rows)) {
        if (entry.meaning != meaning::unsupported) {
            names.emplace_back(entry.name);
        }
    }
    return joined(names, ", ");
}

/// Fails for a --column that no table has taken.
inline void require_told_columns(const std::vector<sheet*>& sheets, const std::vector<column_meaning>& told) {
    for (const column_meaning& each : told) {
        std::vector<std::string> titles;
        const sheet* owner = nullptr;
        bool is_taken = false;
        for (sheet* const table : sheets) {
            for (const sheet_column& column : table->columns()) {
                titles.push_back(column.quoted);
                if (title_reading said; is_called(column.title, each.title, table->about())) {
                    owner = table;
                    is_taken = is_taken || tell_meaning(said, column.title, each.meaning, table->about());
                }
            }
        }
        if (owner == nullptr) {
            sheets[0]->fail({}, "--column names %, but the columns are %",
                            {excerpt(each.title), some_of(titles, 30)});
        }
        if (!is_taken) {
            owner->fail(
                {},
                "--column gives % the meaning %, but the meanings are %; a unit such as (kg), (min) or "
                "(clock) may follow",
                {excerpt(each.title), excerpt(each.meaning), names_of_meanings(owner->about())});
        }
    }
}

/// Whether a column with an unknown title is more than plain text: numbers, units, times, yes and no, or
/// words under a title such as "Max height".
inline bool may_be_constraint(const sheet& table, const sheet_column& column) {
    const std::vector<std::string_view> cells = table.values(column);
    const auto is_value = [](std::string_view cell) {
        const std::string word = key_of(cell.substr(0, cell.find_first_of(" ,;/-")));
        return is_quantity(cell) || means_yes(cell) || means_no(cell) || means_unlimited(cell) ||
               unit_of(cell) != nullptr || parse_moment(cell) || parse_duration(cell) ||
               !split_windows(cell).empty() || is_among(word, weekdays) ||
               is_among(key_of(cell), "AM PM MORNING AFTERNOON EVENING NIGHT");
    };
    return 2 * std::ranges::count_if(cells, is_value) >= std::ssize(cells) ||
           has_word_among(words_of(column.title), constraint_words);
}

/// Names all such columns at once, so that one more run is enough.
inline void refuse_unknown_columns(sheet& table) {
    std::map<std::string, std::vector<std::string>> titles; // By what they ask for. That is empty if unknown.
    std::vector<std::string> flags;
    for (sheet_column& column : table.columns()) {
        const bool is_unknown = column.meaning == meaning::unknown;
        if (is_unknown && (column.title.empty() || !may_be_constraint(table, column))) {
            column.set_meaning(meaning::note, table.about());
        } else if (is_unknown || column.meaning == meaning::unsupported) {
            titles[std::string(column.name)].push_back(column.quoted);
            flags.push_back(column.flag("note"));
        }
    }
    std::string causes;
    for (const auto& [wanted, quoted] : titles) {
        causes += sentence(wanted.empty() ? "%an unknown title heads what may be a constraint: %; "
                                          : "hillwalk cannot plan with %: %; ",
                           {wanted, joined(quoted, ", ")});
    }
    if (!flags.empty()) {
        table.fail(table.header().text, "%to plan without that, say %%",
                   {causes, joined(flags, " "),
                    titles.contains("") ? "; to use a column, put its meaning in place of 'note': " +
                                              names_of_meanings(table.about())
                                        : ""});
    }
}

/// Two columns cannot both say one thing. One that the user has named makes a note of the other.
inline void refuse_rival_columns(sheet& table) {
    using enum meaning;
    for (sheet_column& one : table.columns()) {
        for (sheet_column& other : table.columns()) {
            const bool is_same = one.meaning == other.meaning && one.position < other.position &&
                                 (one.content != content::load || one.kind == other.kind);
            const bool is_part = (one.meaning == speed_factor && other.meaning == speed) ||
                                 std::ranges::any_of(all_window_meanings, [&](const window_meanings& each) {
                                     return one.meaning == each.both &&
                                            (other.meaning == each.first || other.meaning == each.last);
                                 });
            if (one.meaning <= address || one.meaning == skills || one.meaning == type ||
                one.number != other.number || !(is_same || is_part)) {
                continue;
            }
            if (one.is_told != other.is_told) {
                (one.is_told ? other : one).set_meaning(note, table.about());
                continue;
            }
            if (key_of(one.title) == key_of(other.title)) {
                table.fail(other.place, "two columns have the title %; delete or rename one", {one.quoted});
            }
            // Beside a "Payload", a plain "Weight" is the vehicle's own.
            const sheet_column& vaguer = one.role == unknown && other.role != unknown ? one : other;
            table.fail(vaguer.place, "the columns % and % mean the same; say which is only a note, as in %",
                       {one.quoted, other.quoted, vaguer.flag("note")});
        }
    }
}

/// A note such as "Driver" or "Region" whose entries the fleet has too may say which vehicle serves a stop.
inline void refuse_shared_notes(sheet& stops, sheet& fleet) {
    std::multimap<std::string_view, const sheet_column*> offered;
    for (const sheet_column& own : fleet.columns()) {
        const std::vector<std::string_view> cells = fleet.values(own);
        const std::set<std::string_view> entries(cells.begin(), cells.end());
        const bool is_text =
            own.meaning == meaning::note || own.meaning == meaning::name || own.meaning == meaning::type;
        for (const std::string_view entry : entries) {
            if (is_text && !own.title.empty() && !is_number(entry) &&
                (entries.size() > 1 || cells.size() < fleet.rows())) {
                offered.emplace(entry, &own);
            }
        }
    }
    for (const sheet_column* const column : stops.find_all(meaning::note)) {
        const std::vector<std::string_view> cells = stops.values(*column);
        const auto is_offered = [&](std::string_view cell) { return offered.contains(cell); };
        if (!column->is_told && !column->title.empty() &&
            2 * std::ranges::count_if(cells, is_offered) > std::ssize(cells)) {
            const sheet_column& own = *offered.find(*std::ranges::find_if(cells, is_offered))->second;
            stops.fail(column->place,
                       "% has entries of the fleet's %; if they say which vehicles may serve a stop, say %; "
                       "if not, say %",
                       {column->quoted, own.quoted,
                        own.meaning == meaning::note ? column->flag("skills") + ' ' + own.flag("skills")
                                                     : column->flag("vehicle"),
                        column->flag("note")});
        }
    }
}

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
