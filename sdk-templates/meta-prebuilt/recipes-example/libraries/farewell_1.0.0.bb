SUMMARY = "A library that the image leaves out"

require example-library.inc
