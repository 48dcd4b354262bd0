template: prebuilt-scarthgap
