#include "files/plot/plot_trace.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <numbers>

#include "files/csv/trace.hpp"
#include "files/plot/svg.hpp"
#include "parser/source.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

constexpr std::size_t fixed_columns = std::count(trace_header.begin(), trace_header.end(), ',') + 1;
constexpr std::string_view trace_remedy = "give a file written by 'solve --trace FILE', or a result folder";

// More paths than this share colours, so the legend does not name them.
constexpr std::size_t most_named_paths = 7;
// A trace that comes closer to t = 0 than this, without arriving, is drawn against log t.
constexpr Wide least_linear_time = 1e-4L;
// A path is leaving for infinity if it has grown by this factor while t fell by the next.
constexpr Wide diverging_growth = 2;
constexpr Wide diverging_time_ratio = 100;
// An excursion is kept in view up to this multiple of the farthest start or end.
constexpr Wide view_margin = 3;

using Steps = std::vector<StepRecord>;

// Takes the first line or field off the text.
std::string_view take(std::string_view& text, char separator) {
  const std::string_view first = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(text.size(), first.size() + 1));
  return first;
}

template <class Number>
Number take_number(const Source& source, std::string_view& row) {
  const std::string_view field = take(row, ',');
  Number value{};
  const auto [end, error] = std::from_chars(field.data(), field.data() + field.size(), value);
  if (error != std::errc() || end != field.data() + field.size()) {
    source.fail(field, concat(quote(field), " is not a number that fits this column"), trace_remedy);
  }
  return value;
}

std::vector<std::string> read_header(const Source& source, std::string_view header) {
  if (!header.starts_with(concat(trace_header, ',')))
    source.fail(header, "this is not the header of a trace", trace_remedy);
  header.remove_prefix(trace_header.size() + 1);
  std::vector<std::string> names;
  do {
    const std::string_view real = take(header, ',');
    const std::string_view name = real.substr(0, real.rfind("_re"));
    if (real != concat(name, "_re") || take(header, ',') != concat(name, "_im")) {
      source.fail(real, "expected the columns NAME_re and NAME_im", trace_remedy);
    }
    names.emplace_back(name);
  } while (!header.empty());
  return names;
}

// The columns after `path` and `round`.
StepRecord read_step(const Source& source, std::string_view row, std::size_t variables) {
  const auto real = [&] { return take_number<Wide>(source, row); };
  StepRecord step;
  step.t = {real(), real()};
  step.step = real();
  step.accepted = take_number<int>(source, row) != 0;
  step.bits = take_number<int>(source, row);
  step.residual_bits = take_number<int>(source, row);
  for (double* digits : {&step.digits_a, &step.digits_b, &step.digits_c})
    *digits = take_number<double>(source, row);
  step.condition = real();
  while (step.point.size() < variables) step.point.push_back({real(), real()});
  return step;
}

std::string path_label(const Trace& trace, std::uint64_t path) {
  return trace.paths.size() <= most_named_paths ? concat("path ", path) : "";
}

Axis time_axis(const Trace& trace) {
  bool logarithmic = false;
  for (const auto& [path, steps] : trace.paths) {
    for (const StepRecord& step : steps)
      logarithmic |= modulus(step.t) > 0 && modulus(step.t) < least_linear_time;
  }
  return {"|t|", logarithmic, true};
}

// A quantity against t, where it is positive. As a staircase it keeps each value over its whole step.
std::vector<Cwide> against_time(const Steps& steps, const Axis& time, bool staircase,
                                const std::function<Wide(const StepRecord&)>& quantity) {
  std::vector<Cwide> points;
  for (const StepRecord& step : steps) {
    const Wide value = quantity(step);
    if (!(value > 0)) continue;
    if (staircase && !points.empty()) points.push_back({points.back().re, value});
    points.push_back({time.logarithmic ? std::log10(modulus(step.t)) : modulus(step.t), value});
  }
  return points;
}

bool diverges(const Steps& steps, std::size_t variable) {
  const StepRecord& last = steps.back();
  if (modulus(last.t) == 0) return false;
  const auto earlier = std::find_if(steps.rbegin(), steps.rend(), [&](const StepRecord& step) {
    return modulus(step.t) >= diverging_time_ratio * modulus(last.t);
  });
  return earlier != steps.rend() &&
         modulus(last.point[variable]) > diverging_growth * modulus(earlier->point[variable]);
}

