about: core, and the product data of CAD files
modules:
- core
