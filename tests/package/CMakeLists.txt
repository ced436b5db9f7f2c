windrow_add_tests(plugin_check_tests Windrow::formats)
add_library(faulty MODULE fixtures/faulty.c)
target_link_libraries(faulty PRIVATE Windrow::plugin)
set_target_properties(faulty PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
add_dependencies(plugin_check_tests windrow windrow_test_plugins faulty)

# The scripts build these as their users would. Here they only meet the project's warnings and linters.
file(GLOB examples CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/plugins/examples/*/*.c*)
file(CONFIGURE OUTPUT code.inc CONTENT "\"\"\n")
add_library(example_sources OBJECT ${examples} consumer/main.cpp)
target_include_directories(example_sources PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_compile_options(example_sources PRIVATE -O0)
target_link_libraries(example_sources PRIVATE Windrow::plugin Windrow::formats)

if(WINDROW_PYTHON)
  find_package(Python REQUIRED COMPONENTS Interpreter)
endif()

function(windrow_add_script name)
  add_test(NAME Package.${name} COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/${name}.sh ${PROJECT_BINARY_DIR})
  set_tests_properties(Package.${name} PROPERTIES
    ENVIRONMENT "CC=${CMAKE_C_COMPILER};CXX=${CMAKE_CXX_COMPILER};PYTHON=${Python_EXECUTABLE}" ${ARGN})
endfunction()

windrow_add_script(listings)
windrow_add_script(manual_and_completion)
# A library under the sanitizers cannot be linked to a stranger's program.
if(WINDROW_INSTALL AND NOT WINDROW_FUZZ AND NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  windrow_add_script(moved_tree)
  windrow_add_script(tutorial LABELS slow)
  windrow_add_script(examples LABELS slow)
  windrow_add_script(installed_library LABELS slow)
  windrow_add_script(deb LABELS slow)
  # The longest test of all, so it starts first.
  windrow_add_script(fetch_content LABELS slow COST 1000 TIMEOUT 3000)
endif()
if(WINDROW_PYTHON)
  windrow_add_script(walk_throughs)
  windrow_add_script(python_wheel)
  windrow_add_script(python_from_git LABELS slow COST 1000 TIMEOUT 3000)
endif()
