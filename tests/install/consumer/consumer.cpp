// A program that knows Rootpath only as it is installed.
#include <cstdio>
#include <rootpath/rootpath.hpp>

int main() {
  try {
    const rootpath::SolveResult result = rootpath::solve("x^2 + y^2 = 25; x - y = 1;");
    for (const rootpath::FoundRoot& root : result.roots) {
      std::printf("x = %g, y = %g\n", root.coordinates[0].real(), root.coordinates[1].real());
    }
    return result.resolved ? 0 : 1;
  } catch (const rootpath::SolveError& error) {
    std::puts(error.what());
    return error.status();
  }
}
