// The layouts of the result files, on solutions made by hand.
#include "files/bertini/raw_data_reader.hpp"
#include "files/bertini/solution_files.hpp"
#include "files/bertini/start_points.hpp"
#include "files/csv/sweep_table.hpp"
#include "files/csv/trace.hpp"
#include "files/json/json.hpp"
#include "files/scratch.hpp"
#include "parser/deck.hpp"
#include "task/file_patch.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

const std::string one = "1.000000000000000e+00 0.000000000000000e+00\n";
const std::string two = "2.000000000000000e+00 0.000000000000000e+00\n";
const std::string unit = "0.000000000000000e+00 -1.000000000000000e+00\n";
const std::string dashes = std::string(25, '-') + '\n';

std::string head(int count, std::size_t width = 49) { return padded(concat(count), width) + "\n\n"; }

class Layouts : public ::testing::Test {
 protected:
  Layouts() {
    use("variable_group x; function f; f = x;");
    facts.start = HomotopyFacts::Start::total_degree;
    facts.gamma = {mpq_class(3, 5), mpq_class(4, 5)};
    settings.same_root_tolerance = 1e-10L;
  }

  void use(std::string_view deck) { system = parse_deck(deck, "deck").system; }

  void add_path(Outcome outcome, Point point) {
    PathResult& result = solution.paths.emplace_back();
    result.point = std::move(point);
    result.outcome = outcome;
    result.error = 0x1p-40L;
    result.residual = 0.25;
    result.condition = 8;
    result.last_time = 0.5;
    result.most_bits = 53;
  }
  void add_path(Outcome outcome, Cdouble x) { add_path(outcome, Point(std::vector{x})); }

  Root& add_root(std::uint32_t path, Reality reality) {
    Root& root = solution.roots.emplace_back();
    root.path = path;
    root.reality = reality;
    return root;
  }

  // Paths 0 and 3 end at the double root 1, path 2 at -i; path 1 diverges, and path 4 ends on a curve.
  void add_every_kind() {
    add_path(Outcome::singular, Cdouble{1, 0});
    add_path(Outcome::infinite, Cdouble{2, 0});
    add_path(Outcome::regular, Cdouble{0, -1});
    add_path(Outcome::singular, Cdouble{1, 0});
    add_path(Outcome::nonisolated, Cdouble{2, 0});
    add_root(2, Reality::nonreal).certified = true;
    Root& twice = add_root(3, Reality::real_not_proved);
    twice.other_paths = {0};
    twice.multiplicity = 2;
    twice.singular = true;
    solution.nonisolated = {4};
    solution.variable_scales = {40};
  }

  void write() {
    OutputFolder folder(scratch.path());
    stage_solution_files(folder, system, solution, facts, settings);
    folder.commit(result_file_names);
  }

  Scratch scratch;
  System system;
  Solution solution;
  HomotopyFacts facts;
  FileSettings settings;
};

TEST_F(Layouts, ListsRepeatAMultipleRootAndLeaveOutTheRest) {
  add_every_kind();
  write();
  EXPECT_EQ(scratch.read("finite_solutions"), head(3) + unit + '\n' + one + '\n' + one + '\n');
  EXPECT_EQ(scratch.read("real_finite_solutions"), head(2) + one + '\n' + one + '\n');
  EXPECT_EQ(scratch.read("singular_solutions"), head(2) + one + '\n' + one + '\n');
  EXPECT_EQ(scratch.read("nonsingular_solutions"), head(1) + unit + '\n');
  EXPECT_EQ(scratch.read("nonisolated_solutions"), head(1) + two + '\n');
  EXPECT_EQ(scratch.read("raw_solutions"), "3\n\n0\n" + one + "\n2\n" + unit + "\n3\n" + one + '\n');
  EXPECT_EQ(scratch.read("failed_paths"),
            dashes + "Path Number 1\nThe path diverges, and was truncated.\ntime: 5.000000000000000e-01\n" +
                two + '\n');
}

