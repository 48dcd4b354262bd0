template: prebuilt-scarthgap
image: awkward-image
kind: extensible
extensible: {includePkgdata: true}
packages: {target: [packagegroup-examples]}
