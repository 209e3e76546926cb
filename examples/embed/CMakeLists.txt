# Builds against an installed lgt, or fetches one: -DLGT_REPOSITORY=URL -DLGT_TAG=COMMIT.
cmake_minimum_required(VERSION 3.18)
project(window LANGUAGES C)

if(LGT_REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(lgt GIT_REPOSITORY "${LGT_REPOSITORY}" GIT_TAG "${LGT_TAG}")
  FetchContent_MakeAvailable(lgt)
else()
  find_package(lgt 0.1 REQUIRED)
endif()

add_executable(window window.c)
target_link_libraries(window PRIVATE lgt::lgt)
