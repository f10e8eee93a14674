// The values of a program as sums of products alone, with every result in a place of its own. That is
// what arithmetic on power series needs, since it comes back to each result for every order.
#pragma once

#include <optional>
#include <vector>

#include "slp/program.hpp"

namespace rootpath {

struct ProductNetwork {
  struct Product {
    std::uint32_t left;  // If either factor is constant along a path, this one is.
    std::uint32_t right;
  };

  // The nodes are the program's inputs and constants, then its coefficients, then the sums.
  std::vector<Slot> inputs;
  std::size_t first_sum = 0;
  std::vector<std::vector<Product>> sums;
  std::vector<bool> varies;  // For each node.
  std::vector<std::uint32_t> outputs;
};

// Nothing for a program with functions other than polynomials, or one whose series would not fit in a cache.
[[nodiscard]] std::optional<ProductNetwork> product_network(const Program& program);

}  // namespace rootpath
