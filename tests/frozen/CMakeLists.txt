# A plugin that sees only the copy of version 1 of the header, built as strict C99 and as C++11.
file(CONFIGURE OUTPUT veteran.cpp CONTENT "#include \"${CMAKE_CURRENT_SOURCE_DIR}/veteran.c\"\n")
add_library(veteran_c MODULE veteran.c)
add_library(veteran_cxx MODULE ${CMAKE_CURRENT_BINARY_DIR}/veteran.cpp)
target_include_directories(veteran_c PRIVATE include)
target_include_directories(veteran_cxx PRIVATE include)
set_target_properties(veteran_c veteran_cxx PROPERTIES
  PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

# The same source must still compile against today's header.
add_library(veteran_today OBJECT veteran.c ${CMAKE_CURRENT_BINARY_DIR}/veteran.cpp)
target_link_libraries(veteran_today PRIVATE Windrow::plugin)

foreach(target veteran_c veteran_cxx veteran_today)
  set_target_properties(${target} PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF CXX_STANDARD 11 CXX_EXTENSIONS OFF)
  target_compile_options(${target} PRIVATE -pedantic-errors)
endforeach()

foreach(what plans plugin names)
  add_test(NAME Frozen.${what} COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/frozen.sh ${what} ${PROJECT_BINARY_DIR})
endforeach()
