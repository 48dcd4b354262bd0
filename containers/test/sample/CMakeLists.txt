cmake_minimum_required(VERSION 3.13)
project(hello C CXX)

add_executable(hello-c hello.c)
target_link_libraries(hello-c m)
add_executable(hello-cxx hello.cpp)
