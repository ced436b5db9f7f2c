# The folders are those of engine/src.
set(nested_sources */*.cpp)
windrow_add_tests(engine_tests Windrow::engine)
add_dependencies(engine_tests windrow_plugins)

add_test(NAME Layers.UseOnlyThoseBelow COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/layers_test.sh)
