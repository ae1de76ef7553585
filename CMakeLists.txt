cmake_minimum_required(VERSION 3.20)
project(gameplayer CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

option(GAMEPLAYER_WERROR "Treat compiler warnings as errors" OFF)
set(GAMEPLAYER_LIBRARIES "" CACHE STRING "The folders of a release's own libraries, in place of the system's")
set(GAMEPLAYER_SPNG_SOURCE "" CACHE PATH "The folder of spng.c, for a system that has no libspng")

find_package(Threads REQUIRED)

file(GLOB_RECURSE SOURCES CONFIGURE_DEPENDS native/*.cpp)
file(GLOB WEBGL_SOURCES CONFIGURE_DEPENDS native/webgl/*.cpp)
list(REMOVE_ITEM SOURCES ${WEBGL_SOURCES})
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

# WebGL is an addon of its own, which loads ANGLE when it runs and links none of the engine's libraries.
add_library(webgl MODULE ${WEBGL_SOURCES} native/platform/system/shared_library.cpp
                         native/platform/system/node_api_win32.cpp)
set_target_properties(webgl PROPERTIES PREFIX "" SUFFIX ".node" UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_link_libraries(webgl PRIVATE ${CMAKE_DL_LIBS})

foreach(addon gameplayer webgl)
  target_include_directories(${addon} PRIVATE native)
  target_include_directories(${addon} SYSTEM PRIVATE ${CMAKE_JS_INC})
  target_compile_definitions(${addon} PRIVATE NAPI_VERSION=8 NAPI_CPP_EXCEPTIONS)
  target_compile_options(${addon} PRIVATE -Wall -Wextra -Wno-missing-field-initializers -fno-math-errno
                         $<$<BOOL:${GAMEPLAYER_WERROR}>:-Werror>)
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 13)
    # It takes any function that is given a temporary, such as a binding's argument, to return a reference into it.
    target_compile_options(${addon} PRIVATE -Wno-dangling-reference)
  endif()
  target_link_libraries(${addon} PRIVATE Threads::Threads)
  if(WIN32)
    target_compile_definitions(${addon} PRIVATE NOMINMAX WIN32_LEAN_AND_MEAN _USE_MATH_DEFINES _WIN32_WINNT=0x0A00)
    target_compile_options(${addon} PRIVATE -Wa,-mbig-obj)
  elseif(APPLE)
    target_link_options(${addon} PRIVATE -undefined dynamic_lookup)
  endif()
endforeach()

if(GAMEPLAYER_LIBRARIES)
  foreach(library ${GAMEPLAYER_LIBRARIES})
    file(GLOB archives ${library}/lib/*.a)
    list(APPEND ARCHIVES ${archives})
    target_include_directories(gameplayer SYSTEM PRIVATE ${library}/include)
  endforeach()
  target_link_libraries(gameplayer PRIVATE -Wl,--start-group ${ARCHIVES} -Wl,--end-group ${CMAKE_DL_LIBS})
  if(NOT WIN32)
    target_sources(gameplayer PRIVATE tasks/release/arc4random.cpp)
  endif()
  # What is loaded on first use lies beside the addon.
  set_target_properties(gameplayer PROPERTIES BUILD_WITH_INSTALL_RPATH ON INSTALL_RPATH $ORIGIN)
else()
  find_package(PkgConfig REQUIRED)
  pkg_check_modules(LIBS REQUIRED IMPORTED_TARGET glfw3 epoxy libturbojpeg libwebp libxxhash)
  if(GAMEPLAYER_SPNG_SOURCE)
    enable_language(C)
    pkg_check_modules(PNG REQUIRED IMPORTED_TARGET zlib)
    add_library(spng STATIC ${GAMEPLAYER_SPNG_SOURCE}/spng.c)
    set_target_properties(spng PROPERTIES POSITION_INDEPENDENT_CODE ON)
    target_include_directories(spng SYSTEM PUBLIC ${GAMEPLAYER_SPNG_SOURCE})
    target_link_libraries(gameplayer PRIVATE spng)
  else()
    pkg_check_modules(PNG REQUIRED IMPORTED_TARGET spng)
  endif()
  target_link_libraries(gameplayer PRIVATE PkgConfig::LIBS PkgConfig::PNG)
endif()

if(APPLE)
  # Homebrew keeps OpenAL Soft out of its own prefix. Embree's folder has glm's and libsndfile's headers too.
  find_path(OPENAL_HEADERS AL/alext.h PATHS /opt/homebrew /usr/local PATH_SUFFIXES opt/openal-soft/include REQUIRED)
  find_path(EMBREE_HEADERS NAMES embree4/rtcore.h embree3/rtcore.h PATHS /opt/homebrew/include REQUIRED)
  target_include_directories(gameplayer SYSTEM PRIVATE ${OPENAL_HEADERS} ${EMBREE_HEADERS})
endif()
