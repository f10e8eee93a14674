#include "task/configuration.hpp"

#include <limits>
#include <numbers>

#include "numeric/error.hpp"
#include "solver/solver.hpp"
#include "task/number_styles.hpp"

namespace rootpath {
namespace {

enum MpType { mp_double = 0, mp_fixed = 1, mp_adaptive = 2 };

// Bertini's defaults, for keys that mean something only together with another.
constexpr int default_fixed_bits = 96;
constexpr Wide default_tolerance_multiplier = 10;

// Of the digits of a fixed precision, those that rounding takes from even a well-conditioned root.
constexpr int digits_lost_in_double = 1;
constexpr int digits_lost_beyond_double = 2;

class Configurer {
 public:
  Configurer(const Settings& settings, const Choices& choices, std::string_view deck_name, const Warn& warn)
      : result_{{}, {}, settings}, choices_(choices), deck_name_(deck_name), warn_(warn) {}

  Configuration run() && {
    set_seed();
    set_precision();
    set_tolerance();
    set_tracker();
    set_endgame();
    set_thresholds();
    set_remaining_choices();
    set_files();
    return std::move(result_);
  }

 private:
  [[nodiscard]] const Settings& settings() const { return result_.settings; }
  [[nodiscard]] bool is(Key key, std::int64_t value) const { return settings().integer(key) == value; }
  [[nodiscard]] std::string place_of(Key key) const {
    return concat(deck_name_, ':', settings().find(key)->line, ": ");
  }

  void record(Key key, std::uint64_t value) {
    result_.settings.set({key, static_cast<Wide>(value), concat(value), 0});
  }

  template <class Number>
  void take(Key key, Number& target) const {
    if (const std::optional<Wide> value = settings().real(key)) {
      target = static_cast<Number>(std::min<Wide>(*value, std::numeric_limits<Number>::max()));
    }
  }

  void check_limit(Key key, bool within, int limit, std::string_view unit) const {
    if (within) return;
    throw InputError(Fault::bad_size, concat(place_of(key), info(key).name,
                                             " asks for more than the limit of ", limit, ' ', unit));
  }

  void set_seed() {
    std::uint64_t& seed = result_.options.seed;
    if (!is(Key::random_seed, 0)) take(Key::random_seed, seed);
    seed = choices_.seed.value_or(seed);
    record(Key::random_seed, seed);
  }

  void set_precision() {
    TrackerSettings& tracker = result_.options.tracker;
    if (choices_.precision) {
      tracker.strategy = choices_.precision->strategy;
      tracker.fixed_bits = choices_.precision->bits;
      const bool long_fixed = tracker.fixed_bits > double_bits;
      record(Key::mp_type, tracker.strategy != PrecisionStrategy::fixed ? mp_adaptive
                           : long_fixed                                 ? mp_fixed
                                                                        : mp_double);
      if (long_fixed) record(Key::precision, std::max(tracker.fixed_bits, ladder_bits(double_bits + 1)));
    } else if (is(Key::mp_type, mp_double)) {
      tracker.strategy = PrecisionStrategy::fixed;
    } else if (is(Key::mp_type, mp_fixed)) {
      tracker.strategy = PrecisionStrategy::fixed;
      tracker.fixed_bits = default_fixed_bits;
      take(Key::precision, tracker.fixed_bits);
      check_limit(Key::precision, tracker.fixed_bits <= precision_limit_bits, precision_limit_bits, "bits");
    }
    take(Key::amp_max_prec, tracker.most_bits);
    tracker.most_bits = std::clamp(tracker.most_bits, tracker.fixed_bits, precision_limit_bits);
  }

  void set_tolerance() {
    Wide& tolerance = result_.options.endgame.final_tolerance;
    if (choices_.digits) {
      tolerance = std::min(tolerance, tolerance_for_digits(*choices_.digits));
      record(Key::sharpen_digits, static_cast<std::uint64_t>(*choices_.digits));
      if (settings().has(Key::final_tol))
        result_.settings.set({Key::final_tol, tolerance, concat(Significant{tolerance}), 0});
      return;
    }
    take(Key::final_tol, tolerance);
    check_limit(Key::final_tol, tolerance >= tolerance_for_digits(digits_limit), digits_limit, "digits");
    Key source = Key::final_tol;
    int digits = 0;
    take(Key::sharpen_digits, digits);
    check_limit(Key::sharpen_digits, digits <= digits_limit, digits_limit, "digits");
    if (digits > 0 && tolerance_for_digits(digits) < tolerance) {
      tolerance = tolerance_for_digits(digits);
      source = Key::sharpen_digits;
    }
    if (!choices_.precision && settings().has(source)) keep_within_fixed_precision(source);
  }

  // Old decks rely on this. On the command line, asking for too much leaves paths unresolved instead.
  void keep_within_fixed_precision(Key source) {
    const TrackerSettings& tracker = result_.options.tracker;
    if (tracker.strategy != PrecisionStrategy::fixed) return;
    const int digits =
        static_cast<int>(tracker.fixed_bits * std::numbers::ln2 / std::numbers::ln10) -
        (tracker.fixed_bits == double_bits ? digits_lost_in_double : digits_lost_beyond_double);
    Wide& tolerance = result_.options.endgame.final_tolerance;
    if (tolerance >= tolerance_for_digits(digits)) return;
    tolerance = std::pow(Wide{10}, -digits);
    warn_(concat(place_of(source), "warning: ", info(source).name, " is cut to the ", digits, " digits that ",
                 tracker.fixed_bits, " bits allow; remove MPType to get them all"));
  }

