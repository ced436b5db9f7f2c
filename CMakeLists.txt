cmake_minimum_required(VERSION 3.25)
project(Windrow VERSION 1.0.0 LANGUAGES C CXX
        DESCRIPTION "Plans the tour of a snowblower or a mower over a lot")

option(WINDROW_TESTS "Build the tests and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(WINDROW_PROGRAM "Build the windrow program, and not only the libraries" ${PROJECT_IS_TOP_LEVEL})
option(WINDROW_PYTHON "Build the Python module" OFF)
option(WINDROW_INSTALL "Take part in cmake --install" ${PROJECT_IS_TOP_LEVEL})
option(WINDROW_WERROR "Treat compiler warnings as errors" OFF)
option(WINDROW_FUZZ "Build the fuzzers, and everything under ASan and UBSan (needs Clang)" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS ON)  # __int128
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
add_compile_options(-Wall -Wextra -Wshadow $<$<BOOL:${WINDROW_WERROR}>:-Werror>)

if(WINDROW_FUZZ)
  add_compile_options(-g -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()

# The build tree has the shape of an installation, so the program finds its parts the same way in both.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)

add_subdirectory(plugins)
add_subdirectory(engine)
add_subdirectory(formats)
set_target_properties(windrow_engine windrow_formats PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
# The release preset turns these off, since clang-tidy cannot read GCC's.
foreach(library windrow_engine windrow_formats)
  target_precompile_headers(${library} PRIVATE <algorithm> <cmath> <functional> <map> <optional> <span> <sstream>
                                               <vector>)
endforeach()
target_precompile_headers(windrow_engine PRIVATE engine/src/geometry/few.hpp)
if(NOT PROJECT_IS_TOP_LEVEL)
  # Whoever builds only a program of their own still needs the models.
  add_dependencies(windrow_engine windrow_plugins)
endif()

if(WINDROW_PROGRAM OR WINDROW_PYTHON OR WINDROW_TESTS)
  add_subdirectory(cli)
endif()
if(WINDROW_INSTALL)
  include(cli/package/install.cmake)
endif()

if(WINDROW_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
