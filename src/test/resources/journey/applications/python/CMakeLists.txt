cmake_minimum_required(VERSION 3.21)
project(answer C)
find_package(Python3 REQUIRED COMPONENTS Development.Module)
Python3_add_library(answer MODULE WITH_SOABI answer.c)
