#include "files/plot/svg.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <set>

#include "parser/text.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

// The layout, in pixels.
constexpr int frame_width = 380;
constexpr int frame_height = 320;
constexpr int left_margin = 90;
constexpr int top_margin = 30;
constexpr int cell_width = left_margin + frame_width + 30;
constexpr int axis_height = 56;
constexpr int heading_height = 36;
constexpr int legend_columns = 3;
constexpr int legend_line = 17;
constexpr std::size_t most_columns = 3;
// Renderers lose accuracy on coordinates far outside the picture.
constexpr Wide farthest_pixel = 1e5;

constexpr int most_ticks = 7;
constexpr Wide padding_share = 0.06;
// A range narrower than this, relative to its ends, is rounding noise and is shown as one value.
constexpr Wide least_relative_range = 1e-9L;

// Control characters and stray bytes, which XML forbids, become '?'.
std::string escaped(std::string_view text) {
  std::string out;
  while (!text.empty()) {
    if (const char32_t wide = take_wide_character(text)) {
      append(out, "&#", static_cast<std::uint32_t>((wide | 1U) == 0xFFFF ? U'?' : wide), ';');
      continue;
    }
    const char letter = text.front();
    text.remove_prefix(1);
    if (std::string_view("<>&\"'").find(letter) != std::string_view::npos) {
      append(out, "&#", static_cast<int>(letter), ';');
    } else {
      out += letter >= ' ' && letter <= '~' ? letter : '?';
    }
  }
  return out;
}

bool is_finite(const Cwide& point) { return std::isfinite(point.re) && std::isfinite(point.im); }

Significant pixels(Wide value) { return {std::round(value * 10) / 10, 7}; }

void put_text(std::string& out, Wide x, Wide y, std::string_view style, std::string_view text) {
  append(out, "<text x='", pixels(x), "' y='", pixels(y), "' ", style, '>', escaped(text), "</text>\n");
}

// Maps values to the pixels along one side of a frame.
struct Scale {
  Wide middle = 0;
  Wide half = 1;

  Scale(Wide low, Wide high) {
    if (low > high) return;
    middle = low / 2 + high / 2;
    half = (high / 2 - low / 2) * (1 + 2 * padding_share);
  }
  [[nodiscard]] bool is_point() const { return half <= least_relative_range * std::abs(middle); }
  void widen_point() {
    if (is_point()) half = middle == 0 ? 1 : std::abs(middle) / 2;
  }
  [[nodiscard]] Wide pixel(Wide value, int length, bool reversed) const {
    return length / Wide{2} * (1 + (reversed ? middle - value : value - middle) / half);
  }

  // Round values: multiples of 1, 2 or 5 times a power of ten.
  [[nodiscard]] std::vector<Wide> ticks(bool whole) const {
    const Wide least = half / most_ticks * 2;
    Wide step = std::pow(Wide{10}, std::floor(std::log10(least)));
    step *= step >= least ? 1 : 2 * step >= least ? 2 : 5 * step >= least ? 5 : 10;
    if (whole) step = std::max(step, Wide{1});
    std::vector<Wide> values;
    for (int k = 0; k <= most_ticks; ++k) {
      const Wide value = (std::ceil((middle - half) / step) + k) * step;
      if (value <= middle + half) values.push_back(value);
    }
    return values;
  }
};

class Frame {
 public:
  explicit Frame(const Chart& chart) : Frame(chart, bounds(chart)) {}

  [[nodiscard]] Cwide place(const Cwide& point) const {
    const Cwide at{across_.pixel(point.re, frame_width, chart_.across.reversed),
                   up_.pixel(point.im, frame_height, !chart_.up.reversed)};
    return modulus(at) > farthest_pixel ? at * (farthest_pixel / modulus(at)) : at;
  }

