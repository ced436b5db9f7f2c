find_package(GDAL REQUIRED)
find_package(PROJ REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)

# Where the modules lie, seen from the library.
set(module_folder windrow/formats)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
add_library(windrow_formats SHARED ${sources})
add_library(Windrow::formats ALIAS windrow_formats)
target_include_directories(windrow_formats
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  PRIVATE src)
target_compile_definitions(windrow_formats PRIVATE WINDROW_MODULE_FOLDER="${module_folder}")
target_compile_options(windrow_formats PRIVATE -fno-semantic-interposition)
target_link_libraries(windrow_formats
  PUBLIC Windrow::engine
  PRIVATE nlohmann_json::nlohmann_json pugixml::pugixml ${CMAKE_DL_LIBS})

# Plan files have a CRC-32. Machine profiles lie at a fixed place from the libraries.
find_package(ZLIB REQUIRED)
target_link_libraries(windrow_formats PRIVATE ZLIB::ZLIB)
set(machine_folder share/windrow/machines)
set_source_files_properties(src/plans/profile.cpp PROPERTIES
  COMPILE_DEFINITIONS WINDROW_MACHINE_FOLDER="../${machine_folder}")
file(GLOB profiles CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/data/machines/*.machine)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/${machine_folder})
foreach(profile IN LISTS profiles)
  configure_file(${profile} ${PROJECT_BINARY_DIR}/${machine_folder} COPYONLY)
endforeach()

# A module holds all use of one heavy library, and is loaded only for a file that needs it.
function(windrow_add_formats_module name library)
  set(target windrow_formats_${name})
  add_library(${target} MODULE modules/${name}.cpp)
  target_include_directories(${target} PRIVATE src ${PROJECT_SOURCE_DIR}/engine/include)
  target_link_libraries(${target} PRIVATE ${library})
  set_target_properties(${target} PROPERTIES
    PREFIX "" OUTPUT_NAME ${name} LIBRARY_OUTPUT_DIRECTORY ${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/${module_folder})
  add_dependencies(windrow_formats ${target})
endfunction()

windrow_add_formats_module(proj PROJ::proj)
windrow_add_formats_module(gdal GDAL::GDAL)
