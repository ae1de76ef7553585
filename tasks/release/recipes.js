/** @typedef {[file: string, text: string | RegExp, replacement: string]} Edit */

/**
 * How one library is built. In a setting, `<name>` stands for the built folder of a library that it needs.
 * @typedef {object} Recipe
 * @property {string[]} [needs]
 * @property {Edit[]} [edits]
 * @property {{folder?: string, target: string, settings?: Record<string, string>}} [cmake]
 * @property {string[]} [meson] Its options.
 * @property {string[]} [cFiles] For a library whose own build does nothing that we need.
 * @property {Record<string, string>} files What is kept, and where it comes from. What was built is under `out/`.
 * @property {string[]} notices
 */

/** @param {string} names */
const off = (names) => Object.fromEntries(names.split(/\s+/).map((name) => [name, "OFF"]));

/**
 * The libraries by their source packages, each after those that it needs. The addon links what is kept in `lib/`, and
 * loads on first use what is kept in `runtime/`. What is in `codec/` is linked into libsndfile.
 * @param {"linux" | "windows"} system
 * @returns {Record<string, Recipe>}
 */
export function recipesFor(system) {
  const windows = system === "windows";
  return {
    glm: { files: { "include/glm": "glm" }, notices: ["copying.txt"] },
    xxhash: {
      cFiles: ["xxhash.c"],
      files: { "include/xxhash.h": "xxhash.h", "lib/libxxhash.a": "out/liball.a" },
      notices: ["LICENSE"],
    },
    zlib: {
      cFiles: "adler32.c compress.c crc32.c deflate.c inffast.c inflate.c inftrees.c trees.c zutil.c".split(" "),
      files: { "include/zlib.h": "zlib.h", "include/zconf.h": "zconf.h", "lib/libz.a": "out/liball.a" },
      notices: ["LICENSE"],
    },
    libspng: {
      needs: ["zlib"],
      cFiles: ["spng/spng.c"],
      edits: [["spng/spng.h", "#define SPNG_H", "#define SPNG_H\n#define SPNG_STATIC"]],
      files: { "include/spng.h": "spng/spng.h", "lib/libspng.a": "out/liball.a" },
      notices: ["LICENSE"],
    },
    glfw3: {
      cmake: {
        target: "glfw",
        settings: off("GLFW_BUILD_EXAMPLES GLFW_BUILD_TESTS GLFW_BUILD_DOCS GLFW_BUILD_WAYLAND"),
      },
      files: { "include/GLFW": "include/GLFW", "lib/libglfw3.a": "out/src/libglfw3.a" },
      notices: ["LICENSE.md"],
    },
    libepoxy: {
      meson: ["-Dtests=false", ...(windows ? ["-Degl=no"] : ["-Degl=yes", "-Dglx=yes"])],
      // Otherwise the addon would export every GL function.
      edits: [["include/epoxy/common.h", "#ifndef EPOXY_PUBLIC", "#define EPOXY_PUBLIC extern\n#ifndef EPOXY_PUBLIC"]],
      files: {
        "include/epoxy": "include/epoxy",
        "include/epoxy/": "out/include/epoxy",
        "lib/libepoxy.a": "out/src/libepoxy.a",
      },
      notices: ["COPYING"],
    },
    "libjpeg-turbo": {
      cmake: { target: "turbojpeg-static", settings: { ENABLE_SHARED: "OFF", REQUIRE_SIMD: "ON" } },
      files: { "include/turbojpeg.h": "turbojpeg.h", "lib/libturbojpeg.a": "out/libturbojpeg.a" },
      notices: ["LICENSE.md", "README.ijg"],
    },
    libwebp: {
      cmake: {
        target: "webp",
        settings: off(`WEBP_BUILD_ANIM_UTILS WEBP_BUILD_CWEBP WEBP_BUILD_DWEBP WEBP_BUILD_GIF2WEBP WEBP_BUILD_IMG2WEBP
          WEBP_BUILD_VWEBP WEBP_BUILD_WEBPINFO WEBP_BUILD_LIBWEBPMUX WEBP_BUILD_WEBPMUX WEBP_BUILD_EXTRAS`),
      },
      files: { "include/webp": "src/webp", "lib/libwebp.a": "out/libwebp.a", "lib/libsharpyuv.a": "out/libsharpyuv.a" },
      notices: ["COPYING", "PATENTS"],
    },
    libogg: {
      cmake: { target: "ogg", settings: off("BUILD_TESTING INSTALL_DOCS") },
      files: { "include/ogg": "include/ogg", "include/ogg/": "out/include/ogg", "codec/libogg.a": "out/libogg.a" },
      notices: ["COPYING"],
    },
    libvorbis: {
      needs: ["libogg"],
      cmake: { target: "vorbisenc", settings: OGG },
      files: {
        "include/vorbis": "include/vorbis",
        "codec/libvorbis.a": "out/lib/libvorbis.a",
        "codec/libvorbisenc.a": "out/lib/libvorbisenc.a",
      },
      notices: ["COPYING"],
    },
    flac: {
      needs: ["libogg"],
      cmake: {
        target: "FLAC",
        settings: {
          ...OGG,
          ...off(`BUILD_CXXLIBS BUILD_PROGRAMS BUILD_EXAMPLES BUILD_TESTING BUILD_DOCS INSTALL_MANPAGES WITH_ASM
            WITH_FORTIFY_SOURCE WITH_STACK_PROTECTOR ENABLE_MULTITHREADING`),
        },
      },
      files: { "include/FLAC": "include/FLAC", "codec/libFLAC.a": "out/src/libFLAC/libFLAC.a" },
      notices: ["COPYING.Xiph"],
    },
    opus: {
      cmake: {
        target: "opus",
        settings: { OPUS_DISABLE_INTRINSICS: "ON", ...off("OPUS_FORTIFY_SOURCE OPUS_STACK_PROTECTOR") },
      },
      files: { "include/opus": "include", "codec/libopus.a": "out/libopus.a" },
      notices: ["COPYING"],
    },
    mpg123: {
      cmake: { folder: "ports/cmake", target: "libmpg123", settings: off("BUILD_LIBOUT123 BUILD_PROGRAMS") },
      files: {
        "include/mpg123.h": "src/include/mpg123.h",
        "include/fmt123.h": "src/include/fmt123.h",
        "codec/libmpg123.a": "out/src/libmpg123/libmpg123.a",
      },
      notices: ["COPYING"],
    },
    libsndfile: {
      needs: ["libogg", "libvorbis", "flac", "opus", "mpg123"],
      // It offers MP3 only together with LAME, which writes it. We only read.
      edits: [
        ["cmake/SndFileChecks.cmake", "find_package (mp3lame)", "add_library (mp3lame::mp3lame INTERFACE IMPORTED)"],
        ["cmake/SndFileChecks.cmake", "find_package (mpg123 1.25.10)", "find_package (mpg123 REQUIRED)"],
        ["src/mpeg_l3_encode.c", "#if HAVE_MPEG", "#if 0"],
        ["src/mpeg.c", /mpeg_l3_encoder_(get|set|write)_\w+ \([^;]*\) ;/g, "0 ;"],
        ["src/id3.c", "#if HAVE_MPEG", "#if 0"],
      ],
      cmake: {
        target: "sndfile",
        settings: {
          ...OGG,
          ...off("BUILD_PROGRAMS BUILD_EXAMPLES BUILD_TESTING ENABLE_CPACK ENABLE_PACKAGE_CONFIG"),
          BUILD_SHARED_LIBS: "ON",
          CMAKE_C_FLAGS: "-DFLAC__NO_DLL -I<opus>/include/opus",
          CMAKE_REQUIRE_FIND_PACKAGE_Vorbis: "ON",
          CMAKE_REQUIRE_FIND_PACKAGE_FLAC: "ON",
          CMAKE_REQUIRE_FIND_PACKAGE_Opus: "ON",
          CMAKE_FIND_ROOT_PATH: "<libogg>;<libvorbis>;<flac>;<opus>;<mpg123>",
          CMAKE_FIND_ROOT_PATH_MODE_INCLUDE: "ONLY",
          CMAKE_FIND_ROOT_PATH_MODE_LIBRARY: "ONLY",
          CMAKE_FIND_ROOT_PATH_MODE_PACKAGE: "ONLY",
          CMAKE_INCLUDE_PATH: "/include",
          CMAKE_LIBRARY_PATH: "/codec",
          ...(windows && { CMAKE_C_STANDARD_LIBRARIES: "-lshlwapi" }),
        },
      },
      files: {
        "include/sndfile.h": "include/sndfile.h",
        ...(windows
          ? { "runtime/sndfile.dll": "out/libsndfile.dll" }
          : { "runtime/libsndfile.so.1": "out/libsndfile.so.1" }),
      },
      notices: ["COPYING", "src/ALAC/LICENSE", "src/GSM610/COPYRIGHT"],
    },
    "openal-soft": {
      // Only to compile faster.
      edits: [
        [
          "CMakeLists.txt",
          "ALIAS OpenAL)",
          `ALIAS OpenAL)\ntarget_precompile_headers(OpenAL PRIVATE ${COMMON_HEADERS})`,
        ],
      ],
      cmake: {
        target: "OpenAL",
        settings: {
          ...off(`ALSOFT_UTILS ALSOFT_EXAMPLES ALSOFT_EAX ALSOFT_UPDATE_BUILD_VERSION ALSOFT_BUILD_IMPORT_LIB ALSOFT_RTKIT
            ALSOFT_BACKEND_PIPEWIRE ALSOFT_BACKEND_OSS ALSOFT_BACKEND_SOLARIS ALSOFT_BACKEND_JACK
            ALSOFT_BACKEND_PORTAUDIO ALSOFT_BACKEND_WINMM ALSOFT_BACKEND_DSOUND`),
          ...(windows
            ? { ALSOFT_REQUIRE_WASAPI: "ON" }
            : { ALSOFT_REQUIRE_PULSEAUDIO: "ON", ALSOFT_REQUIRE_ALSA: "ON" }),
        },
      },
      files: {
        "include/AL": "include/AL",
        ...(windows
          ? { "runtime/OpenAL32.dll": "out/OpenAL32.dll" }
          : { "runtime/libopenal.so.1": "out/libopenal.so.1" }),
      },
      notices: ["COPYING", "BSD-3Clause", "LICENSE-pffft", "fmt-11.1.1/LICENSE"],
    },
    embree: {
      edits: [...EMBREE_TRIMMED, ...(windows ? EMBREE_FOR_MINGW : [])],
      cmake: {
        target: "embree",
        settings: {
          ...off(`BUILD_TESTING EMBREE_TUTORIALS EMBREE_ISPC_SUPPORT EMBREE_FILTER_FUNCTION EMBREE_RAY_PACKETS
            EMBREE_GEOMETRY_QUAD EMBREE_GEOMETRY_CURVE EMBREE_GEOMETRY_SUBDIVISION EMBREE_GEOMETRY_USER
            EMBREE_GEOMETRY_INSTANCE EMBREE_GEOMETRY_GRID EMBREE_GEOMETRY_POINT EMBREE_ISA_SSE42 EMBREE_ISA_AVX512`),
          CMAKE_UNITY_BUILD: "ON",
          CMAKE_UNITY_BUILD_BATCH_SIZE: "0",
          EMBREE_TASKING_SYSTEM: "INTERNAL",
          // It picks one when it loads. With SSE2 alone a ray takes a quarter longer.
          EMBREE_ISA_SSE2: "ON",
          EMBREE_ISA_AVX: "ON",
          EMBREE_ISA_AVX2: "ON",
        },
      },
      files: {
        "include/embree3": "include/embree3",
        ...(windows
          ? { "runtime/embree3.dll": "out/libembree3.dll" }
          : { "runtime/libembree3.so.3": "out/libembree3.so.3" }),
      },
      notices: ["LICENSE.txt"],
    },
  };
}

