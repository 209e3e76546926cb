find_package(PkgConfig REQUIRED)
pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)
find_program(PYTHON python3 REQUIRED)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC .)
target_link_libraries(test_support PUBLIC lgt_internal PkgConfig::CMOCKA)
target_compile_definitions(test_support PUBLIC "PROJECT_FOLDER=\"${PROJECT_SOURCE_DIR}\"")

file(GLOB unit_tests CONFIGURE_DEPENDS unit/*_test.c)
foreach(source IN LISTS unit_tests)
  get_filename_component(name "${source}" NAME_WE)
  add_executable(${name} "${source}")
  target_link_libraries(${name} PRIVATE test_support)
  add_test(NAME ${name} COMMAND ${name})
endforeach()

file(GLOB differential_sources CONFIGURE_DEPENDS differential/*.c)
add_executable(differential_test ${differential_sources})
target_link_libraries(differential_test PRIVATE test_support)
target_compile_definitions(differential_test PRIVATE _DEFAULT_SOURCE)
add_test(NAME differential_test COMMAND differential_test)

add_subdirectory(embed)

# `make bench` builds its C peers itself. Here they get the same warnings and lint as the rest.
file(GLOB peer_sources CONFIGURE_DEPENDS ../bench/c/*.c)
add_library(bench_peers OBJECT ${peer_sources})
add_library(bench_pooled_peers OBJECT ${peer_sources})
target_compile_definitions(bench_pooled_peers PRIVATE POOL)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND CMAKE_SIZEOF_VOID_P EQUAL 8)
  add_library(bench_huge_pages OBJECT ../bench/huge_pages.c)
  target_compile_definitions(bench_huge_pages PRIVATE _DEFAULT_SOURCE)
endif()

file(GLOB command_tests CONFIGURE_DEPENDS cli/test_*.py)
foreach(source IN LISTS command_tests)
  get_filename_component(name "${source}" NAME_WE)
  add_test(NAME ${name} COMMAND "${PYTHON}" -B -m unittest ${name}
           WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}/cli")
  set_tests_properties(${name} PROPERTIES
                       ENVIRONMENT "LGT=${PROJECT_BINARY_DIR}/lgt;LGT_SANITIZE=${LGT_SANITIZE}")
endforeach()

# The fuzz target is always compiled, so that it keeps up with the code; `make fuzz` links it.
add_library(fuzz_target OBJECT fuzz/syntax_fuzz.c)
target_link_libraries(fuzz_target PUBLIC lgt_internal)
if(LGT_SANITIZE MATCHES "fuzzer")
  add_executable(syntax_fuzz)
  target_link_libraries(syntax_fuzz PRIVATE fuzz_target)
  target_link_options(syntax_fuzz PRIVATE -fsanitize=fuzzer)
endif()