  void put_axes(std::string& out) const {
    for (const Wide value : across_.ticks(chart_.across.logarithmic)) {
      const Wide x = across_.pixel(value, frame_width, chart_.across.reversed);
      append(out, "<path d='M", pixels(x), " 0v", frame_height, "' stroke='#e2e2e2'/>\n");
      put_text(out, x, frame_height + 16, "text-anchor='middle'", tick_label(value, chart_.across));
    }
    for (const Wide value : up_.ticks(chart_.up.logarithmic || chart_.up.whole)) {
      const Wide y = up_.pixel(value, frame_height, !chart_.up.reversed);
      append(out, "<path d='M0 ", pixels(y), 'h', frame_width, "' stroke='#e2e2e2'/>\n");
      put_text(out, -6, y + 4, "text-anchor='end'", tick_label(value, chart_.up));
    }
    append(out, "<rect width='", frame_width, "' height='", frame_height, "' fill='none' stroke='#444'/>\n");
    put_text(out, frame_width / Wide{2}, -9, "text-anchor='middle' font-size='14'", chart_.title);
    put_text(out, frame_width / Wide{2}, frame_height + 35, "text-anchor='middle'", chart_.across.label);
    put_text(out, -frame_height / Wide{2}, 22 - left_margin, "text-anchor='middle' transform='rotate(-90)'",
             chart_.up.label);
  }

 private:
  Frame(const Chart& chart, const std::array<Cwide, 2>& corners)
      : chart_(chart), across_(corners[0].re, corners[1].re), up_(corners[0].im, corners[1].im) {
    if (chart.same_scale) {
      Wide unit = std::max(across_.half / frame_width, up_.half / frame_height);
      const Wide size = modulus(Cwide{across_.middle, up_.middle});
      if (unit * frame_height <= least_relative_range * size) unit = (size == 0 ? 1 : size) / frame_height;
      across_.half = unit * frame_width;
      up_.half = unit * frame_height;
    }
    across_.widen_point();
    up_.widen_point();
    if (chart.up.logarithmic) up_.half = std::max(up_.half, Wide{1});
  }

  static std::array<Cwide, 2> bounds(const Chart& chart) {
    constexpr Wide huge = std::numeric_limits<Wide>::infinity();
    std::array<Cwide, 2> corners{{{huge, huge}, {-huge, -huge}}};
    const auto include = [&](const std::vector<Cwide>& points) {
      for (const Cwide& point : points) {
        if (!is_finite(point)) continue;
        corners[0] = {std::min(corners[0].re, point.re), std::min(corners[0].im, point.im)};
        corners[1] = {std::max(corners[1].re, point.re), std::max(corners[1].im, point.im)};
      }
    };
    if (chart.focus) {
      include(*chart.focus);
    } else {
      for (const Series& series : chart.series) include(series.points);
    }
    return corners;
  }

  static std::string tick_label(Wide value, const Axis& axis) {
    constexpr int digits = 12;  // Enough for the narrowest range; trailing zeros are dropped.
    if (axis.logarithmic) return value == 0 ? "1" : concat("1e", Significant{value, digits});
    // Large values take an exponent, and then as few digits as give the same number.
    const int least = std::abs(value) < 1e6L ? digits : 1;
    for (int shown = least;; ++shown) {
      std::string label = concat(Significant{value + 0, shown});
      const Wide lost = std::abs(std::strtold(label.c_str(), nullptr) - value);
      if (shown == digits || lost <= std::abs(value) * std::pow(Wide{10}, -digits)) return label;
    }
  }

  const Chart& chart_;
  Scale across_;
  Scale up_;
};

bool is_line(Stroke stroke) { return stroke == Stroke::line || stroke == Stroke::dashes; }

// A mark around the current point, as path data.
std::string_view mark(Stroke stroke) {
  switch (stroke) {
    case Stroke::dot:
      return "m-2.5 0a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0";
    case Stroke::ring:
      return "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0";
    case Stroke::square:
      return "m-6-6h12v12h-12z";
    default:
      return "m-4-4l8 8m0-8l-8 8";
  }
}

void put_tiles(std::string& out, std::string_view colour, const std::vector<Cwide>& corners) {
  if (corners.empty()) return;
  out += "<path d='";
  for (std::size_t k = 0; k + 1 < corners.size(); k += 2) {
    append(out, 'M', pixels(corners[k].re), ' ', pixels(corners[k].im), 'H', pixels(corners[k + 1].re), 'V',
           pixels(corners[k + 1].im), 'H', pixels(corners[k].re), 'z');
  }
  append(out, "' fill='", colour, "' shape-rendering='crispEdges'/>\n");
}

