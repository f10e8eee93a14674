#include "files/plot/plot_sweep.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>

#include "files/plot/spread.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

// Roots further apart than this share of the picture are not joined: a pole may lie between them.
constexpr Wide longest_join = 0.3L;
// Rows are drawn as tiles if they fill at least this share of the grid of their values.
constexpr double least_grid_share = 0.5;
constexpr std::size_t no_root = SIZE_MAX;
constexpr std::string_view doubt_label = "unresolved or bad";
constexpr std::string_view doubt_colour = "#d7191c";
// From light to dark, evenly in lightness, so that they keep their order in grey.
constexpr std::array<std::string_view, 9> shades{"#f7f4c3", "#d4eca6", "#9ed8a0", "#66c2a5", "#3aa5b5",
                                                 "#2b83ba", "#2f5fa8", "#303c8a", "#1d1a52"};

using Places = std::vector<std::vector<Wide>>;

Spread spread_of(const SweptRows& table, std::size_t parameter) {
  std::vector<Wide> values;
  bool is_real = true;
  for (const SweptRow& row : table.rows) {
    values.push_back(row.parameters[parameter].re);
    is_real = is_real && row.parameters[parameter].im == 0;
  }
  return {concat(is_real ? "" : "Re ", table.parameter_names[parameter]), std::move(values)};
}

Wide distance(const std::vector<Wide>& a, const std::vector<Wide>& b) {
  Wide most = 0;
  for (std::size_t j = 0; j < a.size(); ++j) most = std::max(most, std::abs(a[j] - b[j]));
  return most;
}

// For each place of `from`, the one of `to` that it should be joined to: the nearest pairs are taken first.
std::vector<std::size_t> pair_up(const Places& from, const Places& to) {
  std::vector<std::tuple<Wide, std::size_t, std::size_t>> pairs;
  for (std::size_t a = 0; a < from.size(); ++a) {
    for (std::size_t b = 0; b < to.size(); ++b) {
      const Wide apart = distance(from[a], to[b]);
      if (apart <= longest_join && (&from != &to || a < b)) pairs.emplace_back(apart, a, b);
    }
  }
  std::ranges::sort(pairs);
  std::vector<std::size_t> partners(from.size(), no_root);
  std::vector<bool> taken(to.size());
  for (const auto& [apart, a, b] : pairs) {
    if (partners[a] != no_root || taken[b] || (&from == &to && (taken[a] || partners[b] != no_root)))
      continue;
    partners[a] = b;
    taken[b] = true;
  }
  return partners;
}

class BranchDiagram {
 public:
  BranchDiagram(const SweptRows& table, std::size_t parameter)
      : parameter_(parameter), across_(spread_of(table, parameter)) {
    for (const SweptRow& row : table.rows) rows_.push_back(&row);
    std::ranges::stable_sort(rows_, {}, [&](const SweptRow* row) { return row->parameters[parameter].re; });
    for (std::size_t j = 0; j < table.variable_names.size(); ++j) {
      std::vector<Wide> values;
      for (const SweptRow* row : rows_) {
        for (const SweptRow::RealRoot& root : row->roots) values.push_back(root.coordinates[j]);
      }
      ups_.emplace_back(table.variable_names[j], std::move(values), across_.axis().logarithmic);
    }
    joins_ = varying_parameters(table).size() <= 1;
    follow_branches();
  }

  [[nodiscard]] Chart roots_chart(std::size_t j) const {
    const Spread& up = ups_[j];
    const auto [low, high] = up.view();
    Chart chart{up.axis().label, across_.axis(), up.axis(), false, {}, corners(low, high)};
    Series lone{"", palette(0), Stroke::dot, {}};
    Series singular{"singular", palette(1), Stroke::square, {}};
    for (const std::vector<Spot>& branch : branches_) {
      Series line{"real root", palette(0), Stroke::line, {}};
      for (const auto& [row, root] : branch) {
        line.points.push_back({place_of(*row), up.place(root->coordinates[j])});
        if (root->singular) singular.points.push_back(line.points.back());
      }
      branch.size() == 1 ? lone.points.push_back(line.points[0]) : chart.series.push_back(std::move(line));
    }
    chart.series.insert(chart.series.end(), {lone, singular, doubts(low)});
    return chart;
  }

