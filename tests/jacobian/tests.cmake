if(TARGET fit)
  add_test(NAME example.fit
    COMMAND ${CMAKE_COMMAND} -DFIT=$<TARGET_FILE:fit> -DROOT=${PROJECT_SOURCE_DIR}
            -DSCRATCH=${CMAKE_CURRENT_BINARY_DIR}/fit_files -P ${CMAKE_CURRENT_LIST_DIR}/fit.cmake)
endif()
