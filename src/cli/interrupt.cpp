#include "cli/interrupt.hpp"

#include <array>
#include <csignal>

namespace rootpath {
namespace {

constexpr std::array signals{SIGINT, SIGTERM};

std::atomic<bool> interrupted = false;
std::atomic<int> last_signal = SIGINT;
std::array<struct sigaction, signals.size()> earlier_actions;

void note_signal(int number) {
  last_signal = number;
  interrupted = true;
}

}  // namespace

InterruptGuard::InterruptGuard() {
  struct sigaction action {};
  action.sa_handler = note_signal;
  action.sa_flags = static_cast<int>(SA_RESTART | SA_RESETHAND);
  for (std::size_t i = 0; i < signals.size(); ++i) ::sigaction(signals[i], &action, &earlier_actions[i]);
}

InterruptGuard::~InterruptGuard() {
  for (std::size_t i = 0; i < signals.size(); ++i) ::sigaction(signals[i], &earlier_actions[i], nullptr);
}

const std::atomic<bool>& interrupt_flag() { return interrupted; }

int interrupted_status() { return 128 + last_signal; }

}  // namespace rootpath