  [[nodiscard]] Chart counts_chart() const {
    Series real{"real", palette(0), joins_ ? Stroke::line : Stroke::ring, {}};
    Series positive{"positive", palette(2), joins_ ? Stroke::dashes : Stroke::dot, {}};
    std::uint64_t most = 1;
    for (const SweptRow* row : rows_) {
      if (!row->ok) continue;
      most = std::max(most, row->real);
      const auto [left, right] = across_.cell(place_of(*row));
      for (const Wide x : joins_ ? std::vector{left, right} : std::vector{place_of(*row)}) {
        real.points.push_back({x, static_cast<Wide>(row->real)});
        positive.points.push_back({x, static_cast<Wide>(row->positive)});
      }
    }
    return {"Number of roots",
            across_.axis(),
            {.label = "roots", .whole = true},
            false,
            {real, positive, doubts(0)},
            corners(0, static_cast<Wide>(most))};
  }

 private:
  using Spot = std::pair<const SweptRow*, const SweptRow::RealRoot*>;

  [[nodiscard]] Wide place_of(const SweptRow& row) const {
    return across_.place(row.parameters[parameter_].re);
  }

  [[nodiscard]] std::vector<Cwide> corners(Wide low, Wide high) const {
    return {{across_.places().front(), low}, {across_.places().back(), high}};
  }

  [[nodiscard]] Series doubts(Wide height) const {
    Series series{std::string(doubt_label), doubt_colour, Stroke::cross, {}};
    for (const SweptRow* row : rows_) {
      if (!row->ok) series.points.push_back({place_of(*row), height});
    }
    return series;
  }

  // In shares of the picture. Beyond its edge a root stays just outside, so a branch can be drawn out to it.
  [[nodiscard]] std::vector<Wide> in_picture(const SweptRow::RealRoot& root) const {
    std::vector<Wide> shares;
    for (std::size_t j = 0; j < ups_.size(); ++j) {
      const auto [low, high] = ups_[j].view();
      const Wide width = std::max(high - low, std::abs(high) * 0x1p-30L);
      shares.push_back(width > 0 ? std::clamp((ups_[j].place(root.coordinates[j]) - low) / width, 0.0L, 1.0L)
                                 : 0);
    }
    return shares;
  }

  // Two branches that end in the same row, or begin there, meet in a fold.
  void close_folds(const std::vector<Spot>& loose) {
    Places places;
    for (const Spot& spot : loose) places.push_back(in_picture(*spot.second));
    const std::vector<std::size_t> partners = pair_up(places, places);
    for (std::size_t a = 0; a < loose.size(); ++a) {
      if (partners[a] != no_root) branches_.push_back({loose[a], loose[partners[a]]});
    }
  }

  void follow_branches() {
    Places before;
    std::vector<std::size_t> open;  // The branch of each of those.
    for (const SweptRow* row : rows_) {
      Places now;
      for (const SweptRow::RealRoot& root : row->roots) now.push_back(in_picture(root));
      const std::vector<std::size_t> partners = pair_up(now, before);
      std::vector<std::size_t> continued;
      std::vector<Spot> begun;
      for (std::size_t k = 0; k < now.size(); ++k) {
        const Spot spot{row, &row->roots[k]};
        if (partners[k] == no_root) begun.push_back(spot);
        continued.push_back(partners[k] == no_root ? branches_.size()
                                                   : std::exchange(open[partners[k]], no_root));
        if (partners[k] == no_root) branches_.emplace_back();
        branches_[continued.back()].push_back(spot);
      }
      if (!joins_) continue;
      std::vector<Spot> ended;
      for (const std::size_t branch : open) {
        if (branch != no_root) ended.push_back(branches_[branch].back());
      }
      // Where a branch meets a singular root, the fold's tip is known.
      const auto tip = std::ranges::find_if(row->roots, &SweptRow::RealRoot::singular);
      if (tip != row->roots.end()) join_to({row, &*tip}, ended);
      if (last_tip_.second != nullptr) join_to(last_tip_, begun);
      if (row->ok && ended.size() > begun.size()) close_folds(ended);
      if (last_was_ok_ && begun.size() > ended.size()) close_folds(begun);
      last_tip_ = {row, tip == row->roots.end() ? nullptr : &*tip};
      last_was_ok_ = row->ok;
      before = std::move(now);
      open = std::move(continued);
    }
  }

