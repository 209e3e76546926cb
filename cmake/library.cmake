# The library: lgt_objects is compiled once, and the other targets are made from it.

file(GLOB LGT_MODULES CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/std/*.lgt")
set(LGT_MODULES_SOURCE "${PROJECT_BINARY_DIR}/standard_modules.c")
add_custom_command(
  OUTPUT "${LGT_MODULES_SOURCE}"
  COMMAND "${CMAKE_COMMAND}" "-DFOLDER=${PROJECT_SOURCE_DIR}/std" "-DOUTPUT=${LGT_MODULES_SOURCE}"
          -P "${PROJECT_SOURCE_DIR}/cmake/embed_modules.cmake"
  DEPENDS ${LGT_MODULES} "${PROJECT_SOURCE_DIR}/cmake/embed_modules.cmake"
  VERBATIM)

file(GLOB_RECURSE LGT_SOURCES CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/src/*.c")
add_library(lgt_objects OBJECT ${LGT_SOURCES} "${LGT_MODULES_SOURCE}")
target_include_directories(lgt_objects PRIVATE include src)
set_target_properties(lgt_objects PROPERTIES POSITION_INDEPENDENT_CODE ON
                                             C_VISIBILITY_PRESET hidden)

# Every symbol is within reach here, for the unit tests.
add_library(lgt_internal STATIC $<TARGET_OBJECTS:lgt_objects>)
target_include_directories(lgt_internal PUBLIC include src)

add_library(lgt_static STATIC $<TARGET_OBJECTS:lgt_objects>)
target_include_directories(lgt_static PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>")
set_target_properties(lgt_static PROPERTIES OUTPUT_NAME lgt)
