set(CGAL_DO_NOT_WARN_ABOUT_CMAKE_BUILD_TYPE ON)
set(CGAL_DATA_DIR unused)
find_package(CGAL REQUIRED)
find_package(GEOS REQUIRED)
find_package(TBB REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)

# CGAL is slow to compile and needs its own floating-point flags, so only two files of the engine see it.
list(FILTER sources EXCLUDE REGEX "/drainage/(euclidean_)?voronoi\\.cpp$")
add_library(windrow_voronoi OBJECT src/drainage/voronoi.cpp src/drainage/euclidean_voronoi.cpp)
target_include_directories(windrow_voronoi PRIVATE include src)
target_compile_options(windrow_voronoi PRIVATE -fvisibility-inlines-hidden -fno-semantic-interposition)
target_link_libraries(windrow_voronoi PRIVATE CGAL::CGAL)

add_library(windrow_engine SHARED ${sources})
# The engine's part of every plan's program is written in the tour language, and embedded as text.
file(GLOB_RECURSE code_files CONFIGURE_DEPENDS src/*.tour)
foreach(code_file ${code_files})
  cmake_path(GET code_file STEM name)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${code_file})
  file(READ ${code_file} code)
  file(CONFIGURE OUTPUT embedded/${name}.tour.inc CONTENT "R\"tour(@code@)tour\"\n" @ONLY)
endforeach()
target_include_directories(windrow_engine PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded)
add_library(Windrow::engine ALIAS windrow_engine)
target_include_directories(windrow_engine
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  PRIVATE src)
target_compile_features(windrow_engine PUBLIC cxx_std_20)
target_compile_options(windrow_engine PRIVATE -fno-semantic-interposition)
target_link_libraries(windrow_engine PRIVATE windrow_voronoi GEOS::geos_c TBB::tbb ${CMAKE_DL_LIBS})

# The plugin host alone sees the plugin interface.
file(GLOB host_sources CONFIGURE_DEPENDS src/plugins/*.cpp)
set_source_files_properties(${host_sources} PROPERTIES
  INCLUDE_DIRECTORIES ${PROJECT_SOURCE_DIR}/plugins/include
  COMPILE_DEFINITIONS WINDROW_PLUGIN_FOLDER="${WINDROW_PLUGIN_FOLDER}")
