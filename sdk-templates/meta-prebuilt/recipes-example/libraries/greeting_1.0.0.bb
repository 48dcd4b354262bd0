SUMMARY = "A library that the image holds"

require example-library.inc