const COMMON_HEADERS = `<algorithm> <array> <atomic> <bitset> <chrono> <cmath> <complex> <deque> <functional> <memory>
  <mutex> <numeric> <optional> <string> <thread> <unordered_map> <variant> <vector> <fmt/core.h>`;

const OGG = {
  OGG_INCLUDE_DIR: "<libogg>/include",
  OGG_LIBRARY: "<libogg>/codec/libogg.a",
  // These libraries call pkg-config whether it is there or not, and it must not find the system's codecs.
  CMAKE_DISABLE_FIND_PACKAGE_PkgConfig: "OFF",
  PKG_CONFIG_EXECUTABLE: "/bin/false",
};

/**
 * Embree compiles every kind of geometry and builder, even those that are turned off, and that is most of its build
 * time. This leaves static triangles. Its builders never use AVX2.
 * @type {Edit[]}
 */
const EMBREE_TRIMMED = [
  [
    "kernels/CMakeLists.txt",
    "# replaces all .cpp",
    `foreach(set "" _AVX _AVX2)
      list(FILTER EMBREE_LIBRARY_FILES\${set} EXCLUDE REGEX
           "embree.rc|rtcore_builder|virtual|hair|_mb|spatial|collider|instance|scene_(curves|line|points|grid|quad|user)")
    endforeach()
    list(FILTER EMBREE_LIBRARY_FILES_AVX2 INCLUDE REGEX "intersector1|scene_triangle")
    add_definitions(-DRTC_EXPORT_API=)
    set_source_files_properties(bvh/bvh8_factory.cpp bvh/bvh_builder_twolevel.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
    #`,
  ],
  ["kernels/bvh/bvh4_factory.cpp", /^.*SELECT_SYMBOL.*(MB|Spatial|Collider|QBVH).*$/gm, ""],
  ["kernels/bvh/bvh8_factory.cpp", /^.*SELECT_SYMBOL.*(MB|Spatial|Collider|QBVH).*$/gm, ""],
  ["kernels/bvh/bvh_intersector1_bvh4.cpp", /^.*DEFINE_INTERSECTOR1.*(MBIntersector1|QBVH).*$/gm, ""],
  ["kernels/bvh/bvh_intersector1_bvh8.cpp", /^.*DEFINE_INTERSECTOR1.*(MBIntersector1|QBVH).*$/gm, ""],
  // The rest lets it compile as a few large units.
  ["kernels/bvh/bvh_builder.h", /^/g, "#pragma once\n"],
  ["kernels/common/rtcore.cpp", "g_mutex", "g_api_mutex"],
  ["kernels/bvh/bvh_intersector1.cpp", /^/g, "#pragma once\n"],
  ["common/lexers/tokenstream.cpp", "createCharMap", "createTokenCharMap"],
];

/** @type {Edit[]} */
const EMBREE_FOR_MINGW = [
  ["CMakeLists.txt", "INCLUDE (msvc)", "INCLUDE (gnu)"],
  ["CMakeLists.txt", "${CMAKE_GENERATOR_TOOLSET} MATCHES", "CMAKE_GENERATOR_TOOLSET MATCHES"],
  ["CMakeLists.txt", "${CMAKE_CXX_COMPILER_FRONTEND_VARIANT} MATCHES", "CMAKE_CXX_COMPILER_FRONTEND_VARIANT MATCHES"],
  ["common/cmake/gnu.cmake", "-z noexecstack", ""],
  ["common/cmake/gnu.cmake", "-z relro -z now", ""],
  // GCC spills AVX registers as if Windows aligned the stack to 32 bytes, which it does not.
  ["common/cmake/gnu.cmake", "-D_FORTIFY_SOURCE=2", "-Wa,-muse-unaligned-vector-move"],
];
