find_package(benchmark REQUIRED)

# The kernels are templates, compiled here for this processor. The tracker's library has copies with
# narrower packs under the same names, so nothing here may call tracker/engines.hpp and link them in.
add_executable(kernel_benchmarks evaluation.cpp lu.cpp rate.cpp sample_homotopy.cpp scalar.cpp step.cpp)
target_compile_options(kernel_benchmarks PRIVATE -march=native ${ROOTPATH_FLAGS_avx2})
target_link_libraries(kernel_benchmarks PRIVATE rootpath_tracker rootpath_start benchmark::benchmark_main)

add_executable(service_benchmark calls.cpp)
target_link_libraries(service_benchmark PRIVATE rootpath_continuation rootpath_parser benchmark::benchmark_main)
