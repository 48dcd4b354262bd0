TARGET = program
SOURCES = main.cpp
RESOURCES = answer.qrc