  void set_tracker() {
    TrackerSettings& tracker = result_.options.tracker;
    take(Key::track_tol_before_eg, tracker.tolerance_before_endgame);
    take(Key::track_tol_during_eg, tracker.tolerance_during_endgame);
    take(Key::max_newton_its, tracker.newton_limit);
    tracker.newton_limit = std::max(tracker.newton_limit, 1);
    take(Key::max_step_size, tracker.largest_step);
    take(Key::max_number_steps, tracker.most_steps);
    take(Key::min_step_size_before_eg, tracker.least_step_before_endgame);
    take(Key::min_step_size_during_eg, tracker.least_step_during_endgame);
    take(Key::amp_safety_digits1, tracker.safety_digits_1);
    take(Key::amp_safety_digits2, tracker.safety_digits_2);

    take(Key::steps_for_increase, tracker.successes_before_growth);
    take(Key::step_success_factor, tracker.growth_factor);
    take(Key::step_fail_factor, tracker.cut_factor);
    if (is(Key::ode_predictor, 0) || is(Key::ode_predictor, -1)) tracker.predictor = Predictor::euler;
    if (tracker.predictor == Predictor::euler || settings().has(Key::steps_for_increase) ||
        settings().has(Key::step_success_factor) || settings().has(Key::step_fail_factor)) {
      tracker.step_control = StepControl::halve_and_double;
    }

    if (settings().has(Key::coeff_bound)) take(Key::coeff_bound, tracker.coefficient_bound.emplace());
    if (settings().has(Key::degree_bound)) take(Key::degree_bound, tracker.degree_bound.emplace());
    if (tracker.coefficient_bound || tracker.degree_bound) tracker.error_bounds = ErrorBounds::coefficients;
    tracker.error_bounds = choices_.error_bounds.value_or(tracker.error_bounds);
    tracker.mixed_precision = choices_.mixed_precision;
  }

  void set_endgame() {
    EndgameSettings& endgame = result_.options.endgame;
    if (const auto number = settings().integer(Key::endgame_num)) {
      endgame.kind = *number == 0   ? EndgameKind::none
                     : *number == 1 ? EndgameKind::power_series
                                    : EndgameKind::cauchy;
    }
    take(Key::endgame_bdry, endgame.boundary);
    take(Key::sample_factor, endgame.sample_ratio);
    take(Key::max_cycle_num, endgame.most_series_cycle);
    endgame.least_time = settings().real(Key::nbhd_radius);
  }

  void set_thresholds() {
    Options& options = result_.options;
    options.imaginary_threshold = settings().real(Key::imag_threshold);
    options.condition_threshold = settings().real(Key::cond_num_threshold);
    options.finite_threshold = settings().real(Key::endpoint_finite_threshold);
    options.truncation_norm = settings().real(Key::path_truncation_threshold);
    if (const auto norm = settings().real(Key::security_max_norm); norm && !is(Key::security_level, 1)) {
      options.truncation_norm = std::min(*norm, options.truncation_norm.value_or(*norm));
    }
    const std::optional<Wide> multiplier = settings().real(Key::target_tol_multiplier);
    const Wide distance = settings().real(Key::final_tol).value_or(EndgameSettings().final_tolerance) *
                          multiplier.value_or(default_tolerance_multiplier);
    if (multiplier) options.same_root_distance = distance;
    result_.files.same_root_tolerance = distance;
  }

  void set_remaining_choices() {
    Options& options = result_.options;
    options.threads = choices_.threads;
    if (is(Key::use_regeneration, 1)) options.start = StartKind::regeneration;
    options.start = choices_.all_files ? StartKind::groups : choices_.start.value_or(options.start);
    options.monodromy = choices_.monodromy;
    options.instruction_set = choices_.instruction_set;
    options.required = choices_.required;
    options.certify = choices_.certify;
    options.scale = choices_.scale;
    options.keep_path_points = choices_.all_files;
  }

  void set_files() {
    FileSettings& files = result_.files;
    take(Key::mp_type, files.precision_type);
    if (files.precision_type == mp_fixed) {
      files.fixed_bits = std::max(result_.options.tracker.fixed_bits, ladder_bits(double_bits + 1));
    }
    files.nonsingular_only = is(Key::use_regeneration, 1) || is(Key::use_diagonal, 1);
    files.list_infinite = is(Key::security_level, 1);
    files.raw_only = is(Key::output_level, -1);
    files.seed = result_.options.seed;
    files.threads = choices_.threads > 0 ? choices_.threads : available_cores();
  }

  Configuration result_;
  const Choices& choices_;
  std::string_view deck_name_;
  const Warn& warn_;
};

}  // namespace

Configuration configure(const Settings& settings, const Choices& choices, std::string_view deck_name,
                        const Warn& warn) {
  return Configurer(settings, choices, deck_name, warn).run();
}

// Half a unit in the last of the digits, where they are all nines.
Wide tolerance_for_digits(int digits) { return std::pow(Wide{10}, -digits) / 2; }

}  // namespace rootpath
