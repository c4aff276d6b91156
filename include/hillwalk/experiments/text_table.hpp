#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/escape.hpp>
#include <hillwalk/observers/detail/text.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace hillwalk {
namespace experiments::detail {

inline std::string markdown_text(std::string_view text) {
    std::string escaped;
    for (const char letter : io::printable(text)) {
        if (std::string_view("\\`*_[]<>|&~$#").find(letter) != std::string_view::npos) {
            escaped += '\\';
        }
        escaped += letter;
    }
    return escaped;
}

inline std::string latex_text(std::string_view text) {
    const auto is_in = [](char letter, std::string_view letters) {
        return letters.find(letter) != std::string_view::npos;
    };
    std::string escaped;
    for (const char letter : io::printable(text)) {
        if (is_in(letter, "&%$#_{}")) {
            escaped += {'\\', letter};
        } else if (is_in(letter, "\\^~<>|\"`")) {
            // Of LaTeX's default fonts, only the typewriter has these where ASCII has them.
            escaped += "{\\ttfamily\\char" + std::to_string(letter) + '}';
        } else if (is_in(letter, "[*") && escaped.empty()) {
            escaped += {'{', letter, '}'}; // The line break before it would take it for an argument.
        } else if (is_in(letter, "-',") && escaped.ends_with(letter)) {
            escaped += {'{', '}', letter}; // Two in a row would become a dash or a quotation mark.
        } else {
            escaped += letter;
        }
    }
    return escaped;
}

} // namespace experiments::detail

/// A table that can be written in five formats. Whatever its cells hold stays text in each.
struct text_table {
    /// One cell.
    struct cell {
        std::string text{};             ///< What it shows.
        std::optional<double> number{}; ///< The number that it shows, if any. CSV has it without rounding.
        bool bold = false;              ///< Whether it stands out, in the formats that allow for that.
        bool is_figure = false; ///< Whether the text is a cost, whose leading minus is a sign and no formula.
    };

    std::vector<std::vector<cell>> rows{}; ///< The header, and the rows below it. All have the same length.
    std::size_t name_columns = 1; ///< So many columns are aligned to the left, and the others to the right.
    std::size_t summary_rows = 0; ///< So many rows at the end are set apart.

    /// As text in aligned columns.
    [[nodiscard]] std::string text() const {
        return detail::aligned_text(written([](const cell& each) { return io::printable(each.text); }),
                                    name_columns);
    }

    /// As comma-separated values. A name that a spreadsheet would take for a formula gets an apostrophe.
    [[nodiscard]] std::string csv() const {
        return detail::comma_separated(written([](const cell& each) {
            if (each.number) {
                return detail::rounded_text(*each.number + 0.0, 12);
            }
            return each.is_figure ? each.text : detail::spreadsheet_text(each.text);
        }));
    }

    /// As a Markdown table, in the style of GitHub.
    [[nodiscard]] std::string markdown() const {
        detail::text_rows lines = written([](const cell& each) {
            return "| " + emphasized(each, "**", experiments::detail::markdown_text(each.text), "**");
        });
        std::vector<std::string> rule(rows.front().size(), "| ---:");
        std::fill_n(rule.begin(), name_columns, "| :---");
        lines.insert(lines.begin() + 1, rule);
        for (std::vector<std::string>& line : lines) {
            line.emplace_back("|");
        }
        return detail::aligned_text(lines, lines.front().size());
    }

    /// As a `tabular` for LaTeX, which needs no package.
    [[nodiscard]] std::string latex() const {
        const detail::text_rows lines = written([](const cell& each) {
            const bool negative = (each.number || each.is_figure) && each.text.starts_with('-');
            return emphasized(each, "\\textbf{",
                              negative ? "$-$" + experiments::detail::latex_text(each.text.substr(1))
                                       : experiments::detail::latex_text(each.text),
                              "}");
        });
        std::string code = "\\begin{tabular}{" + std::string(name_columns, 'l') +
                           std::string(rows.front().size() - name_columns, 'r') + "}\n";
        for (std::size_t row = 0; row < lines.size(); ++row) {
            code += row <= 1 || row + summary_rows == lines.size() ? "\\hline\n" : "";
            for (std::size_t column = 0; column < lines[row].size(); ++column) {
                code += (column > 0 ? " & " : "") + lines[row][column];
            }
            code += " \\\\\n";
        }
        return code + "\\hline\n\\end{tabular}\n";
    }

    /// As a `<table>` for HTML. The cells of the name columns have the class `name`.
    [[nodiscard]] std::string html() const {
        const detail::text_rows lines = written([](const cell& each) {
            return emphasized(each, "<b>", io::detail::xml_text(each.text), "</b>");
        });
        std::string code = "<table>\n";
        for (std::size_t row = 0; row < lines.size(); ++row) {
            const std::string tag = row == 0 ? "th" : "td";
            code += row + summary_rows >= lines.size() ? "<tr class=\"summary\">" : "<tr>";
            for (std::size_t column = 0; column < lines[row].size(); ++column) {
                code += '<' + tag + (column < name_columns ? " class=\"name\">" : ">") + lines[row][column] +
                        "</" + tag + '>';
            }
            code += "</tr>\n";
        }
        return code + "</table>\n";
    }

private:
    static std::string emphasized(const cell& each, const char* before, const std::string& text,
                                  const char* after) {
        return each.bold ? before + text + after : text;
    }

    [[nodiscard]] detail::text_rows written(std::string (*write)(const cell&)) const {
        detail::text_rows lines;
        for (const std::vector<cell>& row : rows) {
            std::vector<std::string>& line = lines.emplace_back();
            for (const cell& each : row) {
                line.push_back(write(each));
            }
        }
        return lines;
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
