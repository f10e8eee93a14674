// Keeps a command from working in silence. While the process computes and nothing else reports, such
// as in a search or an exact count, it says so on standard error. A timer's signal drives it, because
// a thread would cost a short run a twentieth of its time. There is one at a time.
#pragma once

#include <string_view>

namespace rootpath {

class Heartbeat {
 public:
  // In seconds. A run that is over before anyone wonders shows nothing.
  struct Pace {
    double delay;
    double interval;
  };
  static constexpr Pace on_terminal{1, 0.2};
  static constexpr Pace in_log{3, 30};
  static constexpr std::string_view erase_line = "\r\x1b[K";

  // `activity` is a literal, such as "choosing a start system".
  explicit Heartbeat(const char* activity);
  Heartbeat(const Heartbeat&) = delete;
  Heartbeat& operator=(const Heartbeat&) = delete;
  ~Heartbeat();

  // Something else reports just now. Should that stop, this is the activity.
  static void yield(const char* activity);
};

}  // namespace rootpath
