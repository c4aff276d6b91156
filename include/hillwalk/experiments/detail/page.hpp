#pragma once

#include <hillwalk/experiments/detail/lines.hpp>
#include <hillwalk/experiments/text_table.hpp>
#include <hillwalk/io/escape.hpp>

#include <cstddef>
#include <string>
#include <string_view>

namespace hillwalk::experiments::detail {

// A web page that stands alone: it has no script, and loads nothing. All that it is given as words is
// escaped.
class page {
public:
    // Resting the pointer on one of so many `series` in a chart dims the others.
    page(std::string_view title, std::size_t series) {
        code_ = R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<style>
body { font: 15px/1.5 system-ui, sans-serif; color: #222; background: white; max-width: 76rem; margin: 2rem auto; padding: 0 1rem }
h1 { font-size: 1.7rem; margin-bottom: .3rem } h2 { font-size: 1.25rem; margin: 2.2rem 0 .4rem } h3 { font-size: 1rem; margin: 1.3rem 0 .3rem }
h1, h3, p, li, summary { overflow-wrap: anywhere }
p, ul { max-width: 48rem; margin: .5rem 0 } a { color: #0b5cad }
ul { background: #f2f5fa; border-left: 4px solid #332288; padding: .7rem 1rem .7rem 1.8rem; box-sizing: border-box }
.wide { overflow-x: auto; margin: .7rem 0 .3rem }
table { border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; border-block: 2px solid #444 }
th, td { padding: .2rem .55rem; text-align: right } th { border-bottom: 1px solid #444; vertical-align: bottom; font-weight: 600; max-width: 11rem; overflow-wrap: break-word }
table:has(th:nth-child(11)) { font-size: 12.5px } table:has(th:nth-child(11)) :is(th, td) { padding-inline: .4rem }
.name { text-align: left } td.name:first-child { min-width: 7rem }
tr:hover td { background: #f2f5fa } tr.summary { background: #f7f7f7 } tr:not(.summary) + tr.summary { border-top: 1px solid #444 }
.save { font-size: 13px; color: #666; margin: 0 0 .8rem } .save a { margin-left: .5rem }
svg { display: block; width: 54rem; max-width: 100%; height: auto } .key { cursor: default } .key .series { opacity: 1 !important }
.side { display: flex; flex-wrap: wrap; align-items: start } .side svg { width: 37.5rem }
summary { cursor: pointer; margin: .2rem 0 } pre { overflow-x: auto; font-size: 12px; background: #f7f7f7; padding: .7rem }
@media print { .save { display: none } svg, tr { break-inside: avoid } h2, h3 { break-after: avoid } }
)";
        for (std::size_t index = 0; index < series; ++index) {
            const std::string own = ".s" + std::to_string(index);
            const std::string chosen = "svg:has(" + own + ":not(.area):hover) ";
            code_ += chosen + ".series:not(" + own + ") { opacity: .15 } " + chosen + ".area" + own +
                     " { fill-opacity: .3 }\n";
        }
        code_ += "</style>\n";
        add("title", title);
        code_ += "</head><body>\n";
        add("h1", title);
    }

    void add(const std::string& tag, std::string_view words) {
        code_ += '<' + tag + '>' + io::detail::xml_text(words) + "</" + tag + ">\n";
    }

    void add_code(std::string_view code) { code_ += code; }

    void add_lines(std::string_view text) {
        code_ += "<pre>";
        for (std::size_t end = 0; (end = text.find('\n')) != std::string_view::npos;
             text.remove_prefix(end + 1)) {
            code_ += io::detail::xml_text(text.substr(0, end)) + '\n';
        }
        code_ += "</pre>\n";
    }

    // With a `file` name, links to the table in the other formats follow it.
    void add_table(const text_table& table, const std::string& file = {}) {
        code_ += "<div class=\"wide\">" + table.html() + "</div>\n";
        if (!file.empty()) {
            add_links(link("LaTeX", file + ".tex", table.latex()) +
                      link("Markdown", file + ".md", table.markdown()) +
                      link("CSV", file + ".csv", table.csv()) + link("text", file + ".txt", table.text()));
        }
    }

    void add_plot(const std::string& svg, const std::string& file) {
        code_ += svg;
        add_links(link("SVG", file + ".svg", svg));
    }

    // A link that holds the file that it saves.
    static std::string link(const std::string& words, const std::string& file, std::string_view content) {
        const auto is_special = [](unsigned char each) {
            return each < ' ' || each > '~' ||
                   std::string_view("\"#&'<>?").find(static_cast<char>(each)) != std::string_view::npos;
        };
        return "<a download=\"" + file + "\" href=\"data:application/octet-stream," +
               percent_encoded(content, is_special) + "\">" + words + "</a>";
    }

    void add_links(const std::string& links) { code_ += "<p class=\"save\">Save as" + links + "</p>\n"; }

    // What is added between the two calls is shown when the reader asks for it.
    void begin_folded(std::string_view words) {
        code_ += "<details>";
        add("summary", words);
    }
    void end_folded() { code_ += "</details>\n"; }

    [[nodiscard]] std::string finish() const { return code_ + "</body></html>\n"; }

private:
    std::string code_;
};

} // namespace hillwalk::experiments::detail
