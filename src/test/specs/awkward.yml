template: prebuilt-scarthgap
image: awkward-image
packages: {target: [packagegroup-examples]}
variables: {IMAGE_FSTYPES: tar.xz}
companions: [image, licenses]
