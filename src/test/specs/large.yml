# Over 400 MB of Debian's libraries, packed with xz -9.
template: prebuilt-wrynose
image: large-image
