// The plain run: options, the summary, exit statuses, and the deck's keys.
#include "cli/program.hpp"
#include "cli/progress.hpp"
#include "parser/deck.hpp"
#include "task/configuration.hpp"

namespace rootpath {
namespace {

using PlainRun = ProgramTest;

TEST_F(PlainRun, WritesTheFilesAndASummary) {
  ASSERT_EQ(solve(circle_and_parabola), 0) << err;
  EXPECT_EQ(names(),
            (Lines{"failed_paths", "finite_solutions", "input", "main_data", "nonsingular_solutions",
                   "output", "raw_data", "raw_solutions", "real_finite_solutions", "singular_solutions"}));
  EXPECT_TRUE(lists("real_finite_solutions", {{-std::sqrt(2.0), 0}, {2, 0}}));
  EXPECT_TRUE(lists("finite_solutions", {{0, std::sqrt(3.0)}, {-3, 0}}));
  EXPECT_EQ(row("Finite roots"), "4");
  EXPECT_EQ(row("real"), "2");
  EXPECT_EQ(row("Unresolved"), "0");
  EXPECT_TRUE(contains(row("certified"), "4 of 4; complete"));
  EXPECT_TRUE(contains(out, "  0     -1.414213562  2\n"));
  EXPECT_EQ(err, "");
}

TEST_F(PlainRun, GivesTheSameBytesOnAnyNumberOfThreads) {
  ASSERT_EQ(solve("x^5 + y*z = 1; y^5 + x*z = 2; z^5 + x*y = 3;",
                  "--threads 1 --out a --trace a/trace --paths 0,3-5"),
            0)
      << err;
  ASSERT_EQ(shell("solve --threads 3 --out b --trace b/trace --paths 0,3-5"), 0) << err;
  EXPECT_EQ(count_in("a/finite_solutions"), 125);
  EXPECT_TRUE(snapshot("a") == snapshot("b"));
  std::string traced;
  for (const std::string& line : split(read("a/trace"))) {
    if (traced.find(line[0]) == std::string::npos) traced += line[0];
  }
  EXPECT_EQ(traced, "p0345");
}

TEST_F(PlainRun, WarnsOfATraceWithoutPaths) {
  ASSERT_EQ(solve("x^2 = 2;", "--trace steps --paths 2"), 0);
  EXPECT_TRUE(contains(err, "--paths names none of the 2 paths"));
  ASSERT_EQ(shell("solve --trace steps --paths 1-2"), 0);
  EXPECT_EQ(err, "");
}

TEST_F(PlainRun, ARandomSeedCanBeUsedAgain) {
  ASSERT_EQ(solve(circle_and_parabola, "--seed random --out a"), 0) << err;
  ASSERT_EQ(shell("solve --out b --seed " + row("Seed")), 0) << err;
  EXPECT_EQ(snapshot("a"), snapshot("b"));
}

TEST_F(PlainRun, TheDeckInMainDataGivesTheSameRoots) {
  ASSERT_EQ(solve("random r; variable_group x; function f; f = x^2 - r;", "--seed 5 --out a"), 0) << err;
  EXPECT_TRUE(has("a/random_values"));
  ASSERT_EQ(shell("sed -n '/^CONFIG/,$p' a/main_data | solve - --out b"), 0) << err;
  EXPECT_EQ(read("a/finite_solutions"), read("b/finite_solutions"));
}

TEST_F(PlainRun, NamesTheOrderOfUndeclaredVariables) {
  ASSERT_EQ(shell("echo 'y = 2*x; x = 1;' | solve -"), 0) << err;
  EXPECT_EQ(row("Variable order"), "y, x");
  EXPECT_TRUE(lists("finite_solutions", {{2, 0}, {1, 0}}));
}

TEST_F(PlainRun, AllFilesAddsStartAndMidpathData) {
  ASSERT_EQ(solve(circle_and_parabola, "--all-files"), 0) << err;
  EXPECT_EQ(split(read("start")).size(), 2 + 4 * 4);
  EXPECT_EQ(split(read("midpath_data")).size(), 4 * 5);
  ASSERT_EQ(solve("hom_variable_group u, v; function f; f = u^2 - v^2;"), 0) << err;
  EXPECT_TRUE(has("start") && has("real_solutions"));
  EXPECT_FALSE(has("midpath_data") || has("finite_solutions"));
}

TEST_F(PlainRun, GivesTheDigitsAskedFor) {
  ASSERT_EQ(solve("x^2 = 2;", "--digits 40"), 0) << err;
  EXPECT_TRUE(contains(read("finite_solutions"), "\n0.1414213562373095048801688724209698078569"));
}

TEST_F(PlainRun, QuietJsonAndStatsChooseWhatIsPrinted) {
  ASSERT_EQ(solve(circle_and_parabola, "--quiet"), 0);
  EXPECT_EQ(out + err, "");
  ASSERT_EQ(shell("solve --json --stats"), 0);
  EXPECT_TRUE(out.starts_with("{\"format\"") && out.ends_with("]}\n")) << out;
  EXPECT_TRUE(contains(err, "\nstats.paths 4\n"));
}

TEST_F(PlainRun, UnresolvedPathsGiveTenAndAdvice) {
  EXPECT_EQ(solve(with_config("MaxNumberSteps: 1; MaxStepSize: 1e-6;")), 10);
  EXPECT_TRUE(contains(out, "raise MaxNumberSteps"));
  EXPECT_TRUE(contains(read("failed_paths"), "number of steps"));
  EXPECT_EQ(shell("solve --quiet"), 10);
  EXPECT_TRUE(contains(err, "raise MaxNumberSteps"));
  EXPECT_EQ(shell("ln -s \"$(command -v solve)\" bertini && ./bertini input start ignored"), 0) << err;
}

TEST_F(PlainRun, ASystemThatIsSingularEverywhereHasEmptyLists) {
  ASSERT_EQ(solve("x + y = 1; 2*x + 2*y = 2;"), 0) << err;
  EXPECT_TRUE(contains(out, "no isolated root"));
  EXPECT_EQ(count_in("finite_solutions"), 0);
}

TEST_F(PlainRun, ErrorsLeaveEarlierResultsAlone) {
  write("input", circle_and_parabola);
  ASSERT_EQ(shell("solve --out results"), 0) << err;
  const std::string before = snapshot("results");
  EXPECT_EQ(solve("variable_group x; function f; f = x +* 2;", "--out results"), 8);
  EXPECT_TRUE(contains(err, "input:1:38: "));
  EXPECT_EQ(solve("variable_group x, y; function f; f = x;", "--out results"), 7);
  EXPECT_EQ(solve(with_config("TrackType: 3;"), "--out results"), 3);
  EXPECT_TRUE(contains(err, "witness_data"));
  EXPECT_EQ(shell("solve absent --out results"), 3);
  write("input", "x^40 = 2;");
  EXPECT_EQ(shell("ulimit -f 2; solve --out results"), 2);
  EXPECT_TRUE(contains(err, "cannot write 'results/"));
  EXPECT_EQ(snapshot("results"), before);
}

TEST_F(PlainRun, RefusesAFolderThatItCannotUse) {
  EXPECT_EQ(solve(circle_and_parabola, "--out input/results"), 2);
  write("output", circle_and_parabola);
  EXPECT_EQ(shell("solve output"), 6);
  EXPECT_EQ(read("output"), circle_and_parabola);
  const OutputFolder taken(path());
  EXPECT_EQ(shell("solve"), 2);
  EXPECT_TRUE(contains(err, "another run"));
}

TEST_F(PlainRun, BadOptionsAreNamed) {
  write("input", circle_and_parabola);
  for (const std::string option : {"--threads 0", "--seed x", "--precision 12", "--digits 99999",
                                   "--start best", "--isa sse", "--paths 3-1 --trace t", "--quie", "--out"}) {
    EXPECT_EQ(shell("solve " + option), 1) << option;
    EXPECT_TRUE(contains(err, split(option, ' ')[0]));
  }
  EXPECT_EQ(shell("solve a b c"), 1);
  EXPECT_EQ(shell("solve --all-files --start polyhedral"), 6);
  EXPECT_EQ(names(), Lines{"input"});
}

TEST_F(PlainRun, HelpAndVersionNeedNoDeck) {
  EXPECT_EQ(shell("solve --help"), 0);
  EXPECT_TRUE(contains(out, "--precision KIND") && contains(out, "solve batch"));
  EXPECT_EQ(shell("solve batch --help"), 0);
  EXPECT_TRUE(contains(out, "--timeout"));
  EXPECT_EQ(shell("ln -s \"$(command -v solve)\" bertini && ./bertini -version"), 0);
  EXPECT_TRUE(contains(out, "Rootpath") && contains(out, "v1.6"));
  EXPECT_EQ(shell("solve --isparallel"), 1);
}

class Lanes : public ProgramTest, public ::testing::WithParamInterface<std::string> {};

TEST_P(Lanes, FindTheRootsInEveryKindOfNumber) {
  const std::string set = GetParam();
  if (set != "baseline" && shell("grep -q " + set + " /proc/cpuinfo") != 0) GTEST_SKIP() << "needs " << set;
  write("input", circle_and_parabola);
  for (const char* precision : {"adaptive", "double", "106", "200"}) {
    ASSERT_EQ(shell(concat("solve --stats --isa ", set, " --precision ", precision)), 0) << err;
    EXPECT_TRUE(contains(out, "stats.instruction_set " + set));
    for (const double sign : {-1, 1}) {
      EXPECT_TRUE(lists("real_finite_solutions", {{sign * std::sqrt(2.0), 0}, {2, 0}})) << precision;
      EXPECT_TRUE(lists("finite_solutions", {{0, sign * std::sqrt(3.0)}, {-3, 0}})) << precision;
    }
  }
}

INSTANTIATE_TEST_SUITE_P(InstructionSets, Lanes, ::testing::Values("baseline", "avx2", "avx512"));

TEST(ProgressLine, ShowsRootsAndTimeLeft) {
  EXPECT_EQ(progress_line({0, 25, 100, 7}, 125, true),
            "[#####               ] 25/100 paths, 7 roots, 2 min 5 s left");
  EXPECT_EQ(progress_line({1, 1, 2, 1}, 7300, false), "1/2 paths again, 1 root, 2 h 1 min left");
  EXPECT_EQ(progress_line({0, 25, 100, 7, "monodromy"}, 9, false), "monodromy: 7 roots so far");
  EXPECT_EQ(progress_line({0, 25, 100, 0, "monodromy"}, 9, false),
            "monodromy: 25/100 paths, at least 9 s left");
}

class Keys : public ::testing::Test {
 protected:
  Configuration from(std::string_view settings) {
    return configure(parse_deck(with_config(settings), "deck").settings, choices, "deck",
                     [&](std::string_view message) { warnings += message; });
  }

