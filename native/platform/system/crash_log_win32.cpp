#include "platform/system/crash_log.h"

#ifdef _WIN32

#include <array>
#include <atomic>
#include <csignal>
#include <cstdio>
#include <string_view>

#include "platform/system/paths.h"
#include "platform/system/shared_library.h"
#include "platform/system/win32.h"

namespace gp {
namespace {

/// All that the handler needs is made beforehand, since the heap may be what is damaged.
struct CrashState {
  std::wstring file;
  std::string notice;
  std::wstring dialogTitle;
  std::wstring dialogText;
  std::atomic_flag hasCrashed;
};

/// Never destroyed, as a crash may come while the process exits.
CrashState& crashState() {
  static CrashState& state = *new CrashState;
  return state;
}

void put(HANDLE file, std::string_view text) {
  DWORD written = 0;
  WriteFile(file, text.data(), static_cast<DWORD>(text.size()), &written, nullptr);
}

/// As the name of a file and an offset in it.
void putAddress(HANDLE file, const void* address) {
  const HMODULE owner = win32::moduleAt(address);
  std::array<char, MAX_PATH + 1> path{};
  if (owner != nullptr) GetModuleFileNameA(owner, path.data(), MAX_PATH);
  const std::string_view name(path.data());
  std::array<char, 32> offset{};
  std::snprintf(offset.data(), offset.size(), "+0x%llx\n",
                reinterpret_cast<ULONG_PTR>(address) - reinterpret_cast<ULONG_PTR>(owner));
  put(file, name.substr(name.find_last_of('\\') + 1));
  put(file, offset.data());
}

void showBox(const std::wstring& title, const std::wstring& text) {
  // A game that holds the pointer would leave none to press the button with.
  ClipCursor(nullptr);
  MessageBoxW(nullptr, text.c_str(), title.c_str(), MB_ICONERROR | MB_SETFOREGROUND | MB_TOPMOST);
}

/// On a thread of its own: a message box hands messages to its thread's windows, and so would run the game's code.
DWORD WINAPI showCrashDialog(void* /*unused*/) {
  showBox(crashState().dialogTitle, crashState().dialogText);
  return 0;
}

void report(std::string_view cause, const void* address) {
  CrashState& state = crashState();
  // Another thread is reporting, and will end the process.
  if (state.hasCrashed.test_and_set()) Sleep(INFINITE);
  const HANDLE errors = GetStdHandle(STD_ERROR_HANDLE);
  const HANDLE log = CreateFileW(state.file.c_str(), FILE_APPEND_DATA, FILE_SHARE_READ | FILE_SHARE_WRITE, nullptr,
                                 OPEN_ALWAYS, FILE_ATTRIBUTE_NORMAL, nullptr);
  const HANDLE file = log != INVALID_HANDLE_VALUE ? log : errors;
  for (const std::string_view part : {{"A crash in native code: "}, cause, {"\n"}}) put(file, part);
  if (address != nullptr) putAddress(file, address);
  if (file == log) put(errors, state.notice);
  std::array<void*, 62> frames{};
  const int count = CaptureStackBackTrace(0, frames.size(), frames.data(), nullptr);
  for (int i = 0; i < count; ++i) putAddress(file, frames.at(i));
  if (state.dialogTitle.empty()) return;
  WaitForSingleObject(CreateThread(nullptr, 0, showCrashDialog, nullptr, 0, nullptr), INFINITE);
}

const char* causeOf(DWORD code) {
  if (code == EXCEPTION_ACCESS_VIOLATION || code == EXCEPTION_IN_PAGE_ERROR) return "an invalid memory access";
  if (code == EXCEPTION_ILLEGAL_INSTRUCTION) return "an illegal instruction";
  if (code == EXCEPTION_STACK_OVERFLOW) return "a stack overflow";
  return "an exception";
}

/// WebAssembly's faults never come here, as V8 takes them first.
LONG WINAPI onUnhandledException(EXCEPTION_POINTERS* exception) {
  const EXCEPTION_RECORD& record = *exception->ExceptionRecord;
  // GCC raises its C++ exceptions with such codes, and goes on to `std::terminate` if they are continued.
  constexpr DWORD kGccException = 0x20474343;
  if ((record.ExceptionCode & 0x20FFFFFF) == kGccException) return EXCEPTION_CONTINUE_EXECUTION;
  std::array<char, 64> cause{};
  std::snprintf(cause.data(), cause.size(), "%s (0x%08lx)", causeOf(record.ExceptionCode), record.ExceptionCode);
  report(cause.data(), record.ExceptionAddress);
  TerminateProcess(GetCurrentProcess(), record.ExceptionCode);
  return EXCEPTION_EXECUTE_HANDLER;
}

void onAbort(int /*signal*/) {
  report("an abort", nullptr);
  constexpr UINT kStatusOfAbort = 134;
  TerminateProcess(GetCurrentProcess(), kStatusOfAbort);
}

}  // namespace

void logCrashesTo(const std::string& file, const std::string& dialogTitle) {
  CrashState& state = crashState();
  state.file = systemPath(file);
  state.notice = crashNotice(file) + "\n";
  state.dialogTitle = win32::wide(dialogTitle);
  state.dialogText = win32::wide(crashNotice(file));
  keepAddonLoaded();
  // Room for the handler after an overflow.
  ULONG reserve = 1 << 16;
  SetThreadStackGuarantee(&reserve);
  SetUnhandledExceptionFilter(onUnhandledException);
  std::signal(SIGABRT, onAbort);
}

void showError(const std::string& title, const std::string& text) { showBox(win32::wide(title), win32::wide(text)); }

}  // namespace gp

#endif
