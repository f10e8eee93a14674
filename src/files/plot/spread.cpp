#include "files/plot/spread.hpp"

#include <algorithm>
#include <cmath>

namespace rootpath {
namespace {

// An axis with less between its ends has no two labels that are powers of ten.
constexpr Wide least_logarithmic_ratio = 100;
// The view leaves out values that are further from the bulk than this many times its width. The bulk is all
// but this share of the values at each end.
constexpr Wide outlier_widths = 1;
constexpr std::size_t bulk_divisor = 16;

}  // namespace

Spread::Spread(std::string label, std::vector<Wide> values, bool may_be_logarithmic)
    : axis_{std::move(label)}, places_(std::move(values)) {
  std::erase_if(places_, [](Wide value) { return !std::isfinite(value); });
  std::ranges::sort(places_);
  places_.erase(std::unique(places_.begin(), places_.end()), places_.end());
  if (places_.empty()) places_.push_back(0);
  const Wide low = places_.front();
  const Wide high = places_.back();
  if (!may_be_logarithmic || low <= 0 || high < low * least_logarithmic_ratio) return;
  const Wide median = places_[places_.size() / 2];
  const Wide off_linear = std::abs((median - low) / (high - low) - 0.5L);
  axis_.logarithmic = std::abs(std::log(median / low) / std::log(high / low) - 0.5L) < off_linear;
  for (Wide& value : places_) value = place(value);
}

Wide Spread::place(Wide value) const { return axis_.logarithmic ? std::log10(value) : value; }

std::pair<Wide, Wide> Spread::cell(Wide place) const {
  const auto at = std::ranges::lower_bound(places_, place);
  const Wide below = at == places_.begin() || at == places_.end() ? 0 : place - at[-1];
  const Wide above = places_.end() - at < 2 ? below : at[1] - place;
  return {place - (below == 0 ? above : below) / 2, place + above / 2};
}

std::pair<Wide, Wide> Spread::view() const {
  const std::size_t skipped = places_.size() / bulk_divisor;
  const Wide low = places_[skipped];
  const Wide high = places_[places_.size() - 1 - skipped];
  const Wide margin = outlier_widths * (high - low);
  return {std::max(places_.front(), low - margin), std::min(places_.back(), high + margin)};
}

}  // namespace rootpath
