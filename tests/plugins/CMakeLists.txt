find_package(nlohmann_json REQUIRED)

windrow_add_tests(plugin_tests Windrow::formats nlohmann_json::nlohmann_json)

# Plugins as a stranger might write them, sound and faulty, in strict C99.
add_custom_target(windrow_test_plugins)
foreach(name left_front newer no_entry twin taken_option failing notched earlier)
  string(TOUPPER ${name} variant)
  set(source stranger)
  if(name MATCHES "notched|earlier")
    set(source ${name})
  endif()
  add_library(test_plugin_${name} MODULE fixtures/${source}.c)
  target_compile_definitions(test_plugin_${name} PRIVATE VARIANT=${variant})
  target_compile_options(test_plugin_${name} PRIVATE -std=c99 -pedantic-errors)
  target_link_libraries(test_plugin_${name} PRIVATE Windrow::plugin)
  set_target_properties(test_plugin_${name} PROPERTIES
    PREFIX "" OUTPUT_NAME ${name} LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/strangers)
  add_dependencies(windrow_test_plugins test_plugin_${name})
endforeach()
add_dependencies(plugin_tests windrow_plugins windrow_test_plugins)
