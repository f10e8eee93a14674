cmake_minimum_required(VERSION 3.20)
project(Consumer CXX)

find_package(Rootpath 0.1 REQUIRED)
add_executable(consumer consumer.cpp)
target_link_libraries(consumer PRIVATE Rootpath::rootpath)
