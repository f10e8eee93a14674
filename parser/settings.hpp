// The keys of a deck's CONFIG section, and the values that a deck gave them. A key that the deck
// does not set has no value here: defaults belong to the code that obeys the key.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "numeric/complex.hpp"

namespace rootpath {

// In the order of `all_keys`.
enum class Key : std::uint8_t {
  track_type,
  mp_type,
  precision,
  random_seed,
  parameter_homotopy,
  user_homotopy,
  sharpen_digits,
  sharpen_only,
  final_tol,
  target_tol_multiplier,
  imag_threshold,
  cond_num_threshold,
  endpoint_finite_threshold,
  security_level,
  security_max_norm,
  path_truncation_threshold,
  function_tolerance,
  ratio_tolerance,
  output_level,
  use_regeneration,
  use_diagonal,
  track_tol_before_eg,
  track_tol_during_eg,
  ode_predictor,
  max_newton_its,
  max_steps_before_newton,
  max_step_size,
  max_number_steps,
  min_step_size_before_eg,
  min_step_size_during_eg,
  steps_for_increase,
  step_success_factor,
  step_fail_factor,
  endgame_num,
  endgame_bdry,
  nbhd_radius,
  sample_factor,
  num_sample_points,
  max_cycle_num,
  min_cycle_track_back,
  cycle_time_cutoff,
  ratio_time_cutoff,
  amp_max_prec,
  amp_safety_digits1,
  amp_safety_digits2,
  coeff_bound,
  degree_bound,
  sing_val_zero_tol,
  screen_out,
  print_path_progress,
  delete_temp_files,
  need_to_diff,
  target_time,
  slice_tol_before_eg,
  slice_tol_during_eg,
  slice_final_tol,
  regen_start_level,
  regen_remove_inf,
  regen_higher_dim_test,
  intrinsic_multiplier,
  witness_gen_type,
  max_codimension,
  specific_codimension,
  junk_removal_test,
  max_ldt_depth,
  witness_superset_only,
  mult_one_only,
  construct_witness_set,
  max_num_pts_for_trace,
  max_num_mono_loops,
  max_num_bad_mono_loops,
};

inline constexpr std::size_t key_count = static_cast<std::size_t>(Key::max_num_bad_mono_loops) + 1;

// The values that a key takes.
struct Range {
  bool integer;
  Wide least;
  Wide most;
  bool open;  // The ends themselves are excluded.
};

struct KeyInfo {
  Key key;
  std::string_view name;  // As documented, such as "FinalTol".
  Range range;
  // An earlier name that still works. MaxNorm is that of two keys, and sets both.
  std::string_view old_name = {};
};

[[nodiscard]] std::span<const KeyInfo> all_keys();
[[nodiscard]] inline const KeyInfo& info(Key key) { return all_keys()[static_cast<std::size_t>(key)]; }

struct Setting {
  Key key;
  Wide value;        // Within the key's range. Integers are exact.
  std::string text;  // The value as a deck would give it.
  std::size_t line;  // Where the deck gave it.
};

class Settings {
 public:
  [[nodiscard]] const Setting* find(Key key) const;
  [[nodiscard]] bool has(Key key) const { return find(key) != nullptr; }
  [[nodiscard]] std::optional<Wide> real(Key key) const;
  // For keys whose range is of integers.
  [[nodiscard]] std::optional<std::int64_t> integer(Key key) const;
  // What was set, each key once, in the order of `all_keys`.
  [[nodiscard]] std::span<const Setting> given() const { return given_; }

  // Replaces any earlier value of the key.
  void set(Setting setting);

 private:
  std::vector<Setting> given_;
};

}  // namespace rootpath
