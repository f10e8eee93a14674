// Runs the built executable in a folder of its own, as a user would.
#pragma once

#include <sys/wait.h>

#include "files/scratch.hpp"
#include "parser/points.hpp"
#include "task/text.hpp"

namespace rootpath {

// The roots are (±√2, 2) and (±√3 i, -3).
inline const std::string circle_and_parabola =
    "variable_group x, y; function f, g; f = x^2 + y^2 - 6; g = y - x^2;\n";

inline std::string with_config(std::string_view settings, std::string_view system = circle_and_parabola) {
  return concat("CONFIG\n", settings, "\nEND;\nINPUT\n", system, "\nEND;\n");
}

class ProgramTest : public ::testing::Test, protected Scratch {
 protected:
  // A shell command, in which `solve` is the executable. Returns its status, and sets `out` and `err`.
  int shell(const std::string& command) {
    const int status =
        std::system(concat("cd '", path(), "' && PATH='" ROOTPATH_PROGRAMS "':$PATH && { ", command,
                           "; } </dev/null >'", streams_.path("out"), "' 2>'", streams_.path("err"), '\'')
                        .c_str());
    out = streams_.read("out");
    err = streams_.read("err");
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
  }

  int solve(std::string_view deck, const std::string& arguments = "") {
    write("input", deck);
    return shell("solve " + arguments);
  }

  // What follows the label in the summary.
  [[nodiscard]] std::string row(const std::string& label) const {
    for (const std::string& line : split(out + err)) {
      const std::size_t start = line.find_first_not_of(' ');
      if (start == std::string::npos || !line.substr(start).starts_with(label + ':')) continue;
      return line.substr(line.find_first_not_of(' ', start + label.size() + 1));
    }
    return "no such row in:\n" + out + err;
  }

  [[nodiscard]] std::size_t count_in(const std::string& list) const {
    return read_rounded_points(read(list), list).size();
  }

  [[nodiscard]] ::testing::AssertionResult lists(const std::string& list,
                                                 const std::vector<Cdouble>& point) const {
    for (const RoundedPoint& listed : read_rounded_points(read(list), list, point.size())) {
      const auto close = [](const Cdouble& a, const Cdouble& b) { return modulus(a - b) < 1e-9; };
      if (std::equal(point.begin(), point.end(), listed.coordinates.begin(), close))
        return ::testing::AssertionSuccess();
    }
    return ::testing::AssertionFailure() << "the point is not in:\n" << read(list);
  }

  // The names and contents of the files in a folder.
  [[nodiscard]] std::string snapshot(const std::string& folder) const {
    std::string all;
    for (const std::string& name : names(folder)) append(all, name, '\n', read(join_path(folder, name)));
    return all;
  }

  std::string out;
  std::string err;

 private:
  Scratch streams_;
};

}  // namespace rootpath
