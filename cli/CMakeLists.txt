find_package(Boost REQUIRED COMPONENTS program_options)
find_package(fmt REQUIRED)
find_package(spdlog REQUIRED)
find_package(Threads REQUIRED)

# All that the program shares with the Python module, which has a console of its own.
set(own_sources main.cpp console.cpp signals.cpp)
file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
list(REMOVE_ITEM sources ${own_sources})
add_library(windrow_commands STATIC ${sources})
target_include_directories(windrow_commands PUBLIC .)
target_compile_definitions(windrow_commands PUBLIC WINDROW_VERSION="${PROJECT_VERSION}")
# Nothing here is hot, and this halves the time to compile it.
target_compile_options(windrow_commands PUBLIC $<$<CONFIG:Release>:-O1>)
target_link_libraries(windrow_commands PUBLIC Windrow::formats Boost::program_options fmt::fmt Threads::Threads)
add_dependencies(windrow_commands windrow_plugins)

add_executable(windrow ${own_sources})
target_link_libraries(windrow PRIVATE windrow_commands spdlog::spdlog)

if(WINDROW_PYTHON)
  add_subdirectory(python)
endif()
