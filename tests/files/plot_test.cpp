#include "files/csv/trace.hpp"
#include "files/plot/plot_roots.hpp"
#include "files/plot/plot_trace.hpp"
#include "files/plot/svg.hpp"
#include "files/scratch.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

const std::string header = concat(trace_header, ",x_re,x_im\n");

Trace trace_of(const std::string& text) {
  return read_trace(text, "trace", [](std::uint64_t path) { return path != 9; });
}

std::string picture_of(const std::vector<Cwide>& points, const std::string& text = "") {
  const Chart chart{text, {text}, {text}, false, {{text, "black", Stroke::line, points}}, {}};
  return draw_svg(text, {&chart, 1});
}

TEST(Svg, PlacesPointsAndLabelsRoundTicks) {
  const std::string picture = picture_of({{0, 0}, {5, 2e30L}, {10, 4e30L}});
  EXPECT_TRUE(contains(picture, "M20.4 302.9L190 160L359.6 17.1"));
  for (const char* tick : {">0<", ">10<", ">3e+30<"}) EXPECT_TRUE(contains(picture, tick));
}

TEST(Svg, EscapesTextAndSurvivesOddData) {
  const std::string picture = picture_of({{1, 1}, {NAN, INFINITY}}, "<script>&'\x01");
  EXPECT_TRUE(contains(picture, "&#60;script&#62;&#38;&#39;?"));
  for (const char* unwanted : {"<script", "nan", "inf"})
    EXPECT_FALSE(contains(picture + picture_of({}), unwanted));
}

TEST(PlotTrace, KeepsTheAcceptedStepsOfEachPathsLastRound) {
  const Trace trace = trace_of(header +
                               "0,0,0.5,0,0.5,1,53,53,1,2,3,10,1,1\n"
                               "9,0,0.5,0,0.5,1,53,53,1,2,3,10,1,1\n"
                               "0,1,0.5,0,0.5,1,53,106,1,2,3,10,2,1\n"
                               "0,1,0.1,0,0.4,0,53,106,1,2,3,inf,3,1\n"
                               "0,1,1e-1000,0,0.5,1,2048,2048,1,2,600,1e600,4,1\n");
  ASSERT_EQ(trace.paths.size(), 1);
  ASSERT_EQ(trace.paths.at(0).size(), 2);
  EXPECT_EQ(trace.paths.at(0)[0].point[0].re, 2);
  const std::string precision = plot_precision(trace);
  for (const char* text : {">1e-1000<", ">1e600<", ">rule C<", ">for residuals<", ">bits<", ">|t|<"}) {
    EXPECT_TRUE(contains(precision, text));
  }
  EXPECT_TRUE(contains(plot_paths(trace, std::vector<std::size_t>{0}), ">Im x<"));
}

TEST(PlotTrace, KeepsAPathToInfinityFromSettingTheView) {
  const std::string picture = plot_paths(trace_of(header + "0,0,1,0,0,1,53,53,0,0,0,1,1,0\n"
                                                           "0,0,1e-3,0,0,1,53,53,0,0,0,1,2,0\n"
                                                           "0,0,1e-9,0,0,1,53,53,0,0,0,1,1e9,0\n"),
                                         std::vector<std::size_t>{0});
  EXPECT_TRUE(contains(picture, ">1.4<"));
}

TEST(PlotTrace, NamesTheLineOfAFault) {
  EXPECT_TRUE(contains(error_of([] { trace_of("a,b\n"); }), "trace:1:1: this is not the header"));
  EXPECT_TRUE(contains(error_of([] { trace_of(concat(trace_header, ",x_re\n")); }), "NAME_re and NAME_im"));
  EXPECT_TRUE(contains(error_of([] { trace_of(header + "0,0,1\n"); }), "trace:2:1: this row"));
  EXPECT_TRUE(
      contains(error_of([] { trace_of(header + "0,0,one,0,0,1,53,53,0,0,0,1,1,0\n"); }), "trace:2:5: 'one'"));
}

TEST(PlotRoots, MarksRootsByTheListsThatHoldThem) {
  const Scratch folder;
  folder.write("finite_solutions", "4\n\n0.1 0\n\n0.1 0\n\n1e-300 1\n\n0 -1\n\n");
  folder.write("real_finite_solutions", "2\n\n0.1 0\n\n0.1 0\n\n");
  folder.write("singular_solutions", "3\n\n0.1 0\n\n0.1 0\n\n1e20 0\n\n");
  folder.write("nonisolated_solutions", "1\n\n3 3\n\n");
  const std::string picture = plot_roots(read_marked_roots(folder.path()), std::vector<std::size_t>{0});
  for (const char* text :
       {">not real (2)<", ">real (2)<", ">singular (2)<", ">not isolated (1)<", ">Re x1<"}) {
    EXPECT_TRUE(contains(picture, text));
  }
}

}  // namespace
}  // namespace rootpath
