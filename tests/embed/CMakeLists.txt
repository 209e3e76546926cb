# These tests stand where a host does: they see lgt.h, and link with the libraries as installed.
find_package(Threads REQUIRED)

add_library(test_host STATIC host.c)
target_link_libraries(test_host PUBLIC lgt::lgt PkgConfig::CMOCKA Threads::Threads)
target_compile_definitions(test_host PUBLIC "PROJECT_FOLDER=\"${PROJECT_SOURCE_DIR}\""
                                            _XOPEN_SOURCE=700)

file(GLOB host_tests CONFIGURE_DEPENDS *_test.c)
foreach(source IN LISTS host_tests)
  get_filename_component(name "${source}" NAME_WE)
  add_executable(${name} "${source}")
  target_link_libraries(${name} PRIVATE test_host)
  add_test(NAME ${name} COMMAND ${name})
endforeach()

add_executable(window "${PROJECT_SOURCE_DIR}/examples/embed/window.c")
target_link_libraries(window PRIVATE lgt::shared)

# A host of the first release, compiled again, and as it was compiled then.
foreach(name released_window released_window_binary)
  add_executable(${name} ../released/examples/embed/window.c)
  target_link_libraries(${name} PRIVATE lgt::shared)
endforeach()
target_include_directories(released_window_binary BEFORE PRIVATE ../released/include)
