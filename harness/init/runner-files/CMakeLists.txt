cmake_minimum_required(VERSION 3.19)
project(verification LANGUAGES NONE)

enable_testing()
include(plumbline.cmake)