TEST_F(Layouts, MainDataHasABlockForEachRoot) {
  add_every_kind();
  write();
  const Lines lines = split(scratch.read("main_data"));
  EXPECT_EQ(Lines(lines.begin(), lines.begin() + 5),
            (Lines{"Number of variables: 1", "Variables:  x", "Rank: 1", std::string(25, '-'),
                   "Solution 0 (path number 2)"}));
  constexpr std::size_t second = 4 + 14;
  EXPECT_EQ(lines[second], "Solution 1 (path number 3)");
  EXPECT_EQ(lines[second + 5], "Maximum precision utilized: 52");
  EXPECT_TRUE(lines[second + 8].ends_with("):  1.000000000000000e+00"));
  EXPECT_EQ(lines[second + 10] + '\n', one);
  EXPECT_TRUE(lines[second + 11].ends_with("tolerance:  0  "));
  EXPECT_EQ(lines[second + 12], "Multiplicity: 2");
  EXPECT_EQ(lines[second + 14], "At tol=1.000000000000e-10, there appear to be 2 solutions.");
}

TEST_F(Layouts, RawDataEndsWithItsPatch) {
  add_path(Outcome::regular, Cdouble{2, 0});
  add_root(0, Reality::real);
  write();
  EXPECT_EQ(scratch.read("raw_data"),
            "2\n0\n0\n52\n" + one + two +
                "2.500000000000000e-01\n8.000000000000000e+00\n9.094947017729282e-13\n5.000000000000000e-01\n"
                "9.094947017729282e-13\n0.000000000000000e+00\n1\n1\n"
                "-1\n\n2 0\n1 2\n1 0\n0 0\n\n0\n3/5 4/5\n2 2\n1 0\n0 0\n0 0\n1 0\n\n2 0\n\n1 0\n\n");
  EXPECT_TRUE(contains(scratch.read("main_data"), "a unique solution"));
}

TEST_F(Layouts, NoRootGivesEmptyLists) {
  write();
  EXPECT_EQ(scratch.names(),
            (Lines{"failed_paths", "finite_solutions", "main_data", "nonsingular_solutions", "raw_data",
                   "raw_solutions", "real_finite_solutions", "singular_solutions"}));
  EXPECT_EQ(scratch.read("finite_solutions"), head(0));
  EXPECT_EQ(scratch.read("failed_paths"), "\n");
  EXPECT_TRUE(contains(scratch.read("main_data"), "Rank: 1\n" + dashes + "At tol="));
}

TEST_F(Layouts, JunkGoesToNonsolutions) {
  use("variable_group x; function f, g; f = x; g = x^2;");
  add_path(Outcome::not_a_root, Cdouble{2, 0});
  facts.surplus_multipliers = {{{mpq_class(1, 2), 0}}};
  write();
  EXPECT_EQ(scratch.read("nonsolutions"), head(1, 36) + two + '\n');
  EXPECT_TRUE(contains(scratch.read("failed_paths"), "original system.\ntime: 0.000000000000000e+00\n"));
  EXPECT_TRUE(scratch.read("raw_data").ends_with("\n1 1\n1/2 0\n\n"));
}

TEST_F(Layouts, EachFailureHasItsFragment) {
  for (const Outcome outcome : {Outcome::step_too_small, Outcome::too_many_steps, Outcome::precision_limit,
                                Outcome::no_limit_found, Outcome::bad_start, Outcome::crossed}) {
    add_path(outcome, Point());
  }
  write();
  const Lines lines = split(scratch.read("failed_paths"));
  const Lines fragments{"Step size",    "number of steps", "maximum precision",
                        "power series", "Refining",        "retVal: "};
  for (std::size_t i = 0; i < fragments.size(); ++i) {
    EXPECT_TRUE(contains(lines[5 * i + 2], fragments[i]));
    EXPECT_EQ(lines[5 * i + 4], "NaN NaN");
  }
}

TEST_F(Layouts, RegenerationLeavesOutSingularRoots) {
  add_every_kind();
  settings.nonsingular_only = true;
  write();
  EXPECT_EQ(scratch.read("singular_solutions"), head(0));
  EXPECT_EQ(scratch.read("raw_solutions"), "1\n\n2\n" + unit + '\n');
  EXPECT_TRUE(contains(split(scratch.read("main_data"))[4], "is being used"));
}

TEST_F(Layouts, SecurityLevelOneListsInfinitePathsButNotAsFinite) {
  add_every_kind();
  settings.list_infinite = true;
  write();
  EXPECT_EQ(scratch.read("failed_paths"), "\n");
  EXPECT_TRUE(contains(scratch.read("raw_solutions"), "\n1\n" + two));
  EXPECT_TRUE(scratch.read("finite_solutions").starts_with(head(3)));
  EXPECT_TRUE(scratch.read("nonsingular_solutions").starts_with(head(1)));
}

