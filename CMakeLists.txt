cmake_minimum_required(VERSION 3.18)
project(lgt VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "A functional language whose values are graphs")

# A project that takes lgt as a dependency gets the library alone.
string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" LGT_TOP_LEVEL)
option(LGT_BUILD_COMMAND "Build the lgt command" ${LGT_TOP_LEVEL})
if(LGT_TOP_LEVEL)
  find_path(CMOCKA_HEADERS cmocka.h)
  find_program(PYTHON python3)
  if(CMOCKA_HEADERS AND PYTHON)
    set(LGT_TESTS_POSSIBLE ON)
  endif()
endif()
option(LGT_BUILD_TESTS "Build the tests" ${LGT_TESTS_POSSIBLE})
option(LGT_WERROR "Treat warnings as errors" OFF)
set(LGT_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(LGT_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
if(LGT_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  # Assertions guard soundness, so they stay in. Costly ones are behind LGT_DEBUG.
  set(CMAKE_C_FLAGS_RELEASE "-O2")
  set(CMAKE_C_FLAGS_DEBUG "-O1 -g -DLGT_DEBUG")
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)

if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
  add_compile_options(-Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla
                      -Wno-missing-field-initializers $<$<BOOL:${LGT_WERROR}>:-Werror>)
endif()
if(LGT_SANITIZE)
  add_compile_options(-fsanitize=${LGT_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_compile_definitions(LGT_SEPARATE_BLOCKS)
  add_link_options(-fsanitize=${LGT_SANITIZE})
endif()

# Until every declared interface has its implementation.
add_link_options(-no-pie -Wl,--unresolved-symbols=ignore-all)

include(cmake/library.cmake)
if(LGT_BUILD_COMMAND)
  add_subdirectory(cli)
endif()
if(LGT_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
