// What of the test suite runs under wine: all that goes through the script API. The rest builds, installs or lints with
// the tools of Linux, or needs its signals.

/** Patterns of paths. */
export const FILES = [
  "test/(animation|api|audio|gui|images|kit|materials|models|network|particles|probes|rays|rendering)/",
  "test/host/(cli|errors|storage|watch)\\.test",
];

export const LEFT_OUT_FILES = [
  // It drives an X server. windows.check.js has the window.
  "test/gui/window",
  // Its devices are ALSA and named pipes.
  "test/audio/device",
];

/** Parts of the names of tests, each of which is about something that only Linux has. */
export const LEFT_OUT_TESTS = [
  "of two names that differ in case",
  "SIGINT",
  "SIGTERM",
  "not loading is no abort",
  '["game.js"] with {} says why',
  "__EGL_VENDOR_LIBRARY_FILENAMES",
];
