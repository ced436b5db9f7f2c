find_package(Boost REQUIRED COMPONENTS program_options)
find_package(fmt REQUIRED)
find_package(spdlog REQUIRED)
find_package(Threads REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(windrow ${sources})
target_compile_definitions(windrow PRIVATE WINDROW_VERSION="${PROJECT_VERSION}")
# Nothing here is hot, and this halves the time to compile it.
target_compile_options(windrow PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(windrow PRIVATE Windrow::formats Boost::program_options fmt::fmt spdlog::spdlog Threads::Threads)
add_dependencies(windrow windrow_plugins)
