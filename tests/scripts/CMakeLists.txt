find_package(Python3 3.10 COMPONENTS Interpreter)
if(NOT Python3_FOUND)
  return()
endif()

set(scripts ${PROJECT_SOURCE_DIR}/scripts)
add_test(NAME Scripts.ReproduceTheFirstTwoExperiments
  COMMAND Python3::Interpreter ${scripts}/reproduce-paper griewank chemistry
          --solve $<TARGET_FILE:solve> --out ${CMAKE_CURRENT_BINARY_DIR})
add_test(NAME Scripts.BenchmarkEachFamily
  COMMAND Python3::Interpreter ${scripts}/benchmark --solve $<TARGET_FILE:solve> --peers none --runs 1
          katsura4 noon3 cyclic5 eco5 reimer3 chebyshev10 eigen4 nash4 dense2x3)
add_test(NAME Scripts.BenchmarkRefusesWrongAnswers
  COMMAND Python3::Interpreter -m unittest benchmarking.answers_test WORKING_DIRECTORY ${scripts})
