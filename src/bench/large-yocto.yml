template: prebuilt-scarthgap
image: large-image
companions: [package-feed]
packages: {feed: [farewell]}
