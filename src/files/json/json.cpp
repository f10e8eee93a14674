#include "files/json/json.hpp"

#include <charconv>

#include "task/number_styles.hpp"
#include "task/outcome_words.hpp"
#include "task/tally.hpp"

namespace rootpath {
namespace {

constexpr std::size_t flush_bytes = 64 << 10;

std::string_view truth(bool value) { return value ? "true" : "false"; }

// The shortest text that reads back as the same double.
void put_double(std::string& out, double value) {
  if (!std::isfinite(value)) return put(out, "null");
  std::array<char, 32> text;
  out.append(text.data(),
             static_cast<std::size_t>(std::to_chars(text.begin(), text.end(), value).ptr - text.data()));
}

// A string where the value is beyond the range of a double.
void put_wide(std::string& out, Wide value) {
  const auto near = static_cast<double>(value);
  if (value == 0 || std::isnormal(near) || !std::isfinite(value)) return put_double(out, near);
  append(out, '"', Scientific{value}, '"');
}

void put_point(std::string& out, const Point& point, const FileSettings& settings) {
  const int bits = settings.bits_of(point);
  out += '[';
  for (std::size_t i = 0; i < point.size(); ++i) {
    out += i == 0 ? "[" : ",[";
    if (point.is_double()) {
      put_double(out, point.doubles()[i].re);
      out += ',';
      put_double(out, point.doubles()[i].im);
    } else {
      const Cmp z = point.at(i, std::max(bits, point.bits()));
      append(out, '"', LongNumber{z.re, bits}, "\",\"", LongNumber{z.im, bits}, '"');
    }
    out += ']';
  }
  out += ']';
}

void put_path(std::string& out, const PathResult& result, std::uint64_t number) {
  append(out, R"({"path":)", number, R"(,"outcome":")", words_for(result.outcome).name, R"(","steps":)",
         result.steps, R"(,"bits":)", result.most_bits, R"(,"cycle":)", result.cycle, '}');
}

void put_head(std::string& out, const System& system, const Solution& solution, const HomotopyFacts& facts,
              const FileSettings& settings) {
  const Tally tally = tally_of(solution);
  append(out, R"({"format":"rootpath-result","version":)", json_version, ",\n\"variables\":");
  put_json_names(out, system.variables);
  out += ",\n\"projective_groups\":[";
  for (const VariableGroup& group : system.groups) {
    if (!group.projective) continue;
    std::vector<NamedSymbol> members;
    for (const std::size_t variable : group.variables) members.push_back(system.variables[variable]);
    if (out.back() != '[') out += ',';
    put_json_names(out, members);
  }
  append(out, "],\n\"seed\":", settings.seed, R"(,"start_system":)", JsonString{facts.description},
         R"(,"resolved":)", truth(tally.resolved), R"(,"complete":)", truth(solution.complete),
         ",\n\"counts\":{\"paths\":", tally.paths, R"(,"finite":)", tally.finite, R"(,"real":)", tally.real,
         R"(,"singular":)", tally.singular, R"(,"certified":)", tally.certified, R"(,"infinite":)",
         tally.infinite, R"(,"nonisolated":)", tally.nonisolated, R"(,"not_a_root":)", tally.not_roots,
         R"(,"unresolved":)", tally.unresolved, R"(,"missing_conjugates":)", solution.missing_conjugates,
         R"(,"short_of_paths":)", solution.short_of_paths, R"(,"missing_roots":)", solution.missing_roots,
         '}');
}

}  // namespace

void put(std::string& out, JsonString string) {
  constexpr std::string_view hex_digits = "0123456789abcdef";
  out += '"';
  for (const char letter : string.text) {
    const auto code = static_cast<unsigned char>(letter);
    if (code < ' ') {
      append(out, "\\u00", hex_digits[code / 16], hex_digits[code % 16]);
    } else {
      if (letter == '"' || letter == '\\') out += '\\';
      out += letter;
    }
  }
  out += '"';
}

void put_json_names(std::string& out, std::span<const NamedSymbol> symbols) {
  out += '[';
  for (const NamedSymbol& symbol : symbols)
    append(out, &symbol == symbols.data() ? "" : ",", JsonString{symbol.name});
  out += ']';
}

void put_json_root(std::string& out, const Solution& solution, const Root& root,
                   const FileSettings& settings) {
  const PathResult& result = solution.paths[root.path];
  out += R"({"point":)";
  put_point(out, result.point, settings);
  append(out, R"(,"multiplicity":)", root.multiplicity, R"(,"real":)",
         truth(root.reality != Reality::nonreal), R"(,"real_proved":)", truth(root.reality == Reality::real),
         R"(,"singular":)", truth(root.singular), R"(,"finite":)", truth(root.finite), R"(,"certified":)",
         truth(root.certified), R"(,"isolation_undecided":)", truth(root.isolation_undecided),
         R"(,"error_bound":)");
  put_wide(out, error_bound(solution, result));
  out += R"(,"condition":)";
  put_wide(out, result.condition);
  append(out, R"(,"paths":[)", settings.number_of(root.path));
  for (const std::uint32_t path : root.other_paths) append(out, ',', settings.number_of(path));
  out += "]}";
}

void write_json(const System& system, const Solution& solution, const HomotopyFacts& facts,
                const FileSettings& settings, const TextSink& sink) {
  std::string out;
  const auto put_array = [&](std::string_view name, std::size_t count,
                             const std::function<void(std::size_t)>& put_item) {
    append(out, ",\n\"", name, "\":[");
    for (std::size_t i = 0; i < count; ++i) {
      out += i == 0 ? "\n" : ",\n";
      put_item(i);
      if (out.size() < flush_bytes) continue;
      sink(out);
      out.clear();
    }
    out += ']';
  };
  put_head(out, system, solution, facts, settings);
  put_array("roots", solution.roots.size(),
            [&](std::size_t i) { put_json_root(out, solution, solution.roots[i], settings); });
  put_array("nonisolated", solution.nonisolated.size(),
            [&](std::size_t i) { put_point(out, solution.paths[solution.nonisolated[i]].point, settings); });
  put_array("paths", solution.paths.size(),
            [&](std::size_t i) { put_path(out, solution.paths[i], settings.number_of(i)); });
  sink(out + "}\n");
}

}  // namespace rootpath