TEST_F(Layouts, SharpeningKeepsAFailedPointUnderItsOldNumber) {
  add_path(Outcome::bad_start, Cdouble{2, 0});
  settings.sharpening = true;
  settings.path_numbers = {17};
  write();
  EXPECT_FALSE(scratch.has("failed_paths"));
  EXPECT_TRUE(contains(scratch.read("main_data"), "(path number 17&)"));
  EXPECT_TRUE(contains(scratch.read("raw_data"), "\n-21\n-1\n"));
  EXPECT_EQ(scratch.read("finite_solutions"), head(0));
}

TEST_F(Layouts, ARootBeyondDoubleIsPrintedLong) {
  add_path(Outcome::regular, Point(std::vector{rounded(Cwide{1e1000L, 0}, 53)}));
  add_root(0, Reality::real);
  write();
  const std::string line = split(scratch.read("finite_solutions"))[2];
  EXPECT_NEAR(static_cast<double>(std::strtold(line.c_str(), nullptr) / 1e1000L), 1, 1e-15);
  const Lines raw = split(scratch.read("raw_data"));
  EXPECT_EQ(raw[3], "64");
  EXPECT_EQ(raw[4], "0.100000000000000000000e1 0.000000000000000000000e0");
  EXPECT_EQ(raw[5], line);
}

TEST_F(Layouts, InternalPointsLieOnThePatchAndReadBack) {
  use("variable_group a; hom_variable_group u, v; variable_group b; function f, g, h; f = a; g = u; h = b;");
  const Point user(std::vector<Cdouble>{{1e200, 2}, {1, 0}, {0.25, -0.5}, {3, 4}});
  add_path(Outcome::regular, user);
  add_root(0, Reality::nonreal);
  write();
  const std::vector<RawEndpoint> endpoints = read_raw_data(scratch.read("raw_data"), "raw_data", 6);
  ASSERT_EQ(endpoints.size(), 1);
  EXPECT_EQ(endpoints[0].condition, 8);
  for (const std::vector<Rational>& row : FilePatch(system, settings.seed).matrix()) {
    Cmp form;
    for (std::size_t j = 0; j < row.size(); ++j) form += rounded(row[j], 64) * endpoints[0].internal[j];
    EXPECT_LT(modulus(widen(form) - Cwide{1, 0}), 1e-14L);
  }
  const std::vector<Cmp> back = dehomogenise(system, endpoints[0].internal);
  for (std::size_t j = 0; j < user.size(); ++j) {
    EXPECT_LT(modulus(widen(back[j]) - user.approximate(j)), 1e-14L * modulus(user.approximate(j)));
  }
}

TEST_F(Layouts, StartAndMidpathDataAreOnThePatch) {
  const Point point(std::vector<Cdouble>{{0, 2}, {0, 4}});
  const PathPoints points = [&](std::uint64_t) -> const Point& { return point; };
  OutputFolder folder(scratch.path());
  stage_start(folder, system, 1, points, settings);
  stage_midpath_data(folder, system, 1, points, settings);
  folder.commit();
  EXPECT_EQ(scratch.read("midpath_data"), "0\n" + one + two + '\n');
  EXPECT_EQ(split(scratch.read("start")), (Lines{"1", "", split(one)[0] + ';', split(two)[0] + ';', ""}));
}

