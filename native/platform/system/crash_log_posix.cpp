#include "platform/system/crash_log.h"

#ifndef _WIN32

#include <dlfcn.h>
#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <string_view>
#include <utility>

#if __has_include(<execinfo.h>)
#include <execinfo.h>
#endif

#include "platform/system/shared_library.h"

namespace gp {
namespace {

struct FatalSignal {
  int number;
  std::string_view cause;
  struct sigaction before;
};

/// All that the handler needs is made beforehand, since it may not allocate.
struct CrashState {
  std::string file;
  std::string notice;
  /// WebAssembly's bounds are checked by faults, which V8 turns into exceptions.
  bool (*handleWasmTrap)(int, siginfo_t*, void*) = nullptr;
  std::atomic_flag hasCrashed;
  std::array<FatalSignal, 6> signals{{{SIGSEGV, "an invalid memory access (SIGSEGV)"},
                                      {SIGBUS, "an invalid memory access (SIGBUS)"},
                                      {SIGILL, "an illegal instruction (SIGILL)"},
                                      {SIGFPE, "an arithmetic fault (SIGFPE)"},
                                      {SIGTRAP, "a failed check (SIGTRAP)"},
                                      {SIGABRT, "an abort (SIGABRT)"}}};
  std::array<char, 1 << 16> stack{};
};

/// Never destroyed, as a crash may come while the process exits.
CrashState& crashState() {
  static CrashState& state = *new CrashState;
  return state;
}

void put(int file, std::string_view text) {
  [[maybe_unused]] const auto written = write(file, text.data(), text.size());
}

void putStack([[maybe_unused]] int file) {
#if __has_include(<execinfo.h>)
  std::array<void*, 64> frames{};
  backtrace_symbols_fd(frames.data(), backtrace(frames.data(), frames.size()), file);
#endif
}

void report(std::string_view cause) {
  const int log = open(crashState().file.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0644);
  const int file = log >= 0 ? log : STDERR_FILENO;
  for (const std::string_view part : {{"A crash in native code: "}, cause, {"\n"}}) put(file, part);
  if (log >= 0) put(STDERR_FILENO, crashState().notice);
  // Last, since a damaged stack may end the process here.
  putStack(file);
}

void onFatalSignal(int number, siginfo_t* info, void* context) {
  CrashState& state = crashState();
  if (state.handleWasmTrap != nullptr && state.handleWasmTrap(number, info, context)) return;
  for (const FatalSignal& signal : state.signals) {
    if (signal.number != number) continue;
    if (!state.hasCrashed.test_and_set()) report(signal.cause);
    sigaction(number, &signal.before, nullptr);
  }
  raise(number);
}

void* findWasmTrapHandler() {
#ifdef __APPLE__
  return dlsym(RTLD_DEFAULT, "_ZN2v829TryHandleWebAssemblyTrapPosixEiP9__siginfoPv");
#else
  return dlsym(RTLD_DEFAULT, "_ZN2v829TryHandleWebAssemblyTrapPosixEiP9siginfo_tPv");
#endif
}

void installSignalHandlers(CrashState& state) {
  keepAddonLoaded();
  // The first call loads the unwinder.
  putStack(-1);
  state.handleWasmTrap = reinterpret_cast<decltype(state.handleWasmTrap)>(findWasmTrapHandler());
  // An overflow leaves no room on the thread's own stack.
  stack_t stack{};
  stack.ss_sp = state.stack.data();
  stack.ss_size = state.stack.size();
  sigaltstack(&stack, nullptr);
  struct sigaction action {};
  action.sa_sigaction = onFatalSignal;
  action.sa_flags = SA_SIGINFO | SA_ONSTACK;
  for (FatalSignal& signal : state.signals) {
    const bool mayBeWasm = signal.number == SIGSEGV || signal.number == SIGBUS;
    if (state.handleWasmTrap != nullptr || !mayBeWasm) sigaction(signal.number, &action, &signal.before);
  }
}

}  // namespace

void logCrashesTo(const std::string& file, const std::string& /*dialogTitle*/) {
  CrashState& state = crashState();
  const bool isFirst = state.notice.empty();
  state.file = file;
  state.notice = crashNotice(file) + "\n";
  if (isFirst) installSignalHandlers(state);
}

void showError(const std::string& /*title*/, const std::string& /*text*/) {}

}  // namespace gp

#endif
