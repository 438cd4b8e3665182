# Each folder is one program, and is named after it.
file(GLOB mains CONFIGURE_DEPENDS */main.cpp)
foreach(main IN LISTS mains)
  cmake_path(GET main PARENT_PATH folder)
  cmake_path(GET folder FILENAME name)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(${name} ${sources})
  target_link_libraries(${name} PRIVATE shunt_development)
  # A folder's expected.txt is what the program prints when it is run without arguments.
  if(BUILD_TESTING AND EXISTS ${folder}/expected.txt)
    add_test(NAME example.${name}
      COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:${name}> -DEXPECTED=${folder}/expected.txt
              -P ${PROJECT_SOURCE_DIR}/cmake/compare_output.cmake)
  endif()
endforeach()

# fit reads files in the same encodings as calc.
target_sources(fit PRIVATE calc/encoding.cpp)