Chart path_chart(const Trace& trace, std::size_t variable) {
  const std::string& name = trace.variable_names[variable];
  Chart chart{name, {concat("Re ", name)}, {concat("Im ", name)}, true, {}, std::vector<Cwide>{}};
  Series starts{"first step", "black", Stroke::ring, {}};
  Series ends{"last step", "black", Stroke::dot, {}};
  Wide farthest = 0;
  for (const auto& [path, steps] : trace.paths) {
    Series line{path_label(trace, path), palette(chart.series.size()), Stroke::line, {}};
    for (const StepRecord& step : steps) line.points.push_back(step.point[variable]);
    starts.points.push_back(line.points.front());
    ends.points.push_back(line.points.back());
    farthest = std::max({farthest, modulus(line.points.front()),
                         diverges(steps, variable) ? 0 : modulus(line.points.back())});
    chart.series.push_back(std::move(line));
  }
  std::vector<Cwide> focus;
  for (const Series& line : chart.series) {
    std::copy_if(line.points.begin(), line.points.end(), std::back_inserter(focus),
                 [&](const Cwide& point) { return modulus(point) <= view_margin * farthest; });
  }
  chart.focus = std::move(focus);
  chart.series.push_back(std::move(starts));
  chart.series.push_back(std::move(ends));
  return chart;
}

}  // namespace

Trace read_trace(std::string_view bytes, std::string_view file_name,
                 const std::function<bool(std::uint64_t path)>& wanted) {
  const Source source(bytes, file_name);
  std::string_view text = source.text();
  Trace trace{read_header(source, take(text, '\n')), {}};
  const std::size_t columns = fixed_columns + 2 * trace.variable_names.size();
  std::map<std::uint64_t, int> rounds;
  while (!text.empty()) {
    std::string_view row = take(text, '\n');
    if (row.empty()) continue;
    if (static_cast<std::size_t>(std::count(row.begin(), row.end(), ',')) + 1 != columns) {
      source.fail(row, concat("this row does not have the header's ", columns, " columns"), trace_remedy);
    }
    const auto path = take_number<std::uint64_t>(source, row);
    const int round = take_number<int>(source, row);
    if (!wanted(path)) continue;
    StepRecord step = read_step(source, row, trace.variable_names.size());
    step.path = path;
    if (!step.accepted || round < rounds[path]) continue;
    if (std::exchange(rounds[path], round) < round) trace.paths.erase(path);
    trace.paths[path].push_back(std::move(step));
  }
  return trace;
}

std::string plot_precision(const Trace& trace) {
  const Axis time = time_axis(trace);
  std::array<Chart, 3> charts{{{"Precision", time, {"bits"}, false, {}, {}},
                               {"Digits that the rules ask for", time, {"decimal digits"}, false, {}, {}},
                               {"Condition estimate", time, {"condition number", true}, false, {}, {}}}};
  Chart& precision = charts[0];
  Chart& rules = charts[1];
  Chart& condition = charts[2];
  const std::array<std::pair<const char*, double StepRecord::*>, 3> demands{
      {{"rule A", &StepRecord::digits_a},
       {"rule B", &StepRecord::digits_b},
       {"rule C", &StepRecord::digits_c}}};
  std::size_t index = 0;
  for (const auto& [path, steps] : trace.paths) {
    const std::string_view colour = palette(index++);
    const auto bits = against_time(steps, time, true, [](const StepRecord& step) { return step.bits; });
    const auto residual_bits = against_time(
        steps, time, true, [](const StepRecord& step) { return std::max(step.bits, step.residual_bits); });
    const auto add_precision = [&](const std::vector<Cwide>& points, Stroke stroke, const std::string& label,
                                   const char* rule_label) {
      precision.series.push_back({label, colour, stroke, points});
      rules.series.push_back({rule_label, "black", stroke, points});
      for (Cwide& point : rules.series.back().points) point.im *= std::numbers::ln2 / std::numbers::ln10;
    };
    add_precision(bits, Stroke::line, path_label(trace, path), "in use");
    if (residual_bits != bits) add_precision(residual_bits, Stroke::dashes, "for residuals", "for residuals");
    for (std::size_t rule = 0; rule < demands.size(); ++rule) {
      const auto digits = [&](const StepRecord& step) { return step.*demands[rule].second; };
      rules.series.push_back(
          {demands[rule].first, palette(rule), Stroke::line, against_time(steps, time, false, digits)});
    }
    condition.series.push_back(
        {path_label(trace, path), colour, Stroke::line,
         against_time(steps, time, false, [](const StepRecord& step) { return step.condition; })});
    for (Cwide& point : condition.series.back().points) point.im = std::log10(point.im);
  }
  return draw_svg(concat("Precision along ", counted(trace.paths.size(), "path")), charts);
}

std::string plot_paths(const Trace& trace, std::span<const std::size_t> variables) {
  std::vector<Chart> charts;
  for (const std::size_t variable : variables) charts.push_back(path_chart(trace, variable));
  return draw_svg(concat(counted(trace.paths.size(), "path"), " in the complex plane"), charts);
}

}  // namespace rootpath
