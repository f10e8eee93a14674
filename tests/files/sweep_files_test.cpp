// The files of sweeps: the family's roots, the cells of parameters, and the pictures.
#include "files/csv/parameter_text.hpp"
#include "files/family/family_file.hpp"
#include "files/plot/plot_sweep.hpp"
#include "files/plot/spread.hpp"
#include "files/scratch.hpp"
#include "parser/deck.hpp"
#include "parser/number.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

Problem family_with(const std::string& equation) {
  return {.system =
              parse_deck(concat("CONFIG\nParameterHomotopy: 1;\nEND;\nINPUT\nvariable_group x; parameter a; ",
                                "function f; f = ", equation, ";\nEND;\n"),
                         "deck")
                  .system};
}

GenericRoots some_roots() {
  const Cmp third{Mp(mpq_class(1, 3), 200), Mp(-1e-300, 200)};
  return {.parameters = {{mpq_class(1, 3), -2}},
          .points = {Point(std::vector<Cdouble>{{0.1, 0}}), Point(std::vector{ldexp(third, 5000)})},
          .scales = {-7},
          .true_roots = 2,
          .grade = Grade::counted,
          .has_curves = true,
          .paths = 4,
          .seed = 9};
}

TEST(FamilyFile, GivesBackEveryBit) {
  const Problem family = family_with("x^2 - a");
  const GenericRoots given = some_roots();
  const std::string text = family_file_text(family, given);
  const GenericRoots read = read_family_file(text, "f", family);
  EXPECT_EQ(family_file_text(family, read), text);
  EXPECT_TRUE(read.points[0].is_double());
  EXPECT_EQ(exactly(read.points[1].at(0, 200)), exactly(given.points[1].at(0, 200)));
  EXPECT_EQ(read.parameters, given.parameters);
}

TEST(FamilyFile, RefusesOtherFamiliesVersionsAndDamage) {
  const Problem family = family_with("x^2 - a");
  const std::string text = family_file_text(family, some_roots());
  const auto error = [](const std::string& bytes, const Problem& problem) {
    return error_of([&] { (void)read_family_file(bytes, "f", problem); });
  };
  EXPECT_TRUE(
      contains(error(text, family_with("x^2 - 2*a")), "6: f:2: these roots belong to another family"));
  EXPECT_TRUE(
      contains(error("rootpath family 2\n", family), "6: f:1: the format 2 is that of a later release"));
  EXPECT_TRUE(contains(error("x^2 = 1;", family), "not the file of a family"));
  for (std::size_t place = 0; place + 1 < text.size(); ++place) {
    EXPECT_NE(error(text.substr(0, place), family), "no error") << place;
    EXPECT_NE(error(std::string(text).replace(place, 1, text[place] == '1' ? "2" : "1"), family), "no error")
        << place;
  }
}

TEST(ParameterText, IsExactForDecimals) {
  const auto text_of = [](std::string_view re, int im = 0) {
    std::string out;
    put_parameter(out, {read_real(re).value(), im});
    return out;
  };
  for (const char* same :
       {"0", "-0.25", "1200", "0.001", "1e-5", "6.02e23", "-1e400", "1.00000000000000000001", "3.5"})
    EXPECT_EQ(text_of(same), same);
  EXPECT_EQ(text_of("2/3"), "0.66666666666666667");
  EXPECT_EQ(text_of("1", -2), "1-2i");
}

TEST(Spread, IsLogarithmicWhereThatIsMoreEven) {
  EXPECT_TRUE(Spread("", {1, 10, 100, 1000, 10000}).axis().logarithmic);
  EXPECT_FALSE(Spread("", {1, 250, 500, 750, 1000}).axis().logarithmic);
  EXPECT_FALSE(Spread("", {0, 10, 100, 1000, 10000}).axis().logarithmic);
  EXPECT_EQ(Spread("", {0, 1, 3}).cell(1), (std::pair<Wide, Wide>{0.5, 2}));
}

SweptRows rows_in(std::string text) {
  return read_swept_rows(
      [&](std::span<char> buffer) {
        const std::size_t count = text.copy(buffer.data(), buffer.size());
        text.erase(0, count);
        return count;
      },
      "t");
}

TEST(SweptRows, HaveTheirParametersCountsAndRealRoots) {
  const std::string head = "version,row,line,status,roots,root,real,singular,x_re,x_im,message";
  const SweptRows table = rows_in(head +
                                  ",grade,a,b\n"
                                  "1,0,2,ok,3,0,1,0,-2e0,0,,proved,4,1+2i\n"
                                  "1,0,2,ok,3,1,1,1,2e0,0,,proved,4,1+2i\n"
                                  "1,0,2,ok,3,2,0,0,1,1,,proved,4,1+2i\n"
                                  "1,1,3,bad_row,,,,,,,\"no, no\",,,\n"
                                  "1,2,4,unresolved,0,,,,,,,none,1e400,1+2i\n");
  ASSERT_EQ(table.rows.size(), 2U);
  EXPECT_EQ(table.rows[0].real, 2U);
  EXPECT_EQ(table.rows[0].positive, 1U);
  EXPECT_TRUE(table.rows[0].roots[1].singular && table.rows[0].ok && !table.rows[1].ok);
  EXPECT_EQ(varying_parameters(table), std::vector<std::size_t>{0});
  EXPECT_TRUE(contains(plot_branches(table, 0, std::array<std::size_t, 1>{}), ">unresolved or bad<"));
  EXPECT_TRUE(contains(error_of([&] { rows_in(head + '\n'); }), "t:1: the table has no parameters' values"));
  EXPECT_TRUE(
      contains(error_of([&] { rows_in(head + ",grade,a\n1,0\n"); }), "t:2: the line has not as many"));
}

}  // namespace
}  // namespace rootpath
