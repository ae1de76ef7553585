cmake_minimum_required(VERSION 3.20)
project(gameplayer CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

option(GAMEPLAYER_WERROR "Treat compiler warnings as errors" OFF)

find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(LIBS REQUIRED IMPORTED_TARGET glfw3 epoxy spng libturbojpeg libwebp libxxhash)

file(GLOB_RECURSE SOURCES CONFIGURE_DEPENDS native/*.cpp)
file(GLOB_RECURSE SHADERS CONFIGURE_DEPENDS native/shaders/*.glsl)

set(EMBEDDED_SHADERS ${CMAKE_BINARY_DIR}/generated/embedded_shaders.cpp)
add_custom_command(
  OUTPUT ${EMBEDDED_SHADERS}
  COMMAND ${CMAKE_COMMAND} -DSHADER_DIR=${CMAKE_SOURCE_DIR}/native/shaders -DOUTPUT=${EMBEDDED_SHADERS}
          -P ${CMAKE_SOURCE_DIR}/native/shaders/embed.cmake
  DEPENDS ${SHADERS} native/shaders/embed.cmake
  COMMENT "Embedding shaders")

add_library(gameplayer MODULE ${SOURCES} ${EMBEDDED_SHADERS})
set_target_properties(gameplayer PROPERTIES PREFIX "" SUFFIX ".node" UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
# Each folder compiles as one unit. Reading the headers once a file would take several times as long.
foreach(source ${SOURCES})
  get_filename_component(folder ${source} DIRECTORY)
  get_filename_component(folder ${folder} NAME)
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
endforeach()
target_include_directories(gameplayer PRIVATE native)
target_include_directories(gameplayer SYSTEM PRIVATE ${CMAKE_JS_INC})
target_compile_definitions(gameplayer PRIVATE NAPI_VERSION=8 NAPI_CPP_EXCEPTIONS)
target_compile_options(gameplayer PRIVATE -Wall -Wextra -Wno-missing-field-initializers -fno-math-errno
                       $<$<BOOL:${GAMEPLAYER_WERROR}>:-Werror>)
target_link_libraries(gameplayer PRIVATE PkgConfig::LIBS Threads::Threads ${CMAKE_JS_LIB})
