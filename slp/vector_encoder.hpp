// The bytes of the few x86-64 instructions that machine code needs, on packs of 4 doubles (VEX) or 8 (EVEX).
// A general assembler, such as Xbyak, takes longer over a small system's code than that code saves.
#pragma once

#include <cstddef>
#include <cstdint>

namespace rootpath {

class VectorEncoder {
 public:
  // The opcode, plus 0x100 if it is in the map 0F38 and not 0F.
  enum class Operation : std::uint16_t {
    load = 0x10,               // vmovupd
    store = 0x11,              // vmovupd
    add = 0x58,                // vaddpd
    multiply = 0x59,           // vmulpd
    subtract = 0x5c,           // vsubpd
    broadcast = 0x119,         // vbroadcastsd
    add_product = 0x1b8,       // vfmadd231pd
    subtract_product = 0x1bc,  // vfnmadd231pd
  };
  // The registers of a function's pointer arguments.
  enum class Base : std::uint8_t { first = 7, second = 6 };
  struct Address {
    Base base;
    std::int32_t offset;
  };
  static constexpr std::size_t longest_instruction = 10;

  VectorEncoder(std::uint8_t* bytes, int width) : end_(bytes), is_evex_(width == 8) {}

  [[nodiscard]] const std::uint8_t* end() const { return end_; }

  // Registers are numbered from 0 to 15. `a` must be 0 where the operation has just two operands.
  void emit(Operation operation, unsigned target, unsigned a, unsigned b) {
    put_head(operation, target, a, b >> 3U);
    put(0xc0U | (target & 7U) << 3U | (b & 7U));
  }

  void emit(Operation operation, unsigned target, unsigned a, Address b) {
    put_head(operation, target, a, 0);
    const unsigned operands = (target & 7U) << 3U | static_cast<unsigned>(b.base);
    // EVEX counts a short offset in units of the operand's size.
    const int unit_bits = !is_evex_ ? 0 : operation == Operation::broadcast ? 3 : 6;
    const std::int32_t units = b.offset >> unit_bits;
    if (static_cast<std::int8_t>(units) * (1 << unit_bits) == b.offset)
      return put(0x40U | operands, static_cast<unsigned>(units));
    put(0x80U | operands);
    put_word(b.offset);
  }

  void advance(Base base, std::int32_t bytes) {
    put(0x48U, 0x81U, 0xc0U | static_cast<unsigned>(base));
    put_word(bytes);
  }

  void finish() { put(0xc3U); }

 private:
  void put_head(Operation operation, unsigned target, unsigned a, unsigned b_is_high) {
    const auto code = static_cast<unsigned>(operation);
    const unsigned map = 1 + (code >> 8U);
    // The register fields are inverted. The last bit of `a_field` stands for the prefix 66.
    const unsigned target_field = (~target & 8U) << 4U;
    const unsigned fields = target_field | 0x40U | (b_is_high ^ 1U) << 5U | map;
    const unsigned a_field = (~a & 15U) << 3U | 1U;
    if (is_evex_) return put(0x62U, fields | 0x10U, 0x84U | a_field, 0x48U, code);
    if (map == 1 && b_is_high == 0) return put(0xc5U, target_field | 4U | a_field, code);
    put(0xc4U, fields, (operation >= Operation::add_product ? 0x84U : 4U) | a_field, code);
  }

  template <class... Bytes>
  void put(Bytes... bytes) {
    std::uint8_t* place = end_;  // A byte may alias the member.
    ((*place++ = static_cast<std::uint8_t>(bytes)), ...);
    end_ = place;
  }

  void put_word(std::int32_t word) {
    const auto bits = static_cast<std::uint32_t>(word);
    put(bits, bits >> 8U, bits >> 16U, bits >> 24U);
  }

  std::uint8_t* end_;
  bool is_evex_;
};

}  // namespace rootpath
