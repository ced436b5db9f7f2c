find_package(GTest REQUIRED)
include(GoogleTest)

add_custom_target(unit_tests)

# One test program from the sources of the calling folder and any `nested_sources`, linked with the given libraries.
function(windrow_add_tests name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp ${nested_sources})
  add_executable(${name} ${sources})
  target_link_libraries(${name} PRIVATE ${ARGN} GTest::gmock GTest::gtest_main)
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests ${PROJECT_SOURCE_DIR}/engine/src)
  target_compile_definitions(${name} PRIVATE WINDROW_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                             WINDROW_BINARY_DIR="${PROJECT_BINARY_DIR}")
  target_compile_options(${name} PRIVATE -O0)
  # Unit tests call the libraries, and also run under the sanitizers. The others run the program.
  if(name MATCHES "^(engine|formats|plan_file|plugin)_tests$")
    add_dependencies(unit_tests ${name})
    set(labels PROPERTIES LABELS unit)
  endif()
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES ${labels})
endfunction()

file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(suite IN LISTS suites)
  cmake_path(GET suite PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
