add_executable(windrow_bench EXCLUDE_FROM_ALL bench.cpp measure.cpp)
target_include_directories(windrow_bench PRIVATE ${PROJECT_SOURCE_DIR}/tests ${PROJECT_SOURCE_DIR}/engine/src)
target_compile_definitions(windrow_bench PRIVATE WINDROW_PROGRAM="$<TARGET_FILE:windrow>"
  WINDROW_PYTHON="${Python_EXECUTABLE}" WINDROW_PYTHON_FOLDER="${PROJECT_BINARY_DIR}/python")
target_link_libraries(windrow_bench PRIVATE Windrow::formats)
add_dependencies(windrow_bench windrow)

add_executable(windrow_ratios EXCLUDE_FROM_ALL ratios.cpp)
target_include_directories(windrow_ratios PRIVATE ${PROJECT_SOURCE_DIR}/tests ${PROJECT_SOURCE_DIR}/engine/src)
target_link_libraries(windrow_ratios PRIVATE Windrow::formats)
add_dependencies(windrow_ratios windrow_plugins)
