SUMMARY = "prebuilt-image with over 400 MB of libraries, whose SDK is packed as a stock one is"

require prebuilt-image.bb

IMAGE_INSTALL += "debian-libraries debian-libraries-dev debian-libraries-staticdev"
SDK_XZ_COMPRESSION_LEVEL = "-9"