  void join_to(const Spot& tip, std::vector<Spot>& loose) {
    std::erase_if(loose, [&](const Spot& spot) {
      const bool is_near = distance(in_picture(*tip.second), in_picture(*spot.second)) <= longest_join;
      if (is_near) branches_.push_back({spot, tip});
      return is_near;
    });
  }

  std::size_t parameter_;
  Spread across_;
  std::vector<Spread> ups_;
  std::vector<const SweptRow*> rows_;  // From left to right.
  bool joins_ = false;
  std::vector<std::vector<Spot>> branches_;
  Spot last_tip_;
  bool last_was_ok_ = false;
};

class CountMap {
 public:
  CountMap(const SweptRows& table, std::size_t across, std::size_t up)
      : across_(spread_of(table, across)), up_(spread_of(table, up)) {
    for (const SweptRow& row : table.rows)
      spots_.emplace_back(up_.place(row.parameters[up].re), across_.place(row.parameters[across].re), &row);
    std::ranges::sort(spots_);
    const auto cells = static_cast<double>(across_.places().size() * up_.places().size());
    tiled_ = varying_parameters(table).size() <= 2 &&
             static_cast<double>(spots_.size()) >= least_grid_share * cells;
  }

  [[nodiscard]] Chart chart(std::string title, std::uint64_t SweptRow::*count) const {
    const Stroke stroke = tiled_ ? Stroke::tiles : Stroke::dot;
    std::map<std::uint64_t, Series> by_count;
    Series doubts{std::string(doubt_label), doubt_colour, stroke, {}};
    for (const auto& [y, x, row] : spots_) add(row->ok ? by_count[row->*count].points : doubts.points, x, y);
    Chart chart{std::move(title), across_.axis(), up_.axis()};
    const std::size_t last = std::max<std::size_t>(by_count.size(), 2) - 1;
    for (auto& [number, series] : by_count) {
      const std::size_t shade = (chart.series.size() * (shades.size() - 1) + last / 2) / last;
      chart.series.push_back({concat(number), shades[shade], stroke, std::move(series.points)});
    }
    chart.series.push_back(std::move(doubts));
    return chart;
  }

 private:
  // A tile that continues the one before it is merged with it.
  void add(std::vector<Cwide>& points, Wide x, Wide y) const {
    if (!tiled_) return points.push_back({x, y});
    const auto [left, right] = across_.cell(x);
    const auto [bottom, top] = up_.cell(y);
    if (!points.empty() && points.back().im == top && left - points.back().re < (x - left) / 2) {
      points.back().re = right;
    } else {
      points.insert(points.end(), {{left, bottom}, {right, top}});
    }
  }

  Spread across_;
  Spread up_;
  std::vector<std::tuple<Wide, Wide, const SweptRow*>> spots_;  // Up, and then across.
  bool tiled_ = false;
};

}  // namespace

std::vector<std::size_t> varying_parameters(const SweptRows& table) {
  std::vector<std::size_t> varying(table.parameter_names.size());
  std::iota(varying.begin(), varying.end(), 0);
  std::erase_if(varying, [&](std::size_t k) {
    return std::ranges::all_of(
        table.rows, [&](const SweptRow& row) { return row.parameters[k] == table.rows[0].parameters[k]; });
  });
  return varying;
}

std::string plot_branches(const SweptRows& table, std::size_t parameter,
                          std::span<const std::size_t> variables) {
  const BranchDiagram diagram(table, parameter);
  std::vector<Chart> charts;
  for (const std::size_t j : variables) charts.push_back(diagram.roots_chart(j));
  charts.push_back(diagram.counts_chart());
  return draw_svg(concat("Real roots over ", table.parameter_names[parameter]), charts);
}

std::string plot_map(const SweptRows& table, std::size_t across, std::size_t up) {
  const CountMap map(table, across, up);
  return draw_svg(
      concat("Number of roots over ", table.parameter_names[across], " and ", table.parameter_names[up]),
      std::array{map.chart("Real", &SweptRow::real), map.chart("Positive", &SweptRow::positive)});
}

}  // namespace rootpath
