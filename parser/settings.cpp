#include "parser/settings.hpp"

#include <algorithm>
#include <array>
#include <limits>

namespace rootpath {
namespace {

constexpr Wide unbounded = std::numeric_limits<Wide>::infinity();
// Whoever obeys a count can keep it in an int.
constexpr Wide most_integer = std::numeric_limits<int>::max();

constexpr Range integers(Wide least, Wide most = most_integer) { return {true, least, most, false}; }
constexpr Range flag = integers(0, 1);
constexpr Range seeds = integers(0, std::numeric_limits<std::int64_t>::max());
constexpr Range any_real{false, -unbounded, unbounded, true};
constexpr Range positive{false, 0, unbounded, true};
constexpr Range at_least_one{false, 1, unbounded, false};
constexpr Range fraction{false, 0, 1, true};
constexpr Range share{false, 0, 1, false};

constexpr std::array<KeyInfo, key_count> table{{
    {Key::track_type, "TrackType", integers(-4, 7)},
    {Key::mp_type, "MPType", integers(0, 2)},
    {Key::precision, "Precision", integers(64)},
    {Key::random_seed, "RandomSeed", seeds},
    {Key::parameter_homotopy, "ParameterHomotopy", integers(0, 2)},
    {Key::user_homotopy, "UserHomotopy", integers(0, 2)},
    {Key::sharpen_digits, "SharpenDigits", integers(0)},
    {Key::sharpen_only, "SharpenOnly", flag},
    {Key::final_tol, "FinalTol", positive},
    {Key::target_tol_multiplier, "TargetTolMultiplier", at_least_one},
    {Key::imag_threshold, "ImagThreshold", positive},
    {Key::cond_num_threshold, "CondNumThreshold", positive},
    {Key::endpoint_finite_threshold, "EndpointFiniteThreshold", positive, "MaxNorm"},
    {Key::security_level, "SecurityLevel", flag},
    {Key::security_max_norm, "SecurityMaxNorm", positive},
    {Key::path_truncation_threshold, "PathTruncationThreshold", positive, "MaxNorm"},
    {Key::function_tolerance, "FunctionTolerance", fraction},
    {Key::ratio_tolerance, "RatioTolerance", fraction},
    {Key::output_level, "OutputLevel", integers(-1, 3)},
    {Key::use_regeneration, "UseRegeneration", flag},
    {Key::use_diagonal, "UseDiagonal", flag},
    {Key::track_tol_before_eg, "TrackTolBeforeEG", positive},
    {Key::track_tol_during_eg, "TrackTolDuringEG", positive},
    {Key::ode_predictor, "ODEPredictor", integers(-1, 8)},
    {Key::max_newton_its, "MaxNewtonIts", integers(0)},
    {Key::max_steps_before_newton, "MaxStepsBeforeNewton", integers(0)},
    {Key::max_step_size, "MaxStepSize", fraction},
    {Key::max_number_steps, "MaxNumberSteps", integers(1)},
    {Key::min_step_size_before_eg, "MinStepSizeBeforeEG", positive},
    {Key::min_step_size_during_eg, "MinStepSizeDuringEG", positive},
    {Key::steps_for_increase, "StepsForIncrease", integers(1)},
    {Key::step_success_factor, "StepSuccessFactor", at_least_one},
    {Key::step_fail_factor, "StepFailFactor", fraction},
    {Key::endgame_num, "EndgameNum", integers(0, 3)},
    {Key::endgame_bdry, "EndgameBdry", fraction},
    {Key::nbhd_radius, "NbhdRadius", fraction},
    {Key::sample_factor, "SampleFactor", fraction},
    {Key::num_sample_points, "NumSamplePoints", integers(2)},
    {Key::max_cycle_num, "MaxCycleNum", integers(1)},
    {Key::min_cycle_track_back, "MinCycleTrackBack", integers(1)},
    {Key::cycle_time_cutoff, "CycleTimeCutoff", positive},
    {Key::ratio_time_cutoff, "RatioTimeCutoff", positive},
    {Key::amp_max_prec, "AMPMaxPrec", integers(64)},
    {Key::amp_safety_digits1, "AMPSafetyDigits1", integers(-most_integer)},
    {Key::amp_safety_digits2, "AMPSafetyDigits2", integers(-most_integer)},
    {Key::coeff_bound, "CoeffBound", positive},
    {Key::degree_bound, "DegreeBound", positive},
    {Key::sing_val_zero_tol, "SingValZeroTol", positive},
    {Key::screen_out, "ScreenOut", flag},
    {Key::print_path_progress, "PrintPathProgress", integers(0), "PrintPathModulus"},
    {Key::delete_temp_files, "DeleteTempFiles", flag},
    {Key::need_to_diff, "NeedToDiff", integers(0, 2)},
    {Key::target_time, "TargetTime", any_real},
    {Key::slice_tol_before_eg, "SliceTolBeforeEG", positive},
    {Key::slice_tol_during_eg, "SliceTolDuringEG", positive},
    {Key::slice_final_tol, "SliceFinalTol", positive},
    {Key::regen_start_level, "RegenStartLevel", integers(0)},
    {Key::regen_remove_inf, "RegenRemoveInf", flag},
    {Key::regen_higher_dim_test, "RegenHigherDimTest", flag},
    {Key::intrinsic_multiplier, "IntrinsicMultiplier", share},
    {Key::witness_gen_type, "WitnessGenType", integers(0, 2)},
    {Key::max_codimension, "MaxCodimension", integers(0)},
    {Key::specific_codimension, "SpecificCodimension", integers(0)},
    {Key::junk_removal_test, "JunkRemovalTest", flag},
    {Key::max_ldt_depth, "MaxLDTDepth", integers(0)},
    {Key::witness_superset_only, "WitnessSupersetOnly", flag},
    {Key::mult_one_only, "MultOneOnly", flag, "ReducedOnly"},
    {Key::construct_witness_set, "ConstructWitnessSet", flag},
    {Key::max_num_pts_for_trace, "MaxNumPtsForTrace", integers(0)},
    {Key::max_num_mono_loops, "MaxNumMonoLoops", integers(0), "MaxNumMonLinears"},
    {Key::max_num_bad_mono_loops, "MaxNumBadMonoLoops", integers(0), "MaxNumBadLoopsInMon"},
}};
static_assert(std::ranges::is_sorted(table, {}, &KeyInfo::key));

}  // namespace

std::span<const KeyInfo> all_keys() { return table; }

const Setting* Settings::find(Key key) const {
  const auto place = std::ranges::find(given_, key, &Setting::key);
  return place == given_.end() ? nullptr : &*place;
}

std::optional<Wide> Settings::real(Key key) const {
  const Setting* setting = find(key);
  return setting != nullptr ? std::optional(setting->value) : std::nullopt;
}

std::optional<std::int64_t> Settings::integer(Key key) const {
  const Setting* setting = find(key);
  return setting != nullptr ? std::optional(static_cast<std::int64_t>(setting->value)) : std::nullopt;
}

void Settings::set(Setting setting) {
  const auto place = std::ranges::lower_bound(given_, setting.key, {}, &Setting::key);
  if (place != given_.end() && place->key == setting.key) {
    *place = std::move(setting);
  } else {
    given_.insert(place, std::move(setting));
  }
}

}  // namespace rootpath
