#include "cli/commands.hpp"
#include "platform/platform.hpp"

int main(int argc, char** argv) {
  rootpath::prepare_heap();
  return rootpath::run_program({argv, argv + argc});
}