TEST_F(Layouts, JsonHasEveryRootAndPath) {
  add_every_kind();
  facts.description = "a \"b\"\n";
  solution.paths[3].point = Point(std::vector{rounded(Cdouble{1, 0}, 64)});
  std::string text;
  write_json(system, solution, facts, settings, [&](std::string_view piece) { text += piece; });
  EXPECT_TRUE(text.starts_with("{\"format\":\"rootpath-result\",\"version\":1,\n\"variables\":[\"x\"],"));
  EXPECT_TRUE(contains(text, R"("start_system":"a \"b\"\n")"));
  EXPECT_TRUE(contains(
      text, R"({"point":[[0,-1]],"multiplicity":1,"real":false,"real_proved":false,"singular":false,)"
            R"("finite":true,"certified":true,"isolation_undecided":false,"error_bound":1,)"
            R"("condition":8,"paths":[2]},)"));
  EXPECT_TRUE(contains(
      text, R"({"point":[["0.100000000000000000000e1","0.000000000000000000000e0"]],"multiplicity":2)"));
  EXPECT_TRUE(text.ends_with(R"({"path":4,"outcome":"nonisolated","steps":0,"bits":53,"cycle":1}]})"
                             "\n"));
}

TEST_F(Layouts, EverySweepLineHasEveryColumn) {
  system.parameters = {{"a"}};
  const SweepTable table({}, system, settings);
  std::string text;
  table.put_head(text);
  table.put_row(text, 0, {{{2, 0}}, "", 2}, solution);
  table.put_row(text, 1, {{}, "bad", 3}, {});
  add_every_kind();
  table.put_row(text, 2, {{{2, 0}}, "", 5}, solution);
  const Lines lines = split(text);
  ASSERT_EQ(lines.size(), 5);
  for (const std::string& line : lines) EXPECT_EQ(split(line, ',').size(), 16) << line;
  EXPECT_EQ(lines[1], "1,0,2,ok,0,,,,,,,,,,none,2");
  EXPECT_EQ(lines[2], "1,1,3,bad_row,,,,,,,,,,bad,,");
  EXPECT_TRUE(lines[4].starts_with("1,2,5,ok,2,1,1,1,2,0,1.000000000000000e+00,1.000000000000000e+00,0.0"));
}

TEST_F(Layouts, TraceIsOrderedByRoundAndPath) {
  TraceWriter trace(scratch.path("trace.csv"), system.variables);
  for (const auto& [round, path] : {std::pair{1, 0}, {0, 7}, {0, 2}}) {
    StepRecord step;
    step.path = path;
    step.point = {{1, 0}};
    trace.add(round, std::vector(2, step));
  }
  trace.finish();
  const Lines lines = split(scratch.read("trace.csv"));
  EXPECT_EQ(
      lines[0],
      "path,round,t_re,t_im,step,accepted,bits,residual_bits,digits_a,digits_b,digits_c,condition,x_re,x_im");
  std::string order;
  for (std::size_t i = 1; i < lines.size(); ++i) {
    order += lines[i].substr(0, 4);
    EXPECT_EQ(split(lines[i], ',').size(), 14);
  }
  EXPECT_EQ(order, "2,0,2,0,7,0,7,0,0,1,0,1,");
}

TEST(RawDataReader, TakesALooseFileWithAnyTrailer) {
  const auto endpoints = read_raw_data(
      "1\r\n0\r\n\r\n4\r\n52\r\n 1.41421  0 \r\n1\n1\n1\n1\n1\n1\n1\n1\n-1\nanything", "raw", 1);
  ASSERT_EQ(endpoints.size(), 1);
  EXPECT_EQ(endpoints[0].path, 4);
  EXPECT_EQ(endpoints[0].line, 4);
  EXPECT_EQ(endpoints[0].internal[0].re.to_double(), 1.41421);
}

TEST(RawDataReader, RefusesWhatItWouldMisread) {
  const auto error = [](std::string_view text) {
    return error_of([&] { (void)read_raw_data(text, "raw", 1); });
  };
  EXPECT_TRUE(contains(error("3\n0\n-1\n"), "6: raw:1:1: these points have 3 coordinates"));
  EXPECT_TRUE(contains(error("1\n0\n0\n52\n1 0\n1\n"), "4: raw:6:2: the file ends"));
  EXPECT_TRUE(contains(error("1\n0\n0\n52\n1,5 0\n"), "8: raw:5:1: expected a real and an imaginary part"));
  EXPECT_TRUE(contains(error("1\n0\n0\n52\n1 0\n2 0\n"), "8: raw:6:1: expected one real number"));
  EXPECT_TRUE(contains(error(""), "the file ends"));
}

TEST(StartPoints, KeepTheirDigitsAndTheirRange) {
  EXPECT_TRUE(read_start_points("1\n\n1.5 0\n", "start", 1).points[0].is_double());
  const StartPoints read =
      read_start_points("3\n\n0 0\n\n1e-400 0\n\n1.000000000000000000000000000001 0\n", "start", 1);
  EXPECT_EQ(read.lines, (std::vector<std::size_t>{3, 5, 7}));
  EXPECT_TRUE(read.points[0].is_double());
  EXPECT_GT(read.points[1].approximate(0).re, 0);
  EXPECT_TRUE(Mp(1.0) < read.points[2].at(0, 128).re);
  EXPECT_TRUE(contains(error_of([] { (void)read_start_points("0\n", "start", 1); }), "4: start: "));
}

}  // namespace
}  // namespace rootpath
