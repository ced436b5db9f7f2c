# Each source is one libFuzzer program:
#
#   CC=clang CXX=clang++ cmake -B build-fuzz -G Ninja -DWINDROW_FUZZ=ON -DCMAKE_CXX_FLAGS=-O1
#   cmake --build build-fuzz --target fuzz_text
#   mkdir corpus && build-fuzz/bin/fuzz_text -max_total_time=600 corpus tests/fuzz/seeds/text
#
# An ordinary build only compiles them, which keeps them in step with the code.
file(GLOB fuzzers CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS fuzzers)
  cmake_path(GET source STEM name)
  if(WINDROW_FUZZ)
    add_executable(${name} ${source})
    target_link_options(${name} PRIVATE -fsanitize=fuzzer)
  else()
    add_library(${name} OBJECT ${source})
    target_compile_options(${name} PRIVATE -O0)
  endif()
  target_link_libraries(${name} PRIVATE Windrow::formats)
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/formats/src)
endforeach()

if(WINDROW_FUZZ)
  add_dependencies(fuzz_plan windrow_plugins)
endif()
