#include "cli/commands.hpp"

int main(int argc, char** argv) { return rootpath::run_program({argv, argv + argc}); }