  Choices choices;
  std::string warnings;
};

TEST_F(Keys, NoKeySetsNoThreshold) {
  const Options options = from("RandomSeed: 0;").options;
  EXPECT_EQ(options.seed, Options().seed);
  EXPECT_FALSE(options.imaginary_threshold || options.condition_threshold || options.finite_threshold ||
               options.truncation_norm || options.same_root_distance || options.endgame.least_time);
  EXPECT_EQ(options.tracker.step_control, StepControl::from_predictor);
}

TEST_F(Keys, ThresholdsArePassedOn) {
  const Options options =
      from(
          "ImagThreshold: 0.5; CondNumThreshold: 4; EndpointFiniteThreshold: 8; SecurityMaxNorm: 16;"
          "PathTruncationThreshold: 32; FinalTol: 0.125; TargetTolMultiplier: 2; NbhdRadius: 0.25;")
          .options;
  EXPECT_EQ(options.imaginary_threshold, 0.5L);
  EXPECT_EQ(options.condition_threshold, 4);
  EXPECT_EQ(options.finite_threshold, 8);
  EXPECT_EQ(options.truncation_norm, 16);
  EXPECT_EQ(options.same_root_distance, 0.25L);
  EXPECT_EQ(options.endgame.least_time, 0.25L);
  EXPECT_FALSE(from("SecurityLevel: 1; SecurityMaxNorm: 16;").options.truncation_norm);
}

TEST_F(Keys, SomeChooseThePapersTracker) {
  const TrackerSettings euler =
      from("ODEPredictor: 0; CoeffBound: 10; AMPSafetyDigits2: 3; EndgameNum: 2;").options.tracker;
  EXPECT_EQ(euler.predictor, Predictor::euler);
  EXPECT_EQ(euler.step_control, StepControl::halve_and_double);
  EXPECT_EQ(euler.error_bounds, ErrorBounds::coefficients);
  EXPECT_EQ(euler.safety_digits_2, 3);
  const TrackerSettings pade = from("ODEPredictor: 7; StepsForIncrease: 3;").options.tracker;
  EXPECT_EQ(pade.predictor, Predictor::pade);
  EXPECT_EQ(pade.step_control, StepControl::halve_and_double);
  EXPECT_EQ(pade.successes_before_growth, 3);
}

TEST_F(Keys, TheCommandLineWins) {
  const std::string settings = "RandomSeed: 7; MPType: 1; Precision: 128; FinalTol: 1e-30; DegreeBound: 5;";
  EXPECT_EQ(from(settings).options.seed, 7);
  EXPECT_EQ(from(settings).files.fixed_bits, 128);
  choices.seed = 9;
  choices.precision = {PrecisionStrategy::rerun_from_start};
  choices.digits = 20;
  choices.error_bounds = ErrorBounds::running;
  const Configuration chosen = from(settings);
  EXPECT_EQ(chosen.options.seed, 9);
  EXPECT_EQ(chosen.options.tracker.strategy, PrecisionStrategy::rerun_from_start);
  EXPECT_EQ(chosen.files.fixed_bits, 0);
  EXPECT_EQ(chosen.options.endgame.final_tolerance, tolerance_for_digits(20));
  EXPECT_EQ(chosen.options.tracker.error_bounds, ErrorBounds::running);
}

TEST_F(Keys, DigitsAreCutToAFixedPrecisionWithAWarning) {
  EXPECT_EQ(from("SharpenDigits: 5;").options.endgame.final_tolerance, EndgameSettings().final_tolerance);
  EXPECT_EQ(warnings, "");
  EXPECT_NEAR(static_cast<double>(from("MPType: 1; SharpenDigits: 50;").options.endgame.final_tolerance),
              1e-26, 1e-30);
  EXPECT_TRUE(contains(warnings, "deck:2: warning: SharpenDigits is cut to the 26 digits"));
}

TEST_F(Keys, LimitsAreNamed) {
  EXPECT_TRUE(contains(error_of([&] { from("SharpenDigits: 100000;"); }),
                       "4: deck:2: SharpenDigits asks for more than the limit"));
  EXPECT_TRUE(contains(error_of([&] { from("MPType: 1; Precision: 1000000;"); }), "4: deck:2: Precision"));
}

}  // namespace
}  // namespace rootpath