// One path for the whole series. Points that fall on a pixel already drawn are left out.
void put_series(std::string& out, const Series& series, const std::vector<Cwide>& places) {
  if (series.stroke == Stroke::tiles) return put_tiles(out, series.colour, places);
  std::string data;
  std::set<std::pair<long, long>> drawn;
  for (const Cwide& at : places) {
    if (!is_finite(at) || !drawn.emplace(std::lround(at.re), std::lround(at.im)).second) continue;
    const bool joined = is_line(series.stroke) && !data.empty();
    append(data, joined ? 'L' : 'M', pixels(at.re), ' ', pixels(at.im),
           is_line(series.stroke) ? "" : mark(series.stroke));
    if (is_line(series.stroke)) drawn = {{std::lround(at.re), std::lround(at.im)}};
  }
  if (data.empty()) return;
  append(out, "<path d='", data, "' stroke='", series.colour,
         "' stroke-width='1.4' stroke-linejoin='round' fill='",
         series.stroke == Stroke::dot ? series.colour : "none",
         series.stroke == Stroke::dashes ? "' stroke-dasharray='5 3'/>\n" : "'/>\n");
}

std::vector<const Series*> legend_of(const Chart& chart) {
  std::vector<const Series*> entries;
  std::set<std::string_view> seen{""};
  for (const Series& series : chart.series) {
    if (!series.points.empty() && seen.insert(series.label).second) entries.push_back(&series);
  }
  return entries;
}

void put_chart(std::string& out, const Chart& chart) {
  const Frame frame(chart);
  frame.put_axes(out);
  out += "<g clip-path='url(#frame)'>\n";
  for (const Series& series : chart.series) {
    std::vector<Cwide> places;
    places.reserve(series.points.size());
    for (const Cwide& point : series.points) places.push_back(frame.place(point));
    put_series(out, series, places);
  }
  out += "</g>\n";
  int entry = 0;
  for (const Series* series : legend_of(chart)) {
    const int x = entry % legend_columns * (frame_width / legend_columns) + 10;
    const int y = entry / legend_columns * legend_line + frame_height + axis_height;
    const Cwide at{static_cast<Wide>(x), static_cast<Wide>(y)};
    const Cwide half{9, series->stroke == Stroke::tiles ? 6.0L : 0};
    put_series(out, *series,
               is_line(series->stroke) || half.im > 0 ? std::vector{at - half, at + half} : std::vector{at});
    put_text(out, x + 14, y + 4, "text-anchor='start'", series->label);
    ++entry;
  }
}

}  // namespace

std::string_view palette(std::size_t index) {
  constexpr std::array<std::string_view, 7> colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                                    "#e69f00", "#56b4e9", "#555555"};
  return colours[index % colours.size()];
}

std::string draw_svg(std::string_view title, std::span<const Chart> charts) {
  std::size_t legend_rows = 0;
  for (const Chart& chart : charts) {
    legend_rows = std::max(legend_rows, (legend_of(chart).size() + legend_columns - 1) / legend_columns);
  }
  const std::size_t cell_height = top_margin + frame_height + axis_height + legend_rows * legend_line + 6;
  const std::size_t columns =
      charts.size() == 4 ? 2 : std::clamp<std::size_t>(charts.size(), 1, most_columns);
  const std::size_t width = columns * cell_width;
  const std::size_t height = heading_height + (charts.size() + columns - 1) / columns * cell_height;
  std::string out =
      concat("<svg xmlns='http://www.w3.org/2000/svg' width='", width, "' height='", height,
             "' viewBox='0 0 ", width, ' ', height, "' font-family='sans-serif' font-size='12'>\n");
  append(out, "<title>", escaped(title), "</title>\n<clipPath id='frame'><rect width='", frame_width,
         "' height='", frame_height, "'/></clipPath>\n<rect width='100%' height='100%' fill='white'/>\n");
  put_text(out, static_cast<Wide>(width) / 2, 24, "text-anchor='middle' font-size='16'", title);
  for (std::size_t i = 0; i < charts.size(); ++i) {
    append(out, "<g transform='translate(", i % columns * cell_width + left_margin, ' ',
           heading_height + i / columns * cell_height + top_margin, ")'>\n");
    put_chart(out, charts[i]);
    out += "</g>\n";
  }
  return out + "</svg>\n";
}

}  // namespace rootpath
